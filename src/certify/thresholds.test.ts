import { describe, expect, test } from "vitest";
import { integerRoot } from "../arithmetic/rational/integers.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { defineClaim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";
import { certified, exactly } from "../testing/cases.js";
import { describePart } from "./describe.js";

const NUDGE = exactly("1e-60");
const verdictOf = (stored: object) => certified(stored).verdict;

/** ω = 1/7 and ‖h‖_ω = 2|h|, so ε can be any rational exactly. */
const EVEN = { A: [[1], [1], [-1], [-1]], b: ["-6/7", "-6/7", "-8/7", "-8/7"] };
const atEpsilon = (epsilon: Rational) => [exactly("1/7").add(epsilon.div(exactly(2)))];
/** ω is irrational. */
const SKEW = { A: [[1], [1], [-1]], b: [0, -1, -2] };
const TRIANGLE = {
  A: [
    [1, 0],
    [0, 1],
    [-1, -3],
  ],
  b: [0, 0, -1],
};

describe("a hypothesis is decided at its edge and 1e-60 to either side", () => {
  const verdicts = (claim: string, edge: string) =>
    [NUDGE.neg(), Rational.ZERO, NUDGE].map((nudge) => {
      const point = atEpsilon(exactly(edge).add(nudge));
      return verdictOf({ claim, polytope: EVEN, v: point, x: point });
    });

  test.each(["theorem-1.2", "eq-16", "eq-18", "conjecture-cycle", "conjecture-cg-pr"])(
    "%s includes ε = 1/6",
    (claim) => {
      expect(verdicts(claim, "1/6")).toEqual(["holds", "holds", "not-applicable"]);
    },
  );

  test.each(["theorem-1.1", "corollary-2.5", "eq-14", "eq-15"])("%s excludes ε = 1", (claim) => {
    expect(verdicts(claim, "1")).toEqual(["holds", "not-applicable", "not-applicable"]);
  });

  test("lemma-2.6 keeps its inner part at ε = 1/6, although f is transcendental", () => {
    const names = [Rational.ZERO, NUDGE].map((nudge) =>
      certified({ claim: "lemma-2.6", polytope: EVEN, x: atEpsilon(exactly("1/6").add(nudge)) }).parts.map(
        ({ name, verdict }) => `${name} ${verdict}`,
      ),
    );
    expect(names).toEqual([["inner holds", "outer holds"], ["outer holds"]]);
  });

  test("an irrational edge: ε = √2·v on [−1, 1]", () => {
    const below = Rational.scientific(integerRoot(10n ** 120n / 72n), -60);
    const polytope = { A: [[1], [-1]], b: [-1, -1] };
    const found = [below, below.add(NUDGE)].map((v) => verdictOf({ claim: "theorem-1.2", polytope, v: [v] }));
    expect(found).toEqual(["holds", "not-applicable"]);
  });

  test("a tie in the hypothesis, with irrational line searches", () => {
    // ω = 0 and ‖(h, 0)‖_ω = 2h. Along the first direction the slope of F is a cubic without a rational root.
    const polytope = {
      A: [
        [1, 0],
        [1, 1],
        [-1, 2],
        [-1, -3],
      ],
      b: [-1, -1, -1, -1],
    };
    const { verdict, parts } = certified({
      claim: "theorem-1.2",
      polytope,
      v: ["1/12", 0],
      directions: [
        [1, 1],
        [0, 1],
      ],
    });
    expect([verdict, parts[0].epsilon?.exact, parts[0].lhs?.exact]).toEqual(["holds", "1/6", undefined]);
  });

  test.each(["lemma-2.2", "lemma-2.4", "lemma-2.3-larger-constant"])("%s excludes ε = 1", (claim) => {
    const [y, x] = [atEpsilon(Rational.ZERO), atEpsilon(Rational.ONE)];
    expect(verdictOf({ claim, polytope: EVEN, x, y, xi: [1], subspace: { point: x, basis: [] } })).toBe(
      "not-applicable",
    );
  });
});

