import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { counterexampleOf, isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "conjecture-cg-fr";

// ω is the analytic centre, and ‖·‖_ω the norm of the barrier's Hessian there. Each step of conjugate gradients is an
// exact line search.
describe("Theorem 1.2 for Fletcher–Reeves steps, which is false", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe(
      "If ε = ‖v − ω‖_ω ≤ 1/6, then ‖z − ω‖_ω ≤ 23√n ε², where z = the end of n Fletcher–Reeves steps from v.",
    );
  });

  test("fails on a random case, with proof", () => {
    const holds = fc.property(cases(id), (c) => checkCase(id, c).verdict !== "fails");
    expect(() => fc.assert(holds, { seed, numRuns: 500, reporter, endOnFailure: true })).toThrow(
      /^Property failed[^]*lhs[^]*rhs/,
    );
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

  test("is refuted by the full search, and shrunk to at most three dimensions", () => {
    const smallest = counterexampleOf(() => assertClaim(id, { seed, runs: 500, maxDim: 4 }));
    expect(checkCase(id, smallest).verdict).toBe("fails");
    expect(smallest.polytope.A[0].length).toBeLessThanOrEqual(3);
  });
});
