import { describe, expect, test } from "vitest";
import { exact } from "../src/arithmetic/exact/exact.js";
import type { Intervals } from "../src/arithmetic/intervals/intervals.js";
import { LongIntervals } from "../src/arithmetic/intervals/long-intervals.js";
import { Rational } from "../src/arithmetic/rational/rational.js";
import { along, axes, zeros, type Vector } from "../src/arithmetic/rational/vectors.js";
import type { Barrier } from "../src/barrier/barrier.js";
import { Float64Barrier } from "../src/barrier/float64-barrier.js";
import { hasCopies, type Polytope } from "../src/barrier/polytope.js";
import { Weights } from "../src/barrier/weights.js";
import { EnclosingBarrier, WarmStarts } from "../src/certify/enclosing-barrier.js";
import { ExactBarrier } from "../src/certify/exact-barrier.js";
import { FINE_RUNG, PAIR_RUNG, RUNGS } from "../src/certify/prepared-polytope.js";
import { evaluable, writtenOut, type Case } from "../src/claim/case.js";
import { partsOf } from "../src/claim/evaluate.js";
import { formula } from "../src/claim/formula/formula.js";
import { WORDS } from "../src/claim/formula/words.js";
import { decimalBarrier } from "../src/claim/unproved.js";
import { drawOnce, seedFrom, smallIntegers } from "../src/generators/draws.js";
import { CenteredBarrier } from "../src/search/climb/tape-barrier.js";
import { Tape } from "../src/search/climb/tape.js";
import { SEED } from "../src/testing/settings.js";

// A row with copies must mean just what the same rows mean when they are written out.

/** Exact arithmetic reaches these: they need no logarithm, and no minimiser but ω. */
const ALGEBRAIC = [
  "m + n + (1 + dot(x, x))^(m / 2)",
  "sum(abs(u)) + min(u) + max(u) + sum(d)",
  "dot(u, slacks(x)) + dot(u, changes(d)) + dot(d, combine(u))",
  "length(u) + sqrt(m)",
  "norm(x - omega, omega) + norm(d, y)",
  "dot(d, grad(x) + hess(x, d) + solve(x, d) + newton(x) + modelgrad(y, x))",
  "dualnorm(d, x) + decrement(y)",
  "dot(u, leverage(x)) + max(leverage(x))",
  "dot(d, modelminimizer(y, S))",
  "slacks(x)[i] + dot(d, combine(unit(i))) + sum(unit(i) * u)",
  "dot(d, grad(x, Q) + hess(x, d, Q) + solve(x, d, Q) + newton(x, Q)) + dot(u, slacks(x, Q) + leverage(x, Q))",
  "norm(x - y, x, Q) + dualnorm(d, x, Q) + decrement(x, Q)",
  "dot(u, leverage(x, weighted(w))) + decrement(x, weighted(1 + unit(i)))",
];
const OTHERS = [
  "F(x)",
  "f(x)",
  "sum(log(slacks(x)) + exp(u))",
  "sum(log1p(abs(u)) + expm1(u))",
  "logdet(x) + logdet(x, Q) + F(x, Q)",
  "dot(d, center(Q) + center(cut(d, 0, m)) + center(weighted(w)))",
  "dot(d, central(d))",
  "dot(d, linesearch(x, d) + minimizer(S))",
  "dot(d, cycle(x) + cycle(x, D)) + excursion(x, D)",
  "drift(x, D, y)",
  "dot(d, cgfr(x) + cgpr(x) + pcgfr(x) + pcgpr(x))",
];
const EXPRESSIONS = [...ALGEBRAIC, ...OTHERS];
const CLAIM = formula(
  [
    "for x, y in P; for d in R^n; for u in R^m; for D in bases; for S in subspaces; for i in rows; for w in [0, 1]^m",
    "let Q = cut(d, dot(d, x) - 1, 1/3, shifted(u / 9, weighted(u^2)))",
    ...EXPRESSIONS.map((expression) => `then ${expression} <= 0`),
  ].join("\n"),
);

/** The axes and two more rows, each with a few copies. The last balances the others, so that ω is 0. */
function drawWeighted(run: number): Case {
  return drawOnce(
    (random) => {
      const n = 2 + (run % 2);
      const rows = [...axes(n), smallIntegers(random, n).map((entry) => entry.abs())];
      const copies = [3, ...rows.map((_, i) => random.nextInt(i < n ? 1 : 2, 3))];
      const balance = rows.reduce((sum, row, i) => along(sum, Rational.of(-copies[i]), row), zeros(n));
      const b = copies.map((count, i) => Rational.of(i < rows.length ? -1 : -count));
      const point = () => zeros(n).map((_, j) => Rational.of(random.nextInt(1, 9), 450 + 10 * j));
      const [x, y, d] = [point(), point().map((entry) => entry.neg()), smallIntegers(random, n)];
      const u = b.map((_, i) => Rational.of(random.nextInt(1, 9), i % 2 ? 7 : -7));
      const w = u.map((entry) => entry.abs().div(Rational.of(2))).with(n, Rational.ZERO);
      const D = axes(n).map((axis) => axis.with(0, Rational.ONE));
      const inputs = { x, y, d, u, D, i: 1, w, S: { point: x, basis: D.slice(1) } };
      return { polytope: { A: [...rows, balance], b, copies }, inputs };
    },
    seedFrom(SEED, run),
  );
}

const CASES = [0, 1].map(drawWeighted);

type Make = (P: Polytope, start: Vector) => Barrier<unknown>;

const inIntervals =
  (num: Intervals<unknown>): Make =>
  (P, start) =>
    new EnclosingBarrier(num, P, () => start);
