import { existsSync } from "node:fs";
import { join } from "@std/path";
import { ROOT, run } from "./packaging.ts";

const VERSION = "1.5.0";

/** Installs the pinned Bun from npm beside the pinned Deno, once, and resolves to its path. */
export async function installBun(): Promise<string> {
  const { os, arch } = Deno.build;
  const name = `@oven/bun-${os}-${arch === "x86_64" ? "x64" : arch}`;
  const prefix = join(ROOT, ".deno", `bun-${VERSION}`);
  const binary = join(prefix, "node_modules", name, "bin", os === "windows" ? "bun.exe" : "bun");
  if (!existsSync(binary)) {
    await Deno.mkdir(prefix, { recursive: true });
    await run("npm", ["install", "--prefix", prefix, "--loglevel=error", `${name}@${VERSION}`]);
  }
  return binary;
}
