/**
 * Fuzzes every reader for some minutes. Every fiftieth round repeats a part of each file many times.
 *
 *     deno task fuzz [MINUTES [FIRST_SEED]]
 */
import { cpuUsage } from "node:process";
import { fuzz, ORIGINALS } from "./fuzz.ts";

const REPEATS = 30_000;
/** Of the processor's time. Linear work on the largest file takes a tenth of this. */
const MAX_SECONDS = 3;

const [minutes = 20, firstSeed = 0] = Deno.args.map(Number);
const end = Date.now() + minutes * 60_000;
let trials = 0;
let faults = 0;
for (let seed = firstSeed; Date.now() < end; seed++) {
  for (const kind of Object.keys(ORIGINALS)) {
    const before = cpuUsage();
    let fault = await fuzz(kind, seed, seed % 50 === 0 ? REPEATS : 0).catch((error) =>
      error.message
    );
    const seconds = cpuUsage(before).user / 1e6;
    if (seconds > MAX_SECONDS) fault ??= `${kind}, seed ${seed}: took ${seconds} s`;
    if (fault) console.error(`${++faults}: ${fault}`);
    trials++;
  }
}
console.log(`${trials} trials in ${minutes} minutes, ${faults} faults`);
Deno.exit(faults > 0 ? 1 : 0);
