import { renderBraille } from "../render/terminal/terminal.ts";
import type { Command } from "./command.ts";
import { host } from "./host/host.ts";
import type { Outcome, Summary } from "./summary.ts";
import { terminalSize } from "./terminal.ts";

/** The command that was typed, the two lines of the caption and the next prompt stay in view. */
const RESERVED_ROWS = 4;
const FEWEST_ROWS = 4;

/** The drawing in Braille characters, to fit the window, and a caption. */
export function preview({ graph, drawing }: Outcome, summary: Summary, command: Command): string {
  const { columns, rows } = terminalSize();
  const picture = renderBraille(graph, drawing, {
    columns,
    rows: Math.max(rows - RESERVED_ROWS, FEWEST_ROWS),
    color: !host.noColor,
  }, command.picture);
  const hint = command.quiet ? "" : "Save it with -o graph.svg, or .png, .html, .csv or .json.";
  const lines = [picture.replace(/\n$/, ""), caption(summary), hint];
  return lines.filter((line) => line !== "").join("\n") + "\n";
}

function caption({ vertices, edges, components, energy, converged, seconds }: Summary): string {
  return [
    count(vertices, "vertex", "vertices"),
    count(edges, "edge", "edges"),
    ...(components > 1 ? [count(components, "component", "components")] : []),
    `energy ${Number(energy.toPrecision(6))}${converged ? "" : " (not converged)"}`,
    `${seconds.total.toFixed(2)} s`,
  ].join(" · ");
}

/** Without `toLocaleString`, whose tables take longer to load than a small layout takes. */
function count(number: number, one: string, many: string): string {
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ",")} ${number === 1 ? one : many}`;
}
