import { describe, expect, test } from "vitest";
import { exact } from "../arithmetic/exact/exact.js";
import { float64 } from "../arithmetic/float64.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, difference, dot, transpose, zeros, type Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { descend, modelAt } from "../barrier/descend.js";
import { Float64Barrier } from "../barrier/float64-barrier.js";
import { exactSlacks, type Polytope } from "../barrier/polytope.js";
import { Weights } from "../barrier/weights.js";
import { decimalBarrier } from "../claim/unproved.js";
import { drawOnce, smallIntegers } from "../generators/draws.js";
import { drawPolytope } from "../generators/families.js";
import { contains, exactly } from "../testing/cases.js";
import { PreparedPolytope, FINE_RUNG, QUICK_RUNGS, RUNGS } from "./prepared-polytope.js";
import { EnclosingBarrier, WarmStarts } from "./enclosing-barrier.js";
import { ExactBarrier } from "./exact-barrier.js";

// True values come from definitions, in plain fractions. Where that would take a solve, the answer is chosen first.

const inverseSlacks = (P: Polytope, x: Vector) => exactSlacks(P, x).map((slack) => Rational.ONE.div(slack));
const combine = (P: Polytope, w: Vector) => transpose(P.A).map((column) => dot(column, w));
/** The c whose central point is x. */
const tiltAt = (P: Polytope, x: Vector) => combine(P, inverseSlacks(P, x));
const hessianTimes = (P: Polytope, x: Vector, d: Vector) =>
  combine(
    P,
    inverseSlacks(P, x).map((r, i) => r.mul(r).mul(dot(P.A[i], d))),
  );

const SAMPLES = Array.from({ length: 12 }, (_, seed) =>
  drawOnce((random) => {
    const P = drawPolytope(random, { minDim: 2, maxDim: 3 });
    return {
      P,
      x: P.interior,
      d: smallIntegers(random, P.interior.length),
      prepared: new PreparedPolytope(P, P.interior),
    };
  }, seed),
);
type Sample = (typeof SAMPLES)[number];
type Check = { compute: <T>(barrier: Barrier<T>) => Vector<T>; truth: Vector };

const OPERATIONS: Record<string, (sample: Sample) => Check> = {
  hessianTimes: ({ P, x, d }) => ({
    compute: (b) => b.hessianTimes(b.num.vector(x), b.num.vector(d)),
    truth: hessianTimes(P, x, d),
  }),
  solve: ({ P, x, d }) => ({ compute: (b) => b.solve(b.num.vector(x), b.num.vector(hessianTimes(P, x, d))), truth: d }),
  dualNorm({ P, x, d }) {
    const g = hessianTimes(P, x, d);
    return {
      compute: (b) => [b.dualNorm(b.num.vector(g), b.num.vector(x))].map((norm) => b.num.mul(norm, norm)),
      truth: [dot(g, d)],
    };
  },
  leverage({ P, x }) {
    // By Cramer's rule, with the cross products of H's rows as its adjugate.
    const pad = (v: Vector, last = Rational.ZERO) => (v.length === 3 ? v : [...v, last]);
    const rows = x.map((_, j) => pad(hessianTimes(P, x, zeros(x.length).with(j, Rational.ONE))));
    const H = rows.length === 3 ? rows : [...rows, pad(zeros(2), Rational.ONE)];
    const cross = (u: Vector, v: Vector) =>
      u.map((_, j) => u[(j + 1) % 3].mul(v[(j + 2) % 3]).sub(u[(j + 2) % 3].mul(v[(j + 1) % 3])));
    const adjugate = H.map((_, j) => cross(H[(j + 1) % 3], H[(j + 2) % 3]));
    const form = (a: Vector) =>
      dot(
        a,
        adjugate.map((row) => dot(row, a)),
      ).div(dot(H[0], adjugate[0]));
    return {
      compute: (b) => b.leverage(b.num.vector(x)),
      truth: inverseSlacks(P, x).map((r, i) => form(pad(P.A[i])).mul(r).mul(r)),
    };
  },
  central({ P, x, d }) {
    const truth = towardFacet(P, x, d, "1/3");
    return { compute: (b) => b.central(b.num.vector(tiltAt(P, truth))), truth };
  },
  lineSearch({ P, x }) {
    const [g1, g2] = tiltAt(P, x);
    const level = zeros(x.length)
      .with(0, g2.sign === 0 && g1.sign === 0 ? Rational.ONE : g2)
      .with(1, g1.neg());
    const start = towardFacet(P, x, level, "1/3");
    return { compute: (b) => b.lineSearch(b.num.vector(start), b.num.vector(difference(start, x))), truth: x };
  },
};

