import { formatFromExtension, OUTPUT_FORMATS, type OutputFormat } from "../output/format_layout.ts";
import { UsageError } from "./failure.ts";

/** A file to write, or "-" for standard output, and its format. */
export interface Target {
  readonly path: string;
  readonly format: OutputFormat;
}

/**
 * Matches each -o with a format. As many -T as -o pair up in order, as in Graphviz. Otherwise a
 * known extension decides, and a single -T covers the other files.
 */
export function chooseTargets(paths: readonly string[], names: readonly string[]): Target[] {
  const formats = names.map(requireFormat);
  if (paths.length === 0) paths = ["-"];
  if (formats.length === paths.length) {
    return paths.map((path, i) => ({ path, format: formats[i] }));
  }
  if (formats.length > 1) throw new UsageError("give one -T for each -o, or a single -T");

  return paths.map((path) => {
    const format = formatFromExtension(path) ?? formats[0];
    if (format || path === "-") return { path, format: format ?? "json" };
    throw new UsageError(
      `cannot tell a format from the name "${path}"; add -T with ${OUTPUT_FORMATS.join(", ")}`,
    );
  });
}

function requireFormat(name: string): OutputFormat {
  const format = formatFromExtension(`.${name}`);
  if (format) return format;
  const hint = /^(pdf|ps|eps|jpe?g)$/.test(name) ? `; try -Tdot | neato -n2 -T${name}` : "";
  throw new UsageError(`--to must be one of ${OUTPUT_FORMATS.join(", ")}, not "${name}"${hint}`);
}
