import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../src/arithmetic/rational/elimination.js";
import { Rational } from "../src/arithmetic/rational/rational.js";
import { axes, difference, dot, transpose } from "../src/arithmetic/rational/vectors.js";
import { selectRows } from "../src/barrier/polytope.js";
import { certify } from "../src/certify/certify.js";
import type { Case } from "../src/claim/case.js";
import type { Claim } from "../src/claim/claim.js";
import { mapInputs } from "../src/claim/fields.js";
import { drawBasis } from "../src/generators/bases.js";
import { drawOnce, powerOfTen, seedFrom, shuffled, smallIntegers } from "../src/generators/draws.js";
import { drawCase } from "../src/generators/inputs.js";
import { CLAIMS } from "../src/statements/index.js";
import { SEED } from "../src/testing/settings.js";

type Change = (random: fc.Random, claim: Claim, instance: Case) => Case;

const rowOrder: Change = (random, _, { polytope, inputs }) => {
  const order = shuffled(random, [...polytope.b.keys()]);
  return { polytope: selectRows(polytope, order), inputs };
};

const rowScaling: Change = (random, _, { polytope: { A, b, copies }, inputs }) => {
  const factors = b.map(() => powerOfTen(random, -9, 9).div(Rational.of(random.nextInt(1, 9))));
  return {
    polytope: {
      A: A.map((row, i) => row.map((entry) => entry.mul(factors[i]))),
      b: b.map((entry, i) => entry.mul(factors[i])),
      copies,
    },
    inputs,
  };
};

/** x = shift + Σ zⱼ·basisⱼ. The default directions are the old axes, so they are written out first. */
const affineMap: Change = (random, claim, { polytope: { A, b, copies }, inputs }) => {
  const n = A[0].length;
  const [basis, shift] = [drawBasis(random, n), smallIntegers(random, n)];
  const inBasis = (h: readonly Rational[]) => solve(transpose(basis), h, n)!;
  const explicit = "directions" in claim.inputs ? { ...inputs, directions: inputs.directions ?? axes(n) } : inputs;
  const mapped = mapInputs(claim.inputs, explicit, inBasis, (x) => inBasis(difference(x, shift)));
  return {
    polytope: {
      A: A.map((row) => basis.map((d) => dot(row, d))),
      b: b.map((entry, i) => entry.sub(dot(A[i], shift))),
      copies,
    },
    // ν lists the lengths of the steps, and is no vector of the space.
    inputs: inputs.nu ? { ...mapped, nu: inputs.nu } : mapped,
  };
};

/** Expects all values of the two cases to agree to 20 digits, so that their narrow enclosures meet. Counts their parts. */
function comparedParts(claim: Claim, pair: Case[]): number {
  const [first, second] = pair.map((instance) => certify(claim, instance, { digits: 20, hurried: true }));
  expect([first.verdict, first.parts.length]).toEqual([second.verdict, second.parts.length]);
  first.parts.forEach((part, k) => {
    for (const key of ["epsilon", "lhs", "rhs"] as const) {
      const [a, b] = [part, second.parts[k]].map((side) => side[key]!.bounds(20));
      expect(a[0].compare(b[1]) <= 0 && b[0].compare(a[1]) <= 0, `${part.name} ${key}`).toBe(true);
    }
  });
  return first.parts.length;
}

const PAIRS = 4;

const pairOf = (claim: Claim, change: Change, k: number) =>
  drawOnce(
    (random) => {
      const instance = drawCase(random, claim.inputs, { minDim: 2, maxDim: 3 });
      return [instance, change(random, claim, instance)];
    },
    seedFrom(SEED, claim.id, k),
  );

/** A case that misses the hypothesis has no values, so it does not count. */
function expectUnchanged(claim: Claim, change: Change) {
  let compared = 0;
  for (let k = 0; compared < PAIRS && k < 50 * PAIRS; k++) {
    if (comparedParts(claim, pairOf(claim, change, k)) > 0) compared++;
  }
  expect(compared).toBe(PAIRS);
}

describe.each(CLAIMS.filter(({ equality }) => !equality))("$id", (claim) => {
  test.each([
    ["row order", rowOrder],
    ["row scaling", rowScaling],
  ])("is unchanged by %s", (_, change) => {
    expectUnchanged(claim, change);
  });

  if (claim.id.includes("-cg-")) {
    test("depends on the coordinates, as conjugate gradients do", () => {
      const ratios = (pair: Case[]) =>
        pair.map((instance) => certify(claim, instance, { digits: 5, hurried: true }).parts[0]?.lhs);
      const moved = Array.from({ length: PAIRS }, (_, k) => pairOf(claim, affineMap, k))
        .map(ratios)
        .filter(([a, b]) => a && b && (a.hi < b.lo || b.hi < a.lo));
      expect(moved).not.toEqual([]);
    });
  } else {
    test("is unchanged by an affine map", () => {
      expectUnchanged(claim, affineMap);
    });
  }
});
