import { assert, assertAlmostEquals, assertLess } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fruchtermanReingold } from "../../src/solvers/fruchterman_reingold.ts";
import { lbfgs } from "../../src/solvers/lbfgs.ts";
import { searchLine } from "../../src/solvers/line_search.ts";
import { preconditionedLbfgs } from "../../src/solvers/preconditioned_lbfgs.ts";
import { Pool } from "../../src/wasm/pool.ts";
import { finish, relativeError } from "../engine.ts";

function startAt(values) {
  const pool = new Pool(2);
  const x = pool.arena.doubles(values.length);
  x.set(values);
  return [pool, x];
}

/** Its minimum is at 1, 1, …, 1. */
function rosenbrock(x, gradient) {
  let value = 0;
  for (let i = 0; i < x.length; i += 2) {
    const valley = x[i + 1] - x[i] ** 2;
    value += 100 * valley ** 2 + (1 - x[i]) ** 2;
    gradient[i] = -400 * x[i] * valley - 2 * (1 - x[i]);
    gradient[i + 1] = 200 * valley;
  }
  return value;
}

/** 1 + Σ cᵢ·(xᵢ − i)²/2, with curvatures that span four decades. */
const curvatures = Array.from({ length: 40 }, (_, i) => 10 ** (i / 10));
function bowl(x, gradient) {
  curvatures.forEach((c, i) => gradient[i] = c * (x[i] - i));
  return curvatures.reduce((sum, c, i) => sum + c * (x[i] - i) ** 2 / 2, 1);
}

describe("L-BFGS", () => {
  it("finds the minimum of Rosenbrock's function", () => {
    const [pool, x] = startAt([-1.2, 1, 2, -1, 0, 3]);
    assert(finish(lbfgs(pool, rosenbrock, x, 0)));
    for (const value of x) assertAlmostEquals(value, 1, 2e-3);
  });

  it("finds the minimum of an ill-conditioned bowl", () => {
    const [pool, x] = startAt(curvatures.map(() => 0));
    assert(finish(lbfgs(pool, bowl, x, 0)));
    assertLess(relativeError(x, [...curvatures.keys()]), 2e-4);
  });

  for (const error of [0.2, 1, 30]) {
    it(`needs few steps there with a preconditioner that is off by a factor of about ${error}`, () => {
      const [pool, x] = startAt(curvatures.map(() => 0));
      const precondition = (v) => curvatures.forEach((c, i) => v[i] *= error * (1 + i % 2) / c);
      const steps = [...preconditionedLbfgs(pool, bowl, precondition, x, 1e-9)].filter(
        Number.isFinite,
      );
      assertLess(steps.length, 20);
      assertLess(relativeError(x, [...curvatures.keys()]), 1e-5);
    });
  }
});

describe("the line search", () => {
  const sample = (step) => ({ step, value: (step - 3) ** 4, slope: 4 * (step - 3) ** 3 });
  for (const first of [1e-4, 1, 1000]) {
    it(`meets the strong Wolfe conditions from a first step of ${first}`, () => {
      const start = sample(0);
      const { step, value, slope } = finish(searchLine(sample, start, first, 0));
      assertLess(value, start.value + 1e-4 * step * start.slope);
      assertLess(Math.abs(slope), -0.9 * start.slope);
    });
  }
});

describe("the FR algorithm", () => {
  it("moves each vertex along its force by a length that cools from 0.1", () => {
    const [pool, x] = startAt([0, 0]);
    const descent = fruchtermanReingold(pool, (_, g) => g.set([-30, 40]), x, 9);
    descent.next();
    descent.next();
    assertLess(relativeError(x, [0.19 * 0.6, -0.19 * 0.8]), 1e-9);
  });
});
