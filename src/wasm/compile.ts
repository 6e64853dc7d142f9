import { onDemand } from "../base/on_demand.ts";
import * as binary2d from "./binary_2d.generated.ts";

export const binary3dCode = onDemand(() => import("./binary_3d.generated.ts"));

const modules = new Map<number, WebAssembly.Module>();

/** Compiles the kernels once. If the host forbids that, the error says what to allow. */
export function compileKernels(dimensions: 2 | 3): WebAssembly.Module {
  const { binary } = dimensions === 3 ? binary3dCode.now() : binary2d;
  if (!modules.has(dimensions)) modules.set(dimensions, compileOrExplain(binary()));
  return modules.get(dimensions)!;
}

export function requireWebAssembly(): void {
  if (typeof WebAssembly === "object") return;
  throw new Error("the layout needs WebAssembly, which is turned off here");
}

function compileOrExplain(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  requireWebAssembly();
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    // A policy stops the compiler, but not the validator.
    const message = WebAssembly.validate(bytes)
      ? "WebAssembly is blocked here: add 'wasm-unsafe-eval' to script-src in the Content-Security-Policy"
      : "the layout needs WebAssembly with SIMD and shared memory, which this runtime lacks";
    throw new Error(message, { cause });
  }
}
