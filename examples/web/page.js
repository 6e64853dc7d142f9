/** Sends a dropped file to a worker, and animates the positions that come back. */

/** Each frame closes this share of the way to the latest positions. */
const EASING = 0.15;
const MARGIN = 0.1;

const canvas = document.querySelector("canvas");
const status = document.querySelector("output");
let worker;
let edges;
let shown;
let latest;

function open(file) {
  worker?.terminate();
  edges = shown = latest = undefined;
  worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => {
    status.value = data.status;
    edges = data.edges ?? edges;
    latest = data.positions ? fitted(data.positions) : latest;
  };
  worker.postMessage(file);
}

/** Centred and scaled to lie within ±1, since the scale changes as a layout advances. */
function fitted(positions) {
  const centre = [0, 0];
  positions.forEach((value, i) => centre[i % 2] += 2 * value / positions.length);
  const centred = positions.map((value, i) => value - centre[i % 2]);
  const reach = centred.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return centred.map((value) => value / reach);
}

function drawFrame() {
  requestAnimationFrame(drawFrame);
  canvas.width = innerWidth * devicePixelRatio;
  canvas.height = innerHeight * devicePixelRatio;
  if (!latest) return;
  shown = latest.map((value, i) => shown ? shown[i] + EASING * (value - shown[i]) : 0);

  const scale = (1 - MARGIN) * Math.min(canvas.width, canvas.height) / 2;
  const x = (vertex) => canvas.width / 2 + scale * shown[2 * vertex];
  const y = (vertex) => canvas.height / 2 - scale * shown[2 * vertex + 1];
  const context = canvas.getContext("2d");
  edges.sources.forEach((source, edge) => {
    context.moveTo(x(source), y(source));
    context.lineTo(x(edges.targets[edge]), y(edges.targets[edge]));
  });
  context.strokeStyle = "#0072b2";
  context.stroke();
}

document.querySelector("input").onchange = ({ target }) => target.files[0] && open(target.files[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  if (event.dataTransfer.files[0]) open(event.dataTransfer.files[0]);
};
drawFrame();
