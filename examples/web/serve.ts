/**
 * Serves a playground in which a live drawing can be dragged, grown and cut.
 *
 *     deno run -A examples/web/serve.ts
 */
import { bundle } from "../../tools/packaging.ts";

/** With these a page has shared memory, so the layout can use threads. It also works without. */
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** The page's files by path, with the module bundled into the script. */
export async function buildSite(): Promise<Map<string, string>> {
  return new Map([
    ["/", await Deno.readTextFile(new URL("index.html", import.meta.url))],
    ["/page.js", await bundle("examples/web/page.js")],
  ]);
}

/** Listens on this machine only. Port 0 picks a free one. */
export function serveSite(
  site: Map<string, string>,
  { port = 8000, isolated = true } = {},
): Deno.HttpServer<Deno.NetAddr> {
  return Deno.serve({ hostname: "127.0.0.1", port }, (request) => {
    const { pathname } = new URL(request.url);
    const type = pathname === "/" ? "text/html" : "text/javascript";
    return new Response(site.get(pathname), {
      status: site.has(pathname) ? 200 : 404,
      headers: { "Content-Type": `${type}; charset=utf-8`, ...isolated && ISOLATION },
    });
  });
}

if (import.meta.main) serveSite(await buildSite());