test.each([60, 170])("Lemma 2.3 is decided 1e-%i to either side of its threshold", (places) => {
  // On [0, 5] with y = 2, in closed form: it fails when qₓ − q − ε²q > 2εq, and both sides may be squared.
  const squaredNorm = (t: Rational) =>
    [t, exactly(5).sub(t)].map((s) => Rational.ONE.div(s.mul(s))).reduce((a, b) => a.add(b));
  const fails = (x: Rational) => {
    const [q, h] = [squaredNorm(exactly(2)), exactly(2).sub(x)];
    const epsilonSquared = h.mul(h).mul(q);
    const excess = squaredNorm(x).sub(q).sub(epsilonSquared.mul(q));
    return excess.sign > 0 && excess.mul(excess).compare(exactly(4).mul(epsilonSquared).mul(q).mul(q)) > 0;
  };
  let [lo, hi] = [10n ** BigInt(places), 19n * 10n ** BigInt(places - 1)];
  while (hi - lo > 1n) {
    const middle = (lo + hi) / 2n;
    [lo, hi] = fails(Rational.scientific(middle, -places)) ? [middle, hi] : [lo, middle];
  }
  const certificates = [lo, hi].map((x) =>
    certified({
      claim: "lemma-2.3",
      polytope: { A: [[1], [-1]], b: [0, -5] },
      x: [Rational.scientific(x, -places)],
      y: [2],
      xi: [1],
    }),
  );
  expect(certificates.map(({ verdict }) => verdict)).toEqual(["fails", "holds"]);
  const [failing, holding] = certificates.map(({ parts }) => describePart(parts[0]));
  expect(exactly(failing.lhs![0]).compare(exactly(failing.rhs![1]))).toBe(1);
  expect(exactly(holding.lhs![1]).compare(exactly(holding.rhs![0]))).toBe(-1);
});

describe("exact ties hold", () => {
  const PAIRS = ["lemma-2.1", "lemma-2.2", "lemma-2.3", "lemma-2.3-norm-at-x", "lemma-2.3-larger-constant"];
  const [y, omega] = [
    ["1/5", "1/7"],
    ["1/3", "1/9"],
  ];

  test.each(PAIRS)("%s at x = y and at ξ = 0", (claim) => {
    expect(verdictOf({ claim, polytope: TRIANGLE, x: y, y, xi: [1, 2] })).toBe("holds");
    expect(verdictOf({ claim, polytope: TRIANGLE, x: ["0.21", "0.14"], y, xi: [0, 0] })).toBe("holds");
  });

  test.each([
    "theorem-1.1",
    "theorem-1.2",
    "corollary-2.5",
    "lemma-2.6",
    "eq-14",
    "eq-15",
    "eq-16",
    "eq-18",
    "conjecture-cg-fr",
  ])("%s at the centre", (claim) => {
    const { verdict, parts } = certified({ claim, polytope: TRIANGLE, v: omega, x: omega }, { digits: 30 });
    expect([verdict, describePart(parts[0], 30).lhs]).toEqual(["holds", ["0", "0"]]);
  });

  test("lemma-2.4 at y = xᶠ, for a subspace of each dimension", () => {
    const subspaces = [
      { y, subspace: { point: y, basis: [] } },
      { y: ["2/7", "1/7"], subspace: { point: y, basis: [[3, 0]] } },
      {
        y: omega,
        subspace: {
          point: y,
          basis: [
            [1, 1],
            [1, -1],
          ],
        },
      },
    ];
    expect(subspaces.map((fields) => verdictOf({ claim: "lemma-2.4", polytope: TRIANGLE, ...fields }))).toEqual([
      "holds",
      "holds",
      "holds",
    ]);
  });
});

test("conjugate gradients that land on an irrational ω early are still decided", () => {
  const polytope = {
    A: [
      [1, 0],
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ],
    b: [0, -1, -2, -1, -1],
  };
  expect(verdictOf({ claim: "conjecture-cg-fr", polytope, v: ["1.2", 0] })).toBe("holds");
});

test("a side that is 0 without being rational by construction is narrowed against the other", () => {
  const { parts } = certified({ claim: "theorem-1.2", polytope: SKEW, v: ["1.2"] }, { digits: 30 });
  const { lhs, rhs } = describePart(parts[0], 30);
  const [lo, hi] = lhs!.map(exactly);
  expect([lo.sign <= 0, hi.sign >= 0]).toEqual([true, true]);
  expect(hi.sub(lo).div(exactly(rhs![0])).toNumber()).toBeLessThan(1e-30);
});

test("a tie that no arithmetic can prove is undecided, never guessed", () => {
  const tie = defineClaim({
    id: "tie",
    statement: "ε ≤ |ε|",
    expected: "true",
    inputs: { x: nearCenter({ upTo: 1 }) },
    evaluate: ({ barrier, num }, { x }) => ({
      sides: () => ({ lhs: barrier.distanceToCenter(x), rhs: num.abs(barrier.distanceToCenter(x)) }),
    }),
  });
  expect(certified({ claim: "tie", polytope: SKEW, x: [1] }, {}, [tie]).verdict).toBe("undecided");
});
