import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { counterexampleOf, isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "lemma-2.3";

// x and y are inside the polytope, ξ is any vector, and ‖·‖_x is the norm of the barrier's Hessian at x.
describe("Lemma 2.3, which is false as printed", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe("If ε = ‖x − y‖_y, then |‖ξ‖_y² − ‖ξ‖_x²| ≤ (2 + ε)ε ‖ξ‖_y².");
  });

  test("fails on a random case, with proof", () => {
    const holds = fc.property(cases(id), (c) => checkCase(id, c).verdict !== "fails");
    expect(() => fc.assert(holds, { seed, numRuns: 500, reporter })).toThrow(/^Property failed[^]*lhs[^]*rhs/);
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

  test("is refuted by the full search, on a segment and with one-digit numbers", () => {
    const smallest = counterexampleOf(() => assertClaim(id, { seed, runs: 500 }));
    const { polytope, x, y, xi } = smallest;
    expect(checkCase(id, smallest).verdict).toBe("fails");
    expect(polytope.A.map((row) => row.length)).toEqual([1, 1]);
    expect(JSON.stringify([polytope, x, y, xi]), "a number has two digits").not.toMatch(/\d\d/);
  });
});
