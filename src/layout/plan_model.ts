import { curlTails } from "../passes/curl_tails.ts";
import { heavyTailStage, type LastStage } from "../passes/heavy_tail/heavy_tail.ts";
import type { Settings } from "./settings.ts";

/** The heavy-tailed stage's work, as a multiple of the usual. */
const EFFORTS = { fast: 0.7, normal: 1, best: 2.5 };

/** What the model adds to the paper's passes. */
export function chooseModel({ model, effort }: Settings): LastStage {
  if (model === "fr") return { before: [], after: [] };
  const { before, after } = heavyTailStage(EFFORTS[effort], model === "heavy-tail");
  return { before, after: [...after, curlTails] };
}
