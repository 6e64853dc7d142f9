import { createDenoHost } from "./deno.ts";
import { createNodeHost } from "./node.ts";

export type Access = "read" | "write";
export type Signal = "SIGINT" | "SIGTERM";

export interface Reader {
  /** Fills the start of `bytes` and resolves to the count, which is 0 at the end. */
  read(bytes: Uint8Array): Promise<number>;
}

export interface Writer {
  /** Writes the start of `bytes` and resolves to the count. */
  write(bytes: Uint8Array): Promise<number>;
}

export interface OpenFile extends Reader, Writer {
  readSync(bytes: Uint8Array): number;
  writeSync(bytes: Uint8Array): number;
  close(): void;
}

export interface FileInfo {
  readonly isFile: boolean;
  readonly isFolder: boolean;
  readonly size: number;
  /** Absent on Windows. */
  readonly mode?: number;
}

/** "update" needs the file to exist and leaves its content; "create" needs it not to exist. */
export type OpenMode = "read" | "update" | "create" | "replace";

/**
 * All that the command line needs of Deno, Node or Bun. A failed call on a file throws an error with
 * the system's `code`, such as "ENOENT".
 */
export interface Host {
  readonly args: readonly string[];
  readonly isWindows: boolean;
  readonly noColor: boolean;
  exit(status: number): never;
  onSignal(signal: Signal, listener: () => void): void;
  /** Lets the listeners hear of any signal that has come. */
  deliverSignals(): Promise<void>;

  readonly stdin: Reader;
  readonly stdout: Writer;
  readonly stderr: Pick<OpenFile, "writeSync">;
  isTerminal(stream: "stdin" | "stdout" | "stderr"): boolean;
  /** Throws, or gives zeros, where there is no window. */
  terminalSize(): { columns: number; rows: number };

  /** Whether the runtime already allows this access. Never prompts. */
  isAllowed(access: Access, path: string): boolean;
  /** The same, after a prompt where the runtime has one. */
  requestAccess(access: Access, path: string): boolean;

  open(path: string, mode: OpenMode, permissionBits?: number): OpenFile;
  readFile(path: string): Uint8Array;
  stat(path: string): FileInfo;
  /** Does not follow a symbolic link. */
  lstat(path: string): FileInfo;
  realPath(path: string): string;
  chmod(path: string, permissionBits: number): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
  /** The names in a folder. */
  listFolder(path: string): string[];
  dirname(path: string): string;
  /** Absent where the runtime does not already allow reading the environment. */
  homeFolder(): string | undefined;
}

export const host: Host = "Deno" in globalThis ? createDenoHost() : createNodeHost();
