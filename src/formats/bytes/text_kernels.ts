/**
 * The kernels that read and print numbers. They are WebAssembly, since a short run is over before the
 * engine has optimised JavaScript. Each call may overwrite all of their memory.
 */
import { fromBase64 } from "../../base/base64.ts";
import { TEXT_KERNELS } from "./text_kernels.generated.ts";

/** Addresses below this are the kernels' own. */
export const FIRST_ADDRESS = 1 << 10;
const PAGES = 8;
export const MEMORY_BYTES = PAGES << 16;

export interface TextKernels {
  readonly memory: ArrayBuffer;
  readonly printRows: (...parameters: number[]) => number;
  readonly scanPairs: (...parameters: number[]) => number;
  readonly scanned: WebAssembly.Global;
}

let kernels: TextKernels | false | undefined;

/** False where WebAssembly is turned off or blocked. */
export function textKernels(): TextKernels | false {
  return kernels ??= load();
}

function load(): TextKernels | false {
  try {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const module = new WebAssembly.Module(fromBase64(TEXT_KERNELS));
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { ...exports, memory: memory.buffer } as TextKernels;
  } catch {
    return false;
  }
}
