import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertClaim, cases, checkCase } from "../../src/index.js";
import { isWellConditioned, reporter, roundoffs, runs, seed, statementOf } from "./support.js";

const id = "identities";

// U_x has the columns aᵢ / slackᵢ(x), and R the ratios slackᵢ(x) / slackᵢ(y) on its diagonal. q_y is the quadratic
// model of the barrier F at y, least at x*, and the dⁱ are conjugate at y.
//   (3) dⁱᵀ∇²F(y)dʲ = δᵢⱼ   (5) q_y(x) = q_y(x*) + ½‖x − x*‖_y²   (6) ∇F(x) = −U_x e
//   (7) ∇²F(x) = U_x U_xᵀ   (8) U_y = U_x R                        (9) e − Re = U_yᵀ(y − x)
describe("Equations (3) and (5)–(9)", () => {
  test("says this", () => {
    expect(statementOf(id)).toBe("Equations (3) and (5)–(9) hold, each side computed its own way.");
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
