import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "lemma-2.4";

// S is an affine subspace that meets the polytope, q_y is the quadratic model of the barrier F at y, and ‖·‖_x is the
// norm of F's Hessian at x. The paper leaves out ε < 1.
describe("Lemma 2.4: on a subspace, the model's minimiser is close to the barrier's", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe(
      "If xᶠ = argmin_S F and ε = min(‖xᶠ − y‖_y, ‖xᶠ − y‖_xᶠ) < 1, then ‖x^q − xᶠ‖_y ≤ ε² / (1 − ε), where x^q = argmin_S q_y.",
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
});
