/**
 * Counts how the files of pandas, NetworkX and igraph are read, and lists those that are not right.
 *
 *     deno task round-trips [SEED_COUNT [FIRST_SEED]]
 */
import { runTrials } from "./trials.ts";

const [seedCount = 20, firstSeed = 0] = Deno.args.map(Number);
const tally = {};
for await (const trial of runTrials(firstSeed, seedCount)) {
  const { library, writer, isDefault, kind, seed, verdict, message, text } = trial;
  const row = tally[`${library}, ${isDefault ? "default" : "other"} settings`] ??= {
    right: 0,
    refused: 0,
    twin: 0,
    wrong: 0,
  };
  row[verdict]++;
  if (verdict === "right") continue;
  console.error(
    [verdict, seed, kind, writer, JSON.stringify(text.slice(0, 70)), message].join(" | "),
  );
}
console.table(tally);
Deno.exit(Object.values(tally).some(({ wrong }) => wrong > 0) ? 1 : 0);
