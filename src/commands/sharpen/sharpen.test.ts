import { describe, expect, test } from "vitest";
import { certify, tightestPart } from "../../certify/certify.js";
import { defineClaim } from "../../claim/claim.js";
import { interiorPoint, nearCenter } from "../../claim/fields.js";
import { formula } from "../../claim/formula/formula.js";
import { drawOnce } from "../../generators/draws.js";
import { drawCase, drawPrepared } from "../../generators/inputs.js";
import { targetedPhase } from "../../search/targeted.js";
import { findClaim } from "../../statements/index.js";
import { certified } from "../../testing/cases.js";
import { sharpen } from "./sharpen.js";

/** Sharpens, and checks what every result promises: a valid witness within the limits that has the ratio. */
function sharpened(claimOrId, evaluations, { dim = null, rows = null, epsilon = null } = {}) {
  const claim = typeof claimOrId === "string" ? findClaim(claimOrId) : claimOrId;
  const result = sharpen(claim, { seed: 1, dim, rows, epsilon }, (made) => made < evaluations);
  const { A } = result.witness.polytope;
  const certificate = certified(result.witness, { digits: 20 }, [claim]);
  expect(certificate.verdict).toBe(result.refutes ? "fails" : "holds");
  expect(A.length).toBeLessThanOrEqual(rows ?? Infinity);
  expect(A[0].length).toBe(dim ?? result.n);
  for (const part of certificate.parts) expect(part.epsilon?.hi ?? 0).toBeLessThanOrEqual(epsilon ?? Infinity);
  if (result.ratio !== null) {
    expect(result.ratio).toBeLessThanOrEqual(tightestPart(certificate).ratio);
    expect(result.ratio).toBeCloseTo(tightestPart(certificate).ratio, 6);
  }
  return result;
}

/** With one facet against m − 1 copies of the opposite one, this is the limit of Newton's error/ε² as ε → 0. */
const newtonLimit = (m) => (m - 2) / Math.sqrt(m * (m - 1));

describe("known values", () => {
  test.each([
    [2, 24, 0.7796, 2000],
    [8, 72, 0.9466, 600],
  ])("Theorem 1.2 with n = %i and %i rows reaches error/ε² = %f", (dim, rows, known, evaluations) => {
    expect(sharpened("theorem-1.2", evaluations, { dim, rows }).ratio * 23 * Math.sqrt(dim)).toBeGreaterThan(
      0.99 * known,
    );
  });

  test.each([0.01, 1e-12, 1e-40])("Corollary 2.5 reaches its limit with ε ≤ %d", (epsilon) => {
    expect(sharpened("corollary-2.5", 200, { dim: 3, rows: 32, epsilon }).ratio).toBeCloseTo(newtonLimit(32), 4);
  });

  test.each(["lemma-2.1", "lemma-2.2", "lemma-2.3-norm-at-x", "lemma-2.3-larger-constant"])("%s is sharp", (id) => {
    expect(sharpened(id, 500, { rows: 10 }).ratio).toBeGreaterThan(0.999);
  });

  test("an error that is truly 0 gets the ratio 0, not one of noise", () => {
    expect(sharpen(findClaim("theorem-1.2"), { seed: 1, dim: 1, rows: 4, epsilon: null }, (k) => k < 50).ratio).toBe(0);
  });
});

describe("limits", () => {
  test("growing the dimension never adds rows past the limit", () => {
    const { byDimension } = sharpened("conjecture-cycle", 1200, { rows: 4 });
    expect(byDimension.map(({ n }) => n)).toEqual([1, 2, 3]);
  });

  test("an optimum on the edge of the limit on ε is reached from inside", () => {
    expect(sharpened("eq-18", 600, { dim: 1, rows: 10, epsilon: 0.05 }).epsilon).toBeGreaterThan(0.0499);
  });

  test("a counterexample keeps to the limits while it shrinks", () => {
    const result = sharpened("lemma-2.3", 2000, { dim: 2, rows: 10, epsilon: 0.1 });
    expect(result).toMatchObject({ refutes: true, rows: 3 });
  });
});