const onTape: Make = (P) => {
  const tape = new Tape();
  const copies = hasCopies(P) ? P.copies.map((count) => tape.near(count)) : undefined;
  return new CenteredBarrier(tape, { A: P.A.map((row) => tape.vector(row)), b: tape.vector(P.b), copies });
};

/** The value of expression k, computed when it is asked for. */
function valuesOn<T>(barrier: Barrier<T>, { inputs }: Case): (k: number) => T {
  const parts = partsOf(CLAIM, barrier, inputs);
  return (k) => parts[k].sides().lhs;
}

/** For expression k, its value with copies and its value written out. */
function bothWays(instance: Case, make: Make, makeWeighted = make) {
  const [weighted, listed] = [evaluable(CLAIM, instance), writtenOut(CLAIM.inputs, instance)];
  const barrier = makeWeighted(weighted.polytope, instance.inputs.x);
  const ways = [valuesOn(barrier, weighted), valuesOn(make(listed.polytope, instance.inputs.x), listed)];
  return { num: barrier.num, pair: (k: number) => ways.map((value) => value(k)) };
}

function firstDisagreement(instance: Case, make: Make, makeWeighted = make): string | undefined {
  const { num, pair } = bothWays(instance, make, makeWeighted);
  const agrees = ([a, b]: number[]) => Math.abs(a - b) < 1e-9 * (1 + Math.abs(b));
  return EXPRESSIONS.find((_, k) => !agrees(pair(k).map((value) => num.toNumber(value))));
}

test("every word of the language is compared", () => {
  const used = new Set(CLAIM.formula.match(/\w+/g));
  expect([...WORDS.keys()].filter((word) => !used.has(word))).toEqual([]);
});

describe("a case with copies agrees with the same case written out", () => {
  test.each<[string, Make, number]>([
    ["float64", (P, start) => new Float64Barrier(P, start), 2],
    ["decimals", (P, start) => decimalBarrier(P, start, 18), 1],
    ["the climb's arithmetic", onTape, 2],
  ])("in %s", (_, make, runs) => {
    for (const instance of CASES.slice(0, runs)) expect(firstDisagreement(instance, make)).toBeUndefined();
  });

  test.each([...RUNGS.slice(0, FINE_RUNG + 1), new LongIntervals(128)])("in $name", (num) => {
    for (const instance of CASES.slice(0, num.cost > 0 ? 1 : 2)) {
      const { pair } = bothWays(instance, inIntervals(num));
      EXPRESSIONS.forEach((expression, k) => {
        const [a, b] = pair(k);
        const { lo, hi } = num.enclosure(num.sub(a, b)) ?? { lo: -Infinity, hi: Infinity };
        expect(lo <= 0 && 0 <= hi, expression).toBe(true);
        // Conjugate gradients lose most of what float64 intervals have.
        if (num === RUNGS[0] && expression.includes("cgfr")) return;
        expect(hi - lo, expression).toBeLessThan(2 ** (-num.precision / 3));
      });
    }
  });

  test("in exact arithmetic", () => {
    const { pair } = bothWays(CASES[0], (P, start) => new ExactBarrier(P, start, RUNGS[FINE_RUNG], new WarmStarts()));
    ALGEBRAIC.forEach((expression, k) => {
      const [a, b] = pair(k);
      expect(exact.compare(a, b), expression).toBe(0);
    });
  });
});

test.each([
  ["times", "sum("],
  ["sum", "sum("],
  ["dot", "dot("],
  ["length", "length("],
  ["factor", "solve("],
  ["logOfProduct", "f("],
] as const)("a mutant whose %s ignores one weight is caught at %s…)", (method, word) => {
  const sound = inIntervals(RUNGS[PAIR_RUNG]);
  const mutant: Make = (P, start) => {
    const barrier = sound(P, start);
    const { num, weights } = barrier;
    const wrong = new Weights(num, weights.values!.with(CASES[0].polytope.A.length - 1, num.one));
    Object.assign(weights, { [method]: wrong[method].bind(wrong) });
    return barrier;
  };
  expect(firstDisagreement(CASES[0], sound, mutant)).toContain(word);
});

test("the climb's derivatives by the weights are those of finite differences", () => {
  const instance = evaluable(CLAIM, CASES[0]);
  const { A, copies } = instance.polytope;
  const last = CASES[0].polytope.A.length - 1;
  const at = (weights: number[]) => {
    const tape = new Tape();
    const traced = tape.begin(weights);
    const rows = A.map((row) => tape.vector(row));
    const balance = rows.reduce(
      (sum, row, i) => (i === last ? sum : tape.along(sum, tape.neg(traced[i]), row)),
      rows[0].map(() => tape.zero),
    );
    const b = rows.map((_, i) => tape.neg(i === last ? traced[i] : tape.one));
    const barrier = new CenteredBarrier(tape, { A: rows.with(last, balance), b, copies: traced });
    const valueOf = valuesOn(barrier, instance);
    return EXPRESSIONS.map((_, k) => valueOf(k)).map((value) => ({
      value: value.value,
      ...tape.differentiate(value, traced),
    }));
  };
  const [start, step] = [copies.with(last, copies[last] + 0.3), 1e-5];
  for (const i of [1, last]) {
    const [below, here, above] = [-step, 0, step].map((change) => at(start.with(i, start[i] + change)));
    here.forEach(({ gradient }, k) => {
      const slope = (above[k].value - below[k].value) / (2 * step);
      expect(Math.abs(gradient[i] - slope), EXPRESSIONS[k]).toBeLessThan(1e-6 * (1 + Math.abs(slope)));
    });
  }
});
