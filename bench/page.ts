/** How quickly the HTML page answers in Chromium. */
import { pathToFileURL } from "node:url";
import { grid, preferentialAttachment } from "../examples/generators.ts";
import { formatLayout, layout } from "../mod.ts";
import { launchChromium } from "../tests/browser/chromium.ts";
import { choose, positiveNumber, readFlags } from "./flags.ts";
import { describeMachine, figure, table } from "./markdown.ts";

const GRAPHS = [
  { name: "grid", make: (size: number) => grid(Math.ceil(Math.sqrt(size))) },
  { name: "network", make: (size: number) => preferentialAttachment(size) },
];
const VIEWPORT = { width: 1280, height: 800 };
const PAN_FRAMES = 120;
const REPAINTS = 5;

const { flags } = readFlags(
  "Usage: deno task bench:page [--vertices 100000] [--graphs grid,network]\n\n" +
    "Times the frames of the HTML page in headless Chromium, which renders in software.",
  { vertices: "100000", graphs: "all" },
);

/** A script for the page that runs `action` in each of some frames, and gives their times. */
function timeFrames(count: number, action: string): string {
  return `(async () => {
    const nextFrame = () => new Promise((done) => requestAnimationFrame(() => done(performance.now())));
    const times = [];
    for (let frame = 0, last = await nextFrame(); frame < ${count}; frame++) {
      ${action};
      const now = await nextFrame();
      times.push(now - last);
      last = now;
    }
    return times.sort((a, b) => a - b);
  })()`;
}

const PAN =
  `dispatch("pointermove", { pointerId: 1, clientX: 20 + 2 * frame, clientY: 100 + frame })`;
const REPAINT = `document.getElementById("show-all").click(); await nextFrame()`;
const DISPATCH = `self.dispatch = (type, init) =>
  document.getElementById("stage").dispatchEvent(new PointerEvent(type, init))`;

await using browser = await launchChromium();
const rows = [];
for (const { name, make } of choose(flags.graphs, GRAPHS)) {
  const graph = make(positiveNumber("vertices", flags.vertices));
  const html = await formatLayout(graph, await layout(graph), { format: "html" });
  const file = await Deno.makeTempFile({ suffix: ".html" });
  await using page = await browser.newPage({ viewport: VIEWPORT });
  try {
    await Deno.writeFile(file, html);
    await page.addInitScript(DISPATCH);
    await page.goto(pathToFileURL(file).href);
  } finally {
    await Deno.remove(file);
  }
  await page.evaluate(timeFrames(3, ""));
  const opening = await page.evaluate<number>("performance.now()");
  const repaints = await page.evaluate<number[]>(timeFrames(REPAINTS, REPAINT));
  await page.mouse.move(10, 100);
  await page.mouse.down();
  const pans = await page.evaluate<number[]>(timeFrames(PAN_FRAMES, PAN));
  if (await page.evaluate("document.getElementById('picture').style.transform === ''")) {
    console.error(`${name}: painted in full while panning, or not panned`);
  }
  const quantile = (times: number[], share: number) =>
    figure(times[Math.floor(share * times.length)], 1);
  rows.push([
    name,
    figure(graph.vertexCount),
    figure(graph.sources.length),
    figure(html.length / 1e6, 1),
    figure(opening),
    quantile(pans, 0.5),
    quantile(pans, 0.95),
    quantile(repaints, 0.5),
  ]);
}
const header = [
  "Graph",
  "Vertices",
  "Edges",
  "MB",
  "Opening, ms",
  "Panning, median ms",
  "95th percentile",
  "Full repaint, ms",
];
console.log(`${describeMachine()}, Chromium ${browser.version()}\n\n${table(header, rows)}`);
