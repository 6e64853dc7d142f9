import { type Browser, chromium } from "npm:playwright-core@1.64.1";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome"];

/** The browser that CHROMIUM names, or else the first on the PATH. */
function findBrowser(): string {
  const folders = Deno.env.get("PATH")?.split(delimiter) ?? [];
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = Deno.env.get("CHROMIUM") ?? onPath.find(existsSync);
  if (!path) throw new Error("install Chromium, or set CHROMIUM to the path of a Chrome");
  return path;
}

/** Headless, with WebGL in software, and with no traffic of its own. The caller closes it. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: findBrowser(),
    args: [
      ...["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
      // All else is several times quicker on the processor than on an emulated GPU.
      ...["--disable-gpu-compositing", "--disable-accelerated-2d-canvas"],
      ...["--disable-background-networking", "--disable-component-update", "--disable-sync"],
      ...["--disable-quic", "--no-first-run"],
    ],
  });
}
