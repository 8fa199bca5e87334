import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "cycle-halving";

// Steps of lengths ν go from v along conjugate directions. Each ends with an error in the quadratic model's slope
// along it, and `drift` is the Euclidean length of those errors.
describe("Our bound on the error that steps build up", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe(
      "If ε = ‖ν‖ < 1, then drift(v, directions, ν) ≤ K ε², where K = (1 / (1 − ε) + (2 − ε) / (1 − ε)²)(1 + √3)/2.",
    );
  });

  test("holds on random cases, with proof", () => {
    const holds = fc.property(cases(id), (c) => {
      const { verdict } = checkCase(id, c);
      fc.pre(verdict !== "not-applicable");
      expect(verdict).toBe("holds");
    });
    fc.assert(holds, { seed, numRuns: runs / 4, reporter });
  });

  test("is computed accurately in float64 and in decimal.js", () => {
    const isAccurate = fc.property(cases(id, { maxDim: 4 }), (c) => {
      fc.pre(isWellConditioned(c));
      const { float64, decimal } = roundoffs(c);
      expect(float64).toBeLessThanOrEqual(1e8);
      expect(decimal).toBeLessThanOrEqual(1e8);
    });
    fc.assert(isAccurate, { seed, numRuns: runs / 10, reporter });
  });

  test("survives the full search, which also steers and climbs", () => {
    expect(assertClaim(id, { seed, runs })).toMatchObject({ cases: runs, undecided: 0 });
  });

  test("ties at ν = 0, even where exact directions are beyond the budget", () => {
    const n = 24;
    const axes = Array.from({ length: n }, (_, j) => Array.from({ length: n }, (_, k) => Number(j === k)));
    const cuts = Array.from({ length: 100 }, (_, i) =>
      axes.map((_, j) => `${-1 - ((i * i + 7 * j * j + i * j) % 101)}`),
    );
    const b = [...axes.map(() => -1), ...cuts.map((_, i) => `-${3n ** 40n + BigInt(i)}/${3n ** 39n}`)];
    const zeros = axes.map(() => 0);
    const c = { polytope: { A: [...axes, ...cuts], b }, v: zeros, nu: zeros };
    expect(checkCase(id, c).verdict).toBe("holds");
  });
});
