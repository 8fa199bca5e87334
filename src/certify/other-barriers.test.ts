import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { decimalToRational, rationalToDecimal } from "../arithmetic/decimal.js";
import { exact } from "../arithmetic/exact/exact.js";
import { solve } from "../arithmetic/rational/elimination.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, axes, difference, dot, zeros, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { Float64Barrier } from "../barrier/float64-barrier.js";
import type { LogBarrier } from "../barrier/log-barrier.js";
import { exactSlacks, type Polytope } from "../barrier/polytope.js";
import { formula } from "../claim/formula/formula.js";
import { decimalBarrier } from "../claim/unproved.js";
import { chance, drawOnce, powerOfTen, smallIntegers } from "../generators/draws.js";
import { drawPolytope } from "../generators/families.js";
import { certified, contains, exactly } from "../testing/cases.js";
import { WarmStarts } from "./enclosing-barrier.js";
import { ExactBarrier } from "./exact-barrier.js";
import { FINE_RUNG, PreparedPolytope, QUICK_RUNGS, RUNGS } from "./prepared-polytope.js";

// True values come from the definitions, in plain fractions, with decimal.js for logarithms and roots. The centre of Q
// is chosen first: its last cut balances all other rows there.

const Long = Decimal.clone({ precision: 150 });
const inDecimals = (name: "ln" | "sqrt", x: Rational) => decimalToRational(rationalToDecimal(Long, x)[name]());
const sum = (terms: Vector) => terms.reduce((a, b) => a.add(b));

type Term = { a: Vector; b: Rational; weight: Rational };
const slackOf = ({ a, b }: Term, x: Vector) => dot(a, x).sub(b);
const combined = (terms: Term[], share: (term: Term) => Rational) =>
  terms.reduce((total, term) => along(total, term.weight.mul(share(term)), term.a), zeros(terms[0].a.length));
const gradientOf = (terms: Term[], x: Vector) => combined(terms, (term) => Rational.ONE.neg().div(slackOf(term, x)));

function determinant([first, ...rest]: Matrix): Rational {
  if (rest.length === 0) return first[0];
  const minor = (j: number) => determinant(rest.map((row) => row.toSpliced(j, 1)));
  return sum(first.map((entry, j) => (j % 2 ? entry.neg() : entry).mul(minor(j))));
}

function drawSample(seed: number, decades: number) {
  return drawOnce((random) => {
    const weight = () => powerOfTen(random, -decades, decades).mul(Rational.of(random.nextInt(1, 7), 3));
    const drawn = drawPolytope(random, { maxDim: 3, families: ["simplex", "box", "cuts"] });
    const P = { ...drawn, copies: drawn.copies.map(() => (chance(random, 0.3) ? random.nextInt(2, 1000) : 1)) };
    const [center, n] = [P.interior, P.interior.length];
    const gone = random.nextInt(0, 2 * P.A.length);
    const w = P.b.map((_, i) => (i === gone ? Rational.ZERO : weight()));
    // The centre lies outside the row that is gone.
    const r = exactSlacks(P, center).map((s, i) => s.mul(Rational.of(i === gone ? -9 : random.nextInt(-3, 9), 4)));
    const rows = P.A.map((a, i) => ({ a, b: P.b[i].sub(r[i]), weight: w[i].mul(Rational.of(P.copies[i])) }));
    const kept = rows.filter((_, i) => i !== gone);
    const cutAt = (a: Vector, slack: Rational, k: Rational) => ({ a, b: dot(a, center).sub(slack), weight: k });
    const [first, k] = [cutAt(smallIntegers(random, n), powerOfTen(random, -decades, 0), weight()), weight()];
    const cuts = [first, cutAt(gradientOf([...kept, first], center), k, k)];
    const terms = [...kept, ...cuts];

    const d = smallIntegers(random, n);
    const x = along(center, exactly("1/2").div(sum(terms.map((t) => dot(t.a, d).abs().div(slackOf(t, center))))), d);
    const hessianTimes = (h: Vector) => combined(terms, (t) => dot(t.a, h).div(slackOf(t, x)).div(slackOf(t, x)));
    const [H, g] = [axes(n).map(hessianTimes), gradientOf(terms, x)];
    const dualSquare = (c: Vector) => dot(c, solve(H, c, n)!);
    const truths = {
      slacks: rows.map((row) => slackOf(row, x)),
      F: [sum(terms.map((term) => term.weight.mul(inDecimals("ln", slackOf(term, x))))).neg()],
      grad: g,
      hess: hessianTimes(d),
      solve: solve(H, d, n)!,
      norm: [inDecimals("sqrt", dot(d, hessianTimes(d)))],
      dualnorm: [inDecimals("sqrt", dualSquare(d))],
      newton: difference(x, solve(H, g, n)!),
      decrement: [inDecimals("sqrt", dualSquare(g))],
      leverage: rows.map((row, i) => w[i].mul(dualSquare(row.a)).div(slackOf(row, x)).div(slackOf(row, x))),
      logdet: [inDecimals("ln", determinant(H))],
      center,
    };
    const build = <T>({ num }: Barrier<T>, base: LogBarrier<T>) =>
      cuts.reduce(
        (Q, cut) => Q.cut(num.vector(cut.a), num.of(cut.b), num.of(cut.weight)),
        base.weighted(num.vector(w)).shifted(num.vector(r)),
      );
    const computed = <T>(barrier: Barrier<T>) =>
      valuesOf(barrier, build(barrier, barrier), barrier.num.vector(x), barrier.num.vector(d));
    return { P, truths, computed };
  }, seed);
}

