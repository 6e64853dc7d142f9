/** What the window shows, as a picture like those that SVG and PNG are written from. */
import type { Picture } from "../../picture.ts";
import { diagramView } from "./diagram_view.ts";
import { dotsView } from "./dots_view.ts";
import type { Subset } from "./filter.ts";
import type { Network } from "./network.ts";
import type { Sight } from "./sight.ts";
import type { State } from "./state.ts";

/** A part of what is shown, to be drawn in front of it with dark edges and without groups. */
export interface Emphasis {
  readonly subset: Subset;
  readonly isLabelled: boolean;
}

export function pictureOf(
  network: Network,
  state: State,
  sight: Sight,
  emphasis?: Emphasis,
): Picture {
  return sight.figure
    ? diagramView(network, state, sight, sight.figure, emphasis)
    : dotsView(network, state, sight, emphasis);
}
