import { singleLevelCode, steeringCode } from "./plan.ts";
import * as singleLevel from "./plan_single_level.ts";
import * as steering from "./plan_steering.ts";

/** Provides every module that `layout` loads on demand, for work that cannot pause to load one. */
export function provideAll(): void {
  singleLevelCode.provide(singleLevel);
  steeringCode.provide(steering);
}