function valuesOf<T>(barrier: Barrier<T>, Q: LogBarrier<T>, x: Vector<T>, d: Vector<T>) {
  return {
    slacks: Q.signedSlacks(x),
    F: [Q.F(x)],
    grad: Q.gradient(x),
    hess: Q.hessianTimes(x, d),
    solve: Q.solve(x, d),
    norm: [Q.norm(d, x)],
    dualnorm: [Q.dualNorm(d, x)],
    newton: Q.newtonPoint(x),
    decrement: [Q.newtonDecrement(x)],
    leverage: Q.leverage(x),
    logdet: [Q.logDeterminant(x)],
    center: barrier.centerOf(Q),
  };
}

const exactBarrier = (P: Polytope, x: Vector) => new ExactBarrier(P, x, RUNGS[QUICK_RUNGS - 1], new WarmStarts());
const EXTREME = Array.from({ length: 8 }, (_, seed) => drawSample(seed, 9));
const MILD = Array.from({ length: 4 }, (_, seed) => drawSample(seed, 1));

describe("every value of a weighted, shifted and cut barrier", () => {
  test.each([0, 1, FINE_RUNG, QUICK_RUNGS])("is enclosed on rung %i, with weights from 1e-9 to 1e9", (rung) => {
    const samples = rung < QUICK_RUNGS ? [...MILD, ...EXTREME] : EXTREME.slice(0, 1);
    const narrow = samples.filter(({ P, truths, computed }) => {
      const barrier = new PreparedPolytope(P, P.interior).barrier(rung);
      const widths = Object.entries(computed(barrier)).flatMap(([word, values]) =>
        values.map((value, j) => {
          const [range, truth] = [barrier.num.enclosure(value)?.bounds(0), truths[word][j]];
          if (!range) return Infinity;
          // Past this the 150 digits of a logarithm or root are the coarser.
          const slack = exactly(rung < QUICK_RUNGS ? 0 : "1e-120");
          expect(contains([range[0].sub(slack), range[1].add(slack)], truth), word).toBe(true);
          return range[1].sub(range[0]).toNumber() / (1 + truth.abs().toNumber());
        }),
      );
      return Math.max(...widths) < 1e-3;
    });
    expect(narrow.length).toBeGreaterThanOrEqual(rung < FINE_RUNG ? MILD.length : samples.length);
  });

  test("that is a fraction is found in exact arithmetic", () => {
    for (const { P, truths, computed } of [...MILD, ...EXTREME.slice(0, 3)]) {
      const values = computed(exactBarrier(P, P.interior));
      for (const word of ["slacks", "grad", "hess", "solve", "newton", "leverage", "center"]) {
        const orders = values[word].map((value, j) => exact.compare(value, truths[word][j]));
        expect(orders, word).toEqual(truths[word].map(() => 0));
      }
    }
  });

  test.each([
    { name: "float64", samples: MILD, make: (P: Polytope, x: Vector) => new Float64Barrier(P, x) },
    { name: "decimals", samples: EXTREME.slice(0, 2), make: (P: Polytope, x: Vector) => decimalBarrier(P, x, 80) },
  ])("is close in $name", ({ samples, make }) => {
    for (const { P, truths, computed } of samples) {
      const barrier = make(P, P.interior) as Barrier<unknown>;
      for (const [word, values] of Object.entries(computed(barrier))) {
        const wanted = truths[word].map((truth) => truth.toNumber());
        const errors = values.map((value, j) => Math.abs(barrier.num.toNumber(value) - wanted[j]));
        expect(Math.max(...errors), word).toBeLessThan(1e-7 * (1 + Math.max(...wanted.map(Math.abs))));
      }
    }
  });
});

