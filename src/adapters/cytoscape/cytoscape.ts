/**
 * A layout for Cytoscape.js.
 *
 * ```ts
 * import cytoscape from "npm:cytoscape@3.35.1";
 * import untwist from "@untwist/layout/cytoscape";
 *
 * cytoscape.use(untwist);
 * const cy = cytoscape({ elements: [{ data: { id: "a" } }, { data: { id: "b" } }] });
 * await cy.layout({ name: "untwist" }).run().promiseOn("layoutstop");
 * ```
 *
 * @module
 */
import type { Elements, LayoutEvents } from "./api.ts";
import type { CytoscapeOptions } from "./options.ts";
import { planPlacement } from "./place.ts";

export type { CytoscapeOptions };

const DEFAULTS = { fit: true, padding: 30, animationDuration: 500, randomize: true };

/** One layout. Cytoscape adds the methods for events, and calls the constructor without `new`. */
interface Layout extends LayoutEvents {
  options: CytoscapeOptions & { eles: Elements };
  /** Ends the run that is under way, if one is. */
  end?: () => void;
}

/** Registers the layout under the name "untwist". Pass it to `cytoscape.use`. */
export default function register(
  cytoscape: (type: string, name: string, extension: unknown) => unknown,
): void {
  function UntwistLayout(this: Layout, options: Layout["options"]): void {
    this.options = { ...DEFAULTS, ...options };
  }
  Object.assign(UntwistLayout.prototype, { run, stop, destroy: stop });
  cytoscape("layout", "untwist", UntwistLayout);
}

/** Each run emits layoutstart now and layoutstop once, however it ends, and layoutready if it succeeds. */
function run(this: Layout): Layout {
  const { options } = this;
  const place = planPlacement(options.eles, options);
  this.end?.();

  const controller = new AbortController();
  const end = (): void => {
    if (controller.signal.aborted) return;
    controller.abort();
    options.signal?.removeEventListener("abort", end);
    for (const animation of relay.animations ?? []) animation.stop();
    if (options.stop) this.one("layoutstop", options.stop);
    this.emit({ type: "layoutstop" });
  };
  // Cytoscape would announce a second start, and an end after `stop()`.
  const relay: LayoutEvents = {
    one: (type, listener) => type === "layoutready" && this.one(type, listener),
    emit: ({ type }) => {
      if (type === "layoutready") this.emit({ type });
      if (type === "layoutstop") end();
    },
  };
  this.end = end;
  options.signal?.addEventListener("abort", end);
  this.emit({ type: "layoutstart" });
  if (options.signal?.aborted) queueMicrotask(end);

  place(controller.signal).then((positionOf) => {
    if (!controller.signal.aborted) options.eles.layoutPositions(relay, options, positionOf);
  }).catch((error) => {
    end();
    if (error !== controller.signal.reason) throw error;
  });
  return this;
}

function stop(this: Layout): Layout {
  this.end?.();
  return this;
}
