/**
 * M PLUS 1p exists on npm only as a file. A checkout reads it where it may. The bundle and the
 * packages replace this module with one that holds the bytes.
 */

/** Kana and about 5,000 kanji, or nothing where the file cannot be read. */
export async function japaneseFont(): Promise<Uint8Array | undefined> {
  try {
    await import("npm:@fontsource/m-plus-1p@5.3.0/package.json", { with: { type: "json" } });
    const folder = import.meta.resolve("npm:@fontsource/m-plus-1p@5.3.0/package.json");
    const path = new URL("files/m-plus-1p-japanese-400-normal.woff2", folder);
    // Asking first keeps a picture from raising a prompt.
    const { state } = await Deno.permissions.query({ name: "read", path });
    return state === "granted" ? await Deno.readFile(path) : undefined;
  } catch {
    return undefined;
  }
}
