/** All that the page can ask of the worker. The code of each job is fetched when it is first asked for. */
export const jobs = {
  gallery: async () => (await import("./catalogue.js")).gallery,
  describe: async () => (await import("./catalogue.js")).describe,
  solvers: async () => (await import("./catalogue.js")).solverList,
  outline: async () => (await import("./outline.js")).outline,
  excerpt: async () => (await import("./excerpt.js")).excerpt,
  answer: async () => (await import("./answer.js")).answer,
  details: async () => (await import("./details.js")).details,
  policyPictures: async () => (await import("./policy.js")).policyPictures,
  policyPage: async () => (await import("./policy.js")).policyPage,
  graph: async () => (await import("./graph.js")).graph,
  simulation: async () => (await import("./simulation.js")).simulation,
  tradeOff: async () => (await import("./trade-off.js")).tradeOff,
  posed: async () => (await import("./race.js")).posed,
  race: async () => (await import("./race.js")).race,
  recipes: async () => (await import("./recipes.js")).recipes,
  download: async () => (await import("./download.js")).download,
};
