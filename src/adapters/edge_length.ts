import type { LayoutOptions } from "../layout/options.ts";

/** Gives the options a library's usual edge length, unless they already settle the scale. */
export function withEdgeLength(options: LayoutOptions, edgeLength: number): LayoutOptions {
  const hasScale = options.edgeLength ?? options.positions ?? options.fit;
  return hasScale === undefined ? { ...options, edgeLength } : options;
}
