/**
 * The `untwist` command line: `deno run jsr:@untwist/layout/cli graph.mtx`. `--help` lists the flags.
 *
 * @module
 */
import { host } from "./src/cli/host/host.ts";
import { main } from "./src/cli/main.ts";

// Not awaited: in a build, the chunks that load later import this one, and would wait for it forever.
main(host.args).then(host.exit);