describe("a user's claim", () => {
  const userClaim = (inputs, evaluate) => defineClaim({ id: "own", statement: "", expected: "true", inputs, evaluate });

  test("with a narrow hypothesis that its fields do not declare is led to the edge of it", () => {
    const band = userClaim({ x: nearCenter({ upTo: 1 }) }, ({ barrier, num: { atMost, square } }, { x }) => {
      const epsilon = barrier.distanceToCenter(x);
      const given = [atMost(0.1, epsilon), atMost(epsilon, 0.11), atMost(barrier.n, 1)];
      return { epsilon, given, sides: () => ({ lhs: barrier.f(x), rhs: square(epsilon) }) };
    });
    expect(sharpened(band, 400, { rows: 6 }).epsilon).toBeCloseTo(0.11, 5);
  });

  test("with a number, a row vector or no point is sharpened, as rows are copied and dimensions added", () => {
    const weights = formula(
      "for x in P; for w in R^m; for t in (0, 1]; then t * dualnorm(combine(w / slacks(x)), x) <= length(w)",
    );
    expect(sharpened(weights, 500, { rows: 8 }).ratio).toBeGreaterThan(0.999);
    const path = formula("for c in R^n; then dualnorm(c, central(c)) <= sqrt(m)");
    expect(sharpened(path, 200, { dim: 1, rows: 5 }).ratio).toBeCloseTo(Math.sqrt(4 / 5), 2);
  });

  test("that holds with 0 on the right has a witness, but no ratio", () => {
    const claim = formula("for x in P; then decrement(x) - sqrt(m) <= 0");
    expect(sharpened(claim, 60, { dim: 1, rows: 5 })).toMatchObject({ refutes: false, ratio: null });
  });

  test("with 0 on the right is refuted, though it has no ratio", () => {
    // λ² approaches the number of rows that are nearly tight, so λ > 2 takes five of them and one opposite.
    const sign = userClaim({ x: interiorPoint() }, ({ barrier, num: { of, sub } }, { x }) => ({
      sides: () => ({ lhs: sub(barrier.newtonDecrement(x), 2), rhs: of(0) }),
    }));
    expect(sharpened(sign, 1000, { rows: 12 })).toMatchObject({ refutes: true, ratio: null, rows: 6 });
  });
});

describe("the targeted phase", () => {
  test("refutes a claim that fails only on badly scaled axes, and repeats itself", () => {
    const claim = findClaim("conjecture-cg-pr");
    const found = targetedPhase(claim, { seed: 1, maxDim: 3 });
    expect(certify(claim, found.witness.instance).verdict).toBe("fails");
    expect(targetedPhase(claim, { seed: 1, maxDim: 3 })).toEqual(found);
  });

  test("keeps to the largest dimension, and passes over an equality that Coq has proved", () => {
    const { witness } = targetedPhase(findClaim("conjecture-cycle"), { seed: 1, maxDim: 2 });
    expect(witness.instance.polytope.A[0]).toHaveLength(2);
    expect(targetedPhase(findClaim("identities"), { seed: 1, maxDim: 2 }).witness).toBeUndefined();
  });

  test.each(["thin", "far", "scaled"])("moves only the inputs on a %s polytope", (family) => {
    const claim = findClaim("lemma-2.2");
    const { prepared } = drawOnce((random) => drawPrepared(random, { families: [family], minDim: 3, maxDim: 3 }), 5);
    const start = drawOnce((random) => drawCase(random, claim.inputs, { prepared }), 3);
    const found = targetedPhase(claim, { seed: 1, maxDim: 6, prepared }, start).witness;
    expect(found.instance.polytope).toBe(prepared.polytope);
    expect(found.ratio).toBeGreaterThan(0.99);
  });
});
