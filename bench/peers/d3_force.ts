/** d3-force as its manual runs a static layout: default forces, and the 300 ticks that cool it. */
import { forceCenter, forceLink, forceManyBody, forceSimulation } from "../../examples/d3.ts";
import { readGraph, writePositions } from "./files.ts";

const TICKS = 300;

const { vertexCount, edges } = readGraph();
const nodes = Array.from({ length: vertexCount }, () => ({}));
forceSimulation(nodes)
  .force("link", forceLink(edges.map(([source, target]) => ({ source, target }))))
  .force("charge", forceManyBody())
  .force("center", forceCenter())
  .stop()
  .tick(TICKS);
writePositions(nodes);
