import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "lemma-2.2";

// x and y are inside the polytope, ξ is any vector, and ‖·‖_x is the norm of the barrier's Hessian at x. q_y is the
// quadratic model of the barrier F at y. The paper leaves out ε < 1.
describe("Lemma 2.2: the quadratic model's gradient is right to first order", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe(
      "If ε = min(‖x − y‖_y, ‖x − y‖_x) < 1, then |(∇q_y(x) − ∇F(x))ᵀξ| ≤ (ε² / (1 − ε))‖ξ‖_y.",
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
