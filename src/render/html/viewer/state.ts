import type { Appearance } from "./appearance.ts";
import { applyFilter, type Filter, NO_FILTER, type Subset } from "./filter.ts";
import type { Network } from "./network.ts";

/** All that the user can change, but for the camera. */
export interface State extends Appearance {
  readonly filter: Filter;
  /** What passes the filter. */
  readonly shown: Subset;
  readonly positions: Float64Array;
  readonly pins: ReadonlySet<number>;
  readonly selected?: number;
  readonly hovered?: number;
  readonly dragged?: number;
}

/** Holds the state, and tells each control when what it shows has changed. */
export class Store {
  #state: State;
  readonly #watchers: [keys: (keyof State)[], react: (state: State) => void][] = [];

  constructor(readonly network: Network, appearance: Appearance) {
    this.#state = {
      ...appearance,
      filter: NO_FILTER,
      shown: applyFilter(network, appearance, NO_FILTER),
      positions: network.subject.placement.positions,
      pins: new Set(network.data.pins),
    };
  }

  get state(): State {
    return this.#state;
  }

  /** Calls `react` now, and whenever one of these is set. */
  watch(keys: (keyof State)[], react: (state: State) => void): void {
    this.#watchers.push([keys, react]);
    react(this.#state);
  }

  set(changes: Partial<State>): void {
    this.#state = { ...this.#state, ...changes };
    for (const [keys, react] of this.#watchers) {
      if (keys.some((key) => key in changes)) react(this.#state);
    }
  }

  /** Changes some of the filter's conditions, and the appearance that decides categories and order. */
  filter(conditions: Partial<Filter>, appearance: Partial<Appearance> = {}): void {
    const filter = { ...this.#state.filter, ...conditions };
    const shown = applyFilter(this.network, { ...this.#state, ...appearance }, filter);
    const { selected } = this.#state;
    const isSelectionHidden = selected !== undefined && !shown.hasVertex[selected];
    this.set({
      filter,
      shown,
      hovered: undefined,
      ...appearance,
      ...isSelectionHidden && { selected: undefined },
    });
  }
}
