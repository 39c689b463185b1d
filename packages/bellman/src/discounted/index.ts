export { refineDiscounted } from "./refinement.js";
export { centre, certifyDiscounted, extrapolate, type SpanBound, spanBound } from "./span-bound.js";
