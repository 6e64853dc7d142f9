/** A picture's colours, with the search for communities that they may need. */
import { Run } from "../../base/run.ts";
import type { PictureOptions } from "../options.ts";
import { applyColors, type Coloring } from "./apply_colors.ts";
import { COMMUNITY } from "./community_colors.ts";
import type { Subject } from "./subject.ts";
import type { Theme } from "./theme.ts";

export type { Coloring };

export function chooseColors(
  subject: Subject,
  options: PictureOptions,
  theme: Theme,
): Promise<Coloring> {
  const isAutomatic = (options.color ?? "auto") === "auto";
  return applyColors(
    subject,
    options,
    theme,
    () => (isAutomatic ? clearCommunitiesOf : communitiesOf)(subject),
  );
}

/** Each vertex's community: from the graph's attribute, else from the layout, else found now. */
export async function communitiesOf({ graph, placement }: Subject): Promise<ArrayLike<unknown>> {
  const known = graph.vertexAttributes.get(COMMUNITY) ?? placement.communities ??
    placement.separatedCommunities;
  if (known) return known;
  const { findCommunities } = await import("../../communities/communities.ts");
  return (await findCommunities(graph)).membership;
}

/** Communities that the layout was asked for always show. Others yield to groups. */
async function clearCommunitiesOf(subject: Subject): Promise<ArrayLike<unknown> | undefined> {
  const { graph, placement } = subject;
  if (placement.communities) return placement.communities;
  if (graph.groups || placement.groups?.list.length) return undefined;
  const { findClearCommunities } = await import("../../communities/clear_communities.ts");
  const found = placement.separatedCommunities ??
    new Run({}).complete(findClearCommunities(graph, subject.adjacency))?.membership;
  return found && (graph.vertexAttributes.get(COMMUNITY) ?? found);
}
