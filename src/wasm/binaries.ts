import { fromBase64 } from "../base/base64.ts";
import { KERNELS_2D, KERNELS_3D } from "./kernels.generated.ts";

/** The npm package replaces this module with one whose text compresses to half. */
export function kernelBinary(dimensions: 2 | 3): Uint8Array<ArrayBuffer> {
  return fromBase64(dimensions === 3 ? KERNELS_3D : KERNELS_2D);
}
