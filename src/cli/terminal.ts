import { host } from "./host/host.ts";

const USUAL_SIZE = { columns: 80, rows: 24 };

/** The window's size in characters. Some terminals report none, or zero. */
export function terminalSize(): { columns: number; rows: number } {
  try {
    const size = host.terminalSize();
    return size.columns > 0 && size.rows > 0 ? size : USUAL_SIZE;
  } catch {
    return USUAL_SIZE;
  }
}
