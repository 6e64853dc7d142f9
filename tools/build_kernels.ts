// Compiles src/wasm/kernels/ for 2D and 3D, and its text.ts for the formats. With --check, only compares.
import asc from "npm:assemblyscript@0.28.20/asc";

const SOURCES = new URL("../src/wasm/kernels/", import.meta.url);

/** How the host passes each type of parameter. Any other type is a number. */
const HOST_TYPES: Record<string, string> = {
  Bytes: "Uint8Array",
  Ints: "Uint32Array",
  Ranks: "Int32Array",
  Search: "Uint32Array",
  Fields: "Float32Array",
  Law: "Float32Array",
  Tree: "Uint32Array",
  Floats: "Float32Array",
  Vectors: "Float32Array",
  Records: "Float32Array",
  Doubles: "Float64Array",
  Points: "Float64Array",
};

function readSource(name: string): string {
  return Deno.readTextFileSync(new URL(name, SOURCES)).replaceAll("\r\n", "\n");
}

/**
 * The kernels are written so that `deno fmt` and `deno lint` can read them. AssemblyScript wants
 * plain imports, and `@inline` as a decorator, which TypeScript forbids on functions.
 */
function toAssemblyScript(source: string): string {
  return unroll(source)
    .replace(/^import [^;]+;/gm, (line) => line.replaceAll("type ", "").replace('.ts"', '"'))
    .replace(/(?<=^export \{[^;]+)\.ts"/gm, '"')
    .replace(/@inline\s+\*\//g, "*/ @inline");
}

/**
 * V8 pays several cycles for each round of a loop, and AssemblyScript unrolls none. A loop under the
 * comment `@unroll N` is written out N times, each under its own condition, which constants fold away.
 */
function unroll(source: string): string {
  const loop =
    /^( +)\/\/ @unroll (\d+)\n +for \(let (\w+) = (.+?); (.+?); \3(?:\+\+| \+= (\w+))\) (\{\n[^]*?\n\1\}|.+)$/gm;
  return source.replace(
    loop,
    (_, _indent, rounds, name, first, condition, step = "1", body) =>
      Array.from(
        { length: Number(rounds) },
        (_, round) =>
          `{ const ${name} = ${first} + ${round} * ${step}; if (${condition}) ${unroll(body)} }`,
      )
        .join("\n"),
  );
}

async function compile(entry: string, flags: readonly string[]): Promise<string> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([
    ...[entry, "--outFile", "kernels.wasm", "--runtime", "stub", "-O3", "--noAssert"],
    ...["--importMemory", "--noExportMemory", "--initialMemory", "1", ...flags],
  ], {
    readFile: (name: string) => name.endsWith(".ts") ? toAssemblyScript(readSource(name)) : null,
    writeFile: (_name: string, contents: string | Uint8Array) => {
      binary = contents as Uint8Array;
    },
  });
  if (error || !binary) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  return binary.toBase64();
}

function compileLayout(dimensions: number): Promise<string> {
  return compile("mod.ts", [
    ...["--use", `DIM=${dimensions}`, "--enable", "simd,threads"],
    ...["--sharedMemory", "--maximumMemory", "65536"],
    // Function names cost little, and make profiles and traps readable.
    "--debug",
  ]);
}

/** The host's view of each function that mod.ts exports. */
function declareKernels(): string[] {
  const exportLists = readSource("mod.ts").matchAll(/export \{([^}]+)\} from "(.+)"/g);
  return [...exportLists].flatMap(([, names, file]) => {
    const functions = readSource(file).matchAll(/export function (\w+)\(([^)]*)\)/g);
    return [...functions]
      .filter(([, name]) => names.split(/[\s,]+/).includes(name))
      .map(([, name, list]) => {
        const parameters = [...list.matchAll(/(\w+): (\w+)/g)]
          .map(([, parameter, type]) => `${parameter}: ${HOST_TYPES[type] ?? "number"}`);
        return `  ${name}: [${parameters.join(", ")}];`;
      });
  });
}

const declarations = `// Generated from kernels/ by \`deno task kernels\`. Do not edit.

/** The parameters of each kernel. */
export interface Kernels {
${declareKernels().join("\n")}
}
`;

async function binaryModule(dimensions: number): Promise<string> {
  return `// Generated from kernels/ by \`deno task kernels\`. Do not edit.
import { fromBase64 } from "../base/base64.ts";

export function binary(): Uint8Array<ArrayBuffer> {
  return fromBase64("${await compileLayout(dimensions)}");
}
`;
}

const textKernels = `// Generated from wasm/kernels/text.ts by \`deno task kernels\`. Do not edit.

export const TEXT_KERNELS: string = "${await compile("text.ts", [])}";
`;

for (
  const [path, generated] of [
    ["src/wasm/kernels.generated.ts", declarations],
    ["src/wasm/binary_2d.generated.ts", await binaryModule(2)],
    ["src/wasm/binary_3d.generated.ts", await binaryModule(3)],
    ["src/formats/bytes/text_kernels.generated.ts", textKernels],
  ]
) {
  const target = new URL(`../${path}`, import.meta.url);
  if (!Deno.args.includes("--check")) Deno.writeTextFileSync(target, generated);
  else if (Deno.readTextFileSync(target).replaceAll("\r\n", "\n") !== generated) {
    console.error(`${path} is stale: run \`deno task kernels\``);
    Deno.exit(1);
  }
}
