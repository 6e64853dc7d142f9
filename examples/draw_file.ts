/**
 * Reads a graph, lays it out, saves a picture and says how good the drawing is.
 *
 *     deno run -RW examples/draw_file.ts examples/mesh.mtx mesh.svg
 */
import { formatLayout, layout, measure, parseGraph } from "@untwist/layout";

const [input, output] = Deno.args;

const graph = await parseGraph(await Deno.readFile(input), { fileName: input });
const drawing = await layout(graph, { seed: 7 });
await Deno.writeFile(output, await formatLayout(graph, drawing, { format: "svg", theme: "dark" }));

const { energy, crossings } = measure(graph, drawing);
console.log(`${graph.ids.length} vertices, energy ${energy.toFixed(2)}, ${crossings} crossings`);
