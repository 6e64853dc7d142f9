import type { Steps } from "./run.ts";

/** Code that most layouts never run, and that a page therefore fetches only when one does. */
export interface OnDemand<Module> {
  /** Gives the module, after a pause to load it if need be. */
  (): Steps<Module>;
  /** Gives a module that has been loaded or provided. */
  now(): Module;
  /** For work that cannot pause, which imports the module itself. */
  provide(module: Module): void;
}

export function onDemand<Module>(load: () => Promise<Module>): OnDemand<Module> {
  let loaded: Module | undefined;
  const provide = (module: Module): void => void (loaded = module);
  function now(): Module {
    if (!loaded) throw new Error("a module that loads on demand was not provided");
    return loaded;
  }
  function* get(): Steps<Module> {
    // Whoever drives the steps waits for a promise.
    if (!loaded) yield load().then(provide) as unknown as void;
    return now();
  }
  return Object.assign(get, { now, provide });
}
