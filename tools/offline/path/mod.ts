export { dirname } from "./dirname.ts";
// Only tests and tools call these, and their start-up time does not matter.
export { basename, extname, join, resolve } from "node:path";
export { fileURLToPath as fromFileUrl, pathToFileURL as toFileUrl } from "node:url";