describe("on 0 ≤ t ≤ 4 with the further row t ≥ −1", () => {
  const P = { A: [[1], [1], [-1]].map((row) => row.map(exactly)), b: [0, -1, -4].map(exactly), copies: [1, 3, 1] };
  const start = [Rational.ONE];
  const prepared = new PreparedPolytope(P, start);
  const barriers = [0, FINE_RUNG].map((rung) => prepared.barrier(rung)) as Barrier<unknown>[];
  barriers.push(exactBarrier(P, start), new Float64Barrier(P, start), decimalBarrier(P, start, 16));

  describe.each(barriers.map((barrier) => [barrier.num.name, barrier] as const))("in %s", (_, barrier) => {
    const { num } = barrier;
    const of = (...entries: (number | string)[]) => num.vector(entries.map(exactly));
    const known = (x: Vector<unknown>) => x.filter((entry) => !Number.isNaN(num.toNumber(entry)));
    const knownWords = (Q: LogBarrier<unknown>, t: number) =>
      Object.entries(valuesOf(barrier, Q, of(t), of(1))).flatMap(([word, x]) => (known(x).length > 0 ? [word] : []));

    test("light weights, whose decrement is small everywhere, give an unbounded set no centre", () => {
      expect(known(barrier.centerOf(barrier.weighted(of("1e-9", "1e-9", 0))))).toEqual([]);
    });

    test("an empty or flat set has no centre", () => {
      for (const beta of [5, 4]) expect(known(barrier.centerOf(barrier.cut(of(1), of(beta)[0])))).toEqual([]);
    });

    test("a negative weight leaves nothing defined, even if another undoes it", () => {
      const negative = barrier.weighted(of(1, -1, 1));
      for (const Q of [negative, negative.weighted(of(1, -1, 1)), negative.weighted(of(1, 0, 1))]) {
        expect(knownWords(Q, 1)).toEqual([]);
      }
      expect(knownWords(barrier.cut(of(1), num.zero, num.zero), 1)).toEqual([]);
    });

    test("beyond a cut only the slacks are defined", () => {
      const Q = barrier.weighted(of(1, 0, 1)).cut(of(1), of(2)[0]);
      expect(knownWords(Q, 1).filter((word) => word !== "center")).toEqual(["slacks"]);
    });

    test("with every row gone, nothing needs the Hessian's inverse", () => {
      expect(knownWords(barrier.weighted(of(0, 0, 0)), 9)).toEqual(["slacks", "F", "grad", "hess", "norm"]);
      expect(known([barrier.weighted(of(0, 0, 0)).F([num.unknown])])).toEqual([]);
    });
  });

  test("a weight that may be negative is not taken for 0", () => {
    const barrier = prepared.barrier(FINE_RUNG);
    const { num } = barrier;
    const third = num.of(exactly("1/3"));
    const F = (weight: unknown) => num.toNumber(barrier.weighted([num.one, weight, num.one]).F([num.one]));
    expect(F(num.sub(third, num.add(third, num.of(exactly("1e-200")))))).toBeNaN();
    expect(F(num.mul(third, num.sub(num.one, num.one)))).toBeCloseTo(-Math.log(3), 12);
  });
});

test.each([
  ["cut(g, 1 + 1e-40)", "undefined"],
  ["cut(g, 1)", "undefined"],
  ["cut(g, 1 - 1e-40)", "holds"],
  ["cut(g, 1 - 1e-40, 1e-9, weighted(1e9 * w))", "holds"],
  ["cut(g, dot(g, omega) + 1)", "undefined"],
  ["shifted(-w)", "undefined"],
  ["weighted(w - unit(i))", "undefined"],
  ["cut(-g, -1e60, 1, weighted(w - unit(i)))", "holds"],
])("on the unit square, a claim about the centre of %s is %s", (barrier, outcome) => {
  const claim = formula(
    `claim own; for g in R^n; for w in R^m; for i in rows; let Q = ${barrier}; then center(Q) in Q`,
  );
  // prettier-ignore
  const polytope = { A: [[1, 0], [1, 0], [-1, 0], [0, 1], [0, -1]], b: [0, -1, -1, 0, -1] };
  const { verdict, cause } = certified({ claim: "own", polytope, g: [1, 0], w: [1, 1, 1, 1, 1], i: 3 }, {}, [claim]);
  expect(cause ?? verdict).toBe(outcome);
});
