export { type Components, strongComponents } from "./graph/components.js";
export { breadthFirst, type Graph, reverseGraph, stateGraph } from "./graph/graph.js";