/** The point along d where the first slack to vanish keeps that share. */
function towardFacet(P: Polytope, x: Vector, d: Vector, share: string): Vector {
  const falls = inverseSlacks(P, x).map((r, i) => r.mul(dot(P.A[i], d)).neg());
  return along(x, Rational.ONE.sub(exactly(share)).div(falls.reduce((a, b) => (a.compare(b) > 0 ? a : b))), d);
}

const exactBarrier = (P: Polytope, x: Vector, rung = QUICK_RUNGS - 1) =>
  new ExactBarrier(P, x, RUNGS[rung], new WarmStarts());

describe.each(Object.keys(OPERATIONS))("%s", (name) => {
  const checks = SAMPLES.map((sample) => ({ ...sample, ...OPERATIONS[name](sample) }));

  test.each([0, 1, FINE_RUNG, QUICK_RUNGS])("encloses the true value on rung %i", (rung) => {
    const enclosed = checks.filter(({ prepared, compute, truth }) => {
      const barrier = prepared.barrier(rung);
      const ranges = compute(barrier).map((entry) => barrier.num.enclosure(entry)?.bounds(0));
      expect(ranges.map((range, j) => !range || contains(range, truth[j]))).not.toContain(false);
      return ranges.every((range) => range && range[1].sub(range[0]).toNumber() < 1e-3);
    });
    expect(enclosed.length).toBeGreaterThanOrEqual(rung < FINE_RUNG ? checks.length / 2 : checks.length);
  });

  test("is exact in exact arithmetic, and close in decimals", () => {
    for (const { P, x, compute, truth } of checks.slice(0, 6)) {
      const orders = compute(exactBarrier(P, x)).map((entry, j) => exact.compare(entry, truth[j]));
      expect(orders).toEqual(truth.map(() => 0));
      const rounded = compute(decimalBarrier(P, x, 60));
      truth.forEach((value, j) => {
        const [entry, wanted] = [rounded[j], value.toNumber()];
        expect(Math.abs(entry.toNumber() - wanted)).toBeLessThan(1e-12 * (1 + Math.abs(wanted)));
      });
    }
  });
});

test("drift is the distance from yⁿ to x*, for the cycle's own step lengths", () => {
  for (const { x, prepared } of SAMPLES) {
    const barrier = prepared.barrier(FINE_RUNG + 1);
    const { num } = barrier;
    const v = num.vector(x);
    const y = barrier.cycle(v);
    const nu = barrier.conjugateDirections(v).map((d, k) => {
      const step = num.difference(y[k + 1], y[k]);
      return num.div(num.dot(barrier.hessianTimes(v, d), step), barrier.norm(d, v));
    });
    const gap = num.sub(barrier.drift(v, undefined, nu), barrier.distance(y[x.length], barrier.newtonPoint(v), v));
    const { lo, hi } = num.enclosure(gap)!;
    expect([lo <= 0, hi >= 0, hi - lo < 1e-50]).toEqual([true, true, true]);
  }
});

const PENTAGON = {
  A: ["1 0", "0 1", "-1 -2", "-3 -1", "1 -1"].map((row) => row.split(" ").map(exactly)),
  b: [0, 0, -4, -6, -1].map(exactly),
  copies: [1, 1, 1, 1, 1],
};
const INSIDE = ["1/2", "1/2"].map(exactly);
const VERTEX = ["8/5", "6/5"].map(exactly);

test.each([
  ["1e-10", 0],
  ["1e-25", 1],
  ["1e-60", FINE_RUNG],
  ["1e-300", QUICK_RUNGS],
])("the central path is followed to within %s of a vertex", (share, rung) => {
  const truth = along(VERTEX, exactly(share), difference(INSIDE, VERTEX));
  const barrier = new PreparedPolytope(PENTAGON, INSIDE).barrier(rung);
  const x = barrier.central(barrier.num.vector(tiltAt(PENTAGON, truth)));
  expect(x.map((entry, j) => contains(barrier.num.enclosure(entry)!.bounds(0), truth[j]))).toEqual([true, true]);
});

