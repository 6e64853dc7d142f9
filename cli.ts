/**
 * The `untwist` command line: `deno run jsr:@untwist/layout/cli graph.mtx`. `--help` lists the flags.
 *
 * @module
 */
import { main } from "./src/cli/main.ts";

Deno.exit(await main(Deno.args));
