import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "lemma-3.1";

// q_v is the quadratic model of the barrier at v, and is least at x*. The directions dⁱ are conjugate at v.
describe("Lemma 3.1: a line search on the model clears one coordinate", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe("If y = x* + Σ λᵢdⁱ, then along dʲ from y, q_v is least at x* + Σ_{i≠j} λᵢdⁱ.");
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