test("a tiny c moves the central point from ω by about −H⁻¹c", () => {
  const barrier = new PreparedPolytope(PENTAGON, INSIDE).barrier(QUICK_RUNGS);
  const c = barrier.num.vector(["1e-300", "-2e-300"].map(exactly));
  const moved = barrier.num.div(barrier.distanceToCenter(barrier.central(c)), barrier.dualNorm(c, barrier.center()));
  expect(barrier.num.toNumber(moved)).toBe(1);
});

test("nothing is known at a point outside P, in any arithmetic", () => {
  const prepared = new PreparedPolytope(PENTAGON, INSIDE);
  const barriers: Barrier<unknown>[] = [
    ...RUNGS.slice(0, QUICK_RUNGS + 1).map((_, rung) => prepared.barrier(rung)),
    new Float64Barrier(PENTAGON, INSIDE),
    decimalBarrier(PENTAGON, INSIDE, 30),
    exactBarrier(PENTAGON, INSIDE),
  ];
  for (const barrier of barriers) {
    const { num } = barrier;
    const [x, zero] = [num.vector([5, 5].map(exactly)), [num.zero, num.zero]];
    const values = [
      barrier.minimizer({ point: x, basis: [] }),
      barrier.modelMinimizer(x, { point: zero, basis: [] }),
      barrier.lineSearch(x, zero),
      barrier.lineSearch(x, x),
      barrier.hessianTimes(x, zero),
      barrier.solve(x, zero),
      barrier.leverage(x),
      [barrier.dualNorm(zero, x), barrier.drift(x, undefined, zero)],
    ];
    expect(new Set(values.flat().map((value) => num.toNumber(value))), num.name).toEqual(new Set([NaN]));
  }
});

test("float64 knows no solution of a singular system, but solves one with a heavy row", () => {
  const solve = (...U: number[][]) => float64.factor(U).solve([1, 1]);
  expect(solve([1, 2, 3], [2, 4, 6])).toEqual([NaN, NaN]);
  expect(solve([0.1], [0.3])).toEqual([NaN, NaN]);
  const [a, b] = float64
    .factor([
      [1e20, 1, 0],
      [1e20, 0, 1],
    ])
    .solve([1, -1]);
  expect([a, b].map((entry) => entry.toFixed(10))).toEqual(["1.0000000000", "-1.0000000000"]);
});

test("Newton's method reports the decrement of the point where it stopped", () => {
  const restriction = { slacks: [1, 1, 2], changes: [[1, -1, -1]], weights: new Weights(float64) };
  const { z, decrement } = descend(float64, restriction);
  expect(decrement).toBeLessThan(1e-7);
  expect(modelAt(float64, restriction, z).decrement).toBe(decrement);
});

test("ω is enclosed when the error of the last Newton step is far above all rounding", () => {
  // Precision only steers. These intervals keep 256 bits, but stop after one step from a guess in doubles.
  const hasty = Object.create(RUNGS[FINE_RUNG], { precision: { value: 80 } }) as (typeof RUNGS)[number];
  const widths = Array.from({ length: 60 }, (_, seed) => {
    const { interior, ...P } = drawOnce((random) => drawPolytope(random, { maxDim: 3 }), seed);
    const finest = new PreparedPolytope(P, interior).barrier(QUICK_RUNGS);
    return new EnclosingBarrier(hasty, P, () => interior).center().map((entry, j) => {
      const [lo, hi] = hasty.enclosure(entry)!.bounds(0);
      const truth = finest.num.enclosure(finest.center()[j])!.bounds(0);
      expect(lo.compare(truth[1]) <= 0 && truth[0].compare(hi) <= 0, `seed ${seed}`).toBe(true);
      return hi.sub(lo).toNumber();
    });
  }).flat();
  expect(widths.filter((width) => width > 1e-40 && width < 1e-25).length).toBeGreaterThan(widths.length / 2);
});

test("conjugate directions are unknown outside P, and where exact arithmetic cannot factor", () => {
  const exactOne = exactBarrier(PENTAGON, INSIDE);
  for (const barrier of [exactOne, new PreparedPolytope(PENTAGON, INSIDE).barrier(0)] as Barrier<unknown>[]) {
    const directions = barrier.conjugateDirections(barrier.num.vector([5, 5].map(exactly)));
    expect(directions.flat().map((entry) => barrier.num.toNumber(entry))).toEqual([NaN, NaN, NaN, NaN]);
  }
  const irrational = exact.along(INSIDE, exact.sqrt(exactly("2e-20")), [exact.one, exact.one]);
  expect(exactOne.conjugateDirections(irrational)[1]).toEqual([null, null]);
});
