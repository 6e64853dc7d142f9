/** Standard error: notes, errors, and one status line that they replace. */
import { host } from "./host/host.ts";

const ERASE_LINE = "\r\x1b[K";
const encoder = new TextEncoder();
let statusIsShown = false;

/** Shows `text` on a terminal's last line, until the next message. */
export function showStatus(text: string): void {
  write(ERASE_LINE + text);
  statusIsShown = true;
}

export function clearStatus(): void {
  if (statusIsShown) write(ERASE_LINE);
  statusIsShown = false;
}

/** Writes exactly one line. A message may quote a file, whose control codes must not take effect. */
export function say(message: string): void {
  clearStatus();
  write(`untwist: ${message.replace(/\s*[\r\n]\s*/g, " ").replace(/\p{Cc}/gu, "\ufffd")}\n`);
}

function write(text: string): void {
  try {
    for (let bytes = encoder.encode(text); bytes.length > 0;) {
      bytes = bytes.subarray(host.stderr.writeSync(bytes));
    }
  } catch {
    // A closed standard error is no reason to lose the result.
  }
}
