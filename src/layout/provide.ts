import { groupsCode, overlapCode } from "../finish/finish.ts";
import * as groups from "../finish/groups/keep_apart.ts";
import * as overlap from "../finish/overlap/overlap.ts";
import * as binary3d from "../wasm/binary_3d.generated.ts";
import { binary3dCode } from "../wasm/compile.ts";
import { anchorsCode } from "./anchors.ts";
import { constraintsCode } from "./constraints.ts";
import * as constraints from "./constraints/resolve.ts";
import * as anchors from "./find_anchors.ts";
import { singleLevelCode, steeringCode } from "./plan.ts";
import * as singleLevel from "./plan_single_level.ts";
import * as steering from "./plan_steering.ts";

/** Provides every module that `layout` loads on demand, for work that cannot pause to load one. */
export function provideAll(): void {
  anchorsCode.provide(anchors);
  binary3dCode.provide(binary3d);
  constraintsCode.provide(constraints);
  groupsCode.provide(groups);
  overlapCode.provide(overlap);
  singleLevelCode.provide(singleLevel);
  steeringCode.provide(steering);
}
