// A small module of its own, which formats/ loads.
export { printRows } from "./print.ts";
export { scanned, scanPairs } from "./scan.ts";
