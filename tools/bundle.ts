/** `deno task bundle`: writes dist/untwist.js, the whole command line in one file. */
import { join } from "@std/path";
import { DIST } from "./packaging.ts";
import { writeCommandLine } from "./single_file.ts";

const path = join(DIST, "untwist.js");
await Deno.mkdir(DIST, { recursive: true });
await writeCommandLine(path);
console.log(path);
