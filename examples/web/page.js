/** A live drawing: drag, add and remove vertices, or drop a graph file on it. */
import { createGraph, createSimulation, parseGraph } from "@untwist/layout";
import { grid } from "../generators.ts";
import { View } from "./view.js";

const HINTS = {
  drag: "Drag a vertex, with Shift to leave it pinned. Or drop a graph file here.",
  add: "Drag from a vertex to another for an edge, or to a blank spot for a vertex.",
  remove: "Click a vertex to remove it.",
};

const canvas = document.querySelector("canvas");
const status = document.querySelector("output");
const view = new View(canvas);
const tool = () => document.querySelector(":checked").value;

let simulation;
let name;
/** The simulation's edges, as pairs of ids. */
let edges;
let loading;
let added = 0;
/** The id of the vertex that the pointer went down on. */
let held;

/** Replaces the drawing, unless the file is damaged or another is opened meanwhile. */
async function open(title, read) {
  loading?.abort();
  const { signal } = loading = new AbortController();
  try {
    const graph = await read();
    const onProgress = ({ fraction }) => status.value = `${title}: ${Math.round(100 * fraction)}%`;
    const next = await createSimulation(graph, { signal, onProgress });
    simulation?.close();
    simulation = next;
    name = title;
    held = undefined;
    const { ids, sources, targets } = graph;
    edges = Array.from(sources, (source, edge) => [ids[source], ids[targets[edge]]]);
    showGraph();
    view.fit();
  } catch (error) {
    if (signal.aborted) return;
    status.value = `${title}${error.line ? `:${error.line}` : ""}: ${error.message}`;
  }
}

function openFile(file) {
  if (file) open(file.name, () => parseGraph(file.stream(), { fileName: file.name }));
}

/** An update replaces the simulation's `ids` and `positions`, so they are read again. */
function showGraph() {
  view.show(simulation.ids, simulation.positions, edges);
  status.value = `${name}: ${simulation.ids.length} vertices, ${edges.length} edges`;
}

function link(source, event) {
  const target = view.vertexAt(event);
  if (target === source) return;
  const edge = [source, target ?? unusedId()];
  const [fx, fy] = view.pointAt(event);
  const nodes = target === undefined ? [{ id: edge[1], fx, fy }] : [];
  simulation.update({ add: { nodes, edges: [edge] } });
  edges.push(edge);
  showGraph();
}

function unusedId() {
  while (simulation.ids.includes(`new ${added}`)) added++;
  return `new ${added}`;
}

function remove(id) {
  simulation.update({ remove: { nodes: [id] } });
  edges = edges.filter((ends) => !ends.includes(id));
  showGraph();
}

function animate() {
  requestAnimationFrame(animate);
  if (!simulation || simulation.isSettled) return;
  simulation.step();
  if (simulation.isSettled && held === undefined && view.overflows()) view.fit();
  else view.paint();
}

canvas.onpointerdown = (event) => {
  canvas.setPointerCapture(event.pointerId);
  held = view.vertexAt(event);
};
canvas.onpointermove = (event) => {
  if (held === undefined) return;
  if (tool() === "drag") simulation.pin(held, view.pointAt(event));
  if (tool() === "add") view.sketch(held, view.pointAt(event));
};
canvas.onpointerup = (event) => {
  if (held === undefined) return;
  if (tool() === "drag" && !event.shiftKey) simulation.unpin(held);
  if (tool() === "add") link(held, event);
  if (tool() === "remove") remove(held);
  held = undefined;
  view.sketch();
};
document.querySelector("[type=file]").onchange = ({ target }) => openFile(target.files[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
};
const showHint = () => document.querySelector("#hint").textContent = HINTS[tool()];
document.querySelector("header").onchange = showHint;

showHint();
open("a grid", () => createGraph(grid(9, 13)));
animate();
