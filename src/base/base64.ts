/** Node 20 lacks `Uint8Array.fromBase64`, and Deno takes milliseconds to load `atob`. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
}
