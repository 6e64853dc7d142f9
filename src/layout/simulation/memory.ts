import { Run, type Steps } from "../../base/run.ts";
import type { Graph } from "../../graph/graph.ts";
import { Arena, pagesFor } from "../../wasm/arena.ts";
import { Pool } from "../../wasm/pool.ts";
import type { Settings } from "../settings.ts";

/** The kernels and their memory, kept from one change of a graph to the next. */
export class Memory {
  #pool?: Pool;
  #pages = 0;

  /** Runs a task on a graph to its end, and then takes back all that it allocated. */
  use<T>(graph: Graph, settings: Settings, task: (pool: Pool, run: Run) => Steps<T>): T {
    const pages = pagesFor(graph.ids.length, graph.sources.length, settings.dimensions);
    if (!this.#pool || pages > this.#pages) {
      // Room to grow.
      this.#pages = pagesFor(
        2 * graph.ids.length + 1000,
        2 * graph.sources.length,
        settings.dimensions,
      );
      this.#pool = new Pool(settings.dimensions, 1, new Arena(this.#pages));
    }
    const { arena } = this.#pool;
    const mark = arena.mark;
    const run = new Run(settings);
    try {
      return run.complete(task(this.#pool, run));
    } finally {
      arena.release(mark);
    }
  }
}
