import { assertEquals, assertGreater } from "@std/assert";
import { describe, it } from "@std/testing/bdd";

/** Each folder of src/ imports only from the rows above its own. */
const ROWS = [
  ["base"],
  ["graph"],
  ["wasm"],
  ["forces"],
  ["solvers", "placement", "metrics"],
  ["multilevel", "communities"],
  ["passes"],
  ["finish"],
  ["layout"],
  ["formats"],
  ["render"],
  ["output"],
  ["adapters"],
  ["cli"],
];

const SOURCE = new URL("../src/", import.meta.url);
const pathOf = (url) => url.href.slice(SOURCE.href.length);
const folderOf = (path) => path.split("/")[0];
const rowOf = (path) => ROWS.findIndex((row) => row.includes(folderOf(path)));

function* sourceFiles(folder = SOURCE) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourceFiles(new URL(`${name}/`, folder));
    else if (name.endsWith(".ts")) yield new URL(name, folder);
  }
}

/** Static, dynamic and type imports, and re-exports. */
const imports = [...sourceFiles()].flatMap((file) =>
  [...Deno.readTextFileSync(file).matchAll(/\b(?:from|import)\s*\(?\s*"(\.[^"]*)"/g)]
    .map(([, specifier]) => new URL(specifier, file))
    .filter((target) => target.pathname.endsWith(".ts"))
    .map((target) => ({
      from: pathOf(file),
      to: target.href.startsWith(SOURCE.href) ? pathOf(target) : target.href,
    }))
);
const crossings = imports.filter(({ from, to }) => folderOf(from) !== folderOf(to));

describe("the source", () => {
  it("lies wholly in the known folders", () => {
    assertEquals([...sourceFiles()].map(pathOf).filter((path) => rowOf(path) < 0), []);
  });

  it("imports one way", () => {
    assertGreater(crossings.length, 100);
    assertEquals(crossings.filter(({ from, to }) => rowOf(to) < 0 || rowOf(to) >= rowOf(from)), []);
  });

  it("reads and writes formats without the layout", () => {
    const isAllowed = ({ to }) => ["base", "graph"].includes(folderOf(to));
    assertEquals(
      crossings.filter((link) => folderOf(link.from) === "formats" && !isAllowed(link)),
      [],
    );
  });
});
