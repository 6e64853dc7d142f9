/** The pieces of a benchmark's report. */
import { cpus, totalmem } from "node:os";

/** A table whose first column is text and whose other columns are figures. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const rule = header.map((_, column) => column === 0 ? "---" : "---:");
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** With thousands separators and a true minus sign. A missing figure is a dash. */
export function figure(value: number | undefined, decimals = 0): string {
  if (value === undefined || Number.isNaN(value)) return "–";
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits).replace("-", "−");
}

export function describeMachine(): string {
  const memory = figure(totalmem() / 2 ** 30);
  return `${cpus()[0]?.model ?? Deno.build.arch}, ${navigator.hardwareConcurrency} cores, ` +
    `${memory} GiB, ${Deno.build.os}, Deno ${Deno.version.deno}`;
}
