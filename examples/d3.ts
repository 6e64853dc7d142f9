// The one place that names d3-force's version, for the example and the benchmark.
export { forceCenter, forceLink, forceManyBody, forceSimulation } from "npm:d3-force@3.0.1";
