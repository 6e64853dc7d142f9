/**
 * M PLUS 1p exists on npm only as a file. A checkout reads it where it may. The bundle and the
 * packages replace this module with one that holds the bytes.
 */

/** Kana, about 5,000 kanji, arrows and symbols, or nothing where the file cannot be read. */
export async function japaneseFont(): Promise<Uint8Array | undefined> {
  try {
    await import("npm:@expo-google-fonts/m-plus-1p@0.4.2/package.json", { with: { type: "json" } });
    const folder = import.meta.resolve("npm:@expo-google-fonts/m-plus-1p@0.4.2/package.json");
    const path = new URL("400Regular/MPLUS1p_400Regular.ttf", folder);
    // Asking first keeps a picture from raising a prompt.
    const { state } = await Deno.permissions.query({ name: "read", path });
    return state === "granted" ? await Deno.readFile(path) : undefined;
  } catch {
    return undefined;
  }
}
