import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimals, decimalToRational, rationalToDecimal } from "../decimal.js";
import { float64 } from "../float64.js";
import { parseRational } from "../rational/parse-rational.js";
import { Rational } from "../rational/rational.js";
import { dot } from "../rational/vectors.js";
import { FixedIntervals } from "./fixed-intervals.js";
import { floatIntervals } from "./float-intervals.js";
import type { Intervals } from "./intervals.js";
import { LongIntervals } from "./long-intervals.js";
import { pairIntervals } from "./pair-intervals.js";

// Twelve bits make every rounding matter.
const ARITHMETICS: Intervals<unknown>[] = [
  floatIntervals,
  pairIntervals,
  new FixedIntervals(256),
  new FixedIntervals(512),
  new FixedIntervals(960),
  new LongIntervals(2048),
  new LongIntervals(12),
  new LongIntervals(133),
];
const OPTIONS = { seed: 1, numRuns: 300 };

const exponents = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -3, max: 3 }) },
  { weight: 1, arbitrary: fc.integer({ min: -330, max: 310 }) },
);
const rationals = fc
  .tuple(fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n }), fc.bigInt({ min: 1n, max: 10n ** 18n }), exponents)
  .map(([p, q, k]) => Rational.of(p, q).mul(Rational.scientific(1n, k)));

/** A middle, a radius relative to it, and which end or inner point of the result to test. */
const operands = fc.record({
  middle: rationals,
  share: fc
    .constantFrom("0", "0", "1e-285", "1e-80", "1e-31", "1e-16", "1e-5", "0.3", "0.999999999999999", "2")
    .map(parseRational),
  position: fc.constantFrom("0", "1", "1/2").map(parseRational),
});
type Operand = typeof operands extends fc.Arbitrary<infer T> ? T : never;

// The reference must be finer than the narrowest kind here, whose 2,048 bits are 617 digits.
const Reference = Decimal.clone({ precision: 700 });
const EXPONENTIALS = ["-700", "-3.3", "-1e-25", "0", "0.031", "0.032", "30", "7/3"]
  .map(parseRational)
  .map((x) => [x, decimalToRational(rationalToDecimal(Reference, x).exp())]);
const LOGARITHMS = ["1e-30", "0.3", "0.94", "0.999999999999", "1.000000000000000000001", "1.06", "2", "7/3", "1e40"]
  .map(parseRational)
  .map((x) => [x, decimalToRational(rationalToDecimal(Reference, x).ln())]);

const NEAR_ZERO = ["-0.9", "-0.03", "-1e-30", "0", "1e-9", "0.064", "7/3"].map(parseRational).map((x) => {
  const a = rationalToDecimal(Reference, x);
  return { x, log1p: decimalToRational(a.plus(1).ln()), expm1: decimalToRational(a.exp().minus(1)) };
});

test.each([float64, decimals(30)])("log1p and expm1 keep their digits near 0 in $name", (num) => {
  for (const name of ["log1p", "expm1"]) {
    for (const { x, [name]: truth } of NEAR_ZERO) {
      const error = num.toNumber(num.sub(num[name](num.of(x)), num.of(truth)));
      expect(Math.abs(error)).toBeLessThanOrEqual(2 ** (8 - num.precision) * Math.abs(truth.toNumber()));
    }
  }
  expect(num.toNumber(num.log1p(num.neg(num.one)))).toBeNaN();
});

describe.each(ARITHMETICS)("$name", (num) => {
  const boundsOf = (x: unknown) => num.enclosure(x)?.bounds(0);

  /** An interval and a number in it, most often one of its very ends. */
  function realise({ middle, share, position }: Operand) {
    const interval = share.sign === 0 ? num.of(middle) : num.widen(num.of(middle), num.of(middle.mul(share)));
    const range = boundsOf(interval);
    fc.pre(range !== undefined);
    return { interval, x: range![0].add(position.mul(range![1].sub(range![0]))) };
  }

  /** Unknown contains everything, so each law also has to be put to the test often enough. */
  function law<T>(name: string, arbitrary: fc.Arbitrary<T>, check: (input: T) => boolean | undefined) {
    test(name, () => {
      let tested = 0;
      fc.assert(
        fc.property(arbitrary, (input) => {
          const holds = check(input);
          if (holds !== undefined) tested++;
          return holds !== false;
        }),
        OPTIONS,
      );
      expect(tested).toBeGreaterThan(OPTIONS.numRuns / 5);
    });
  }

  function contains(interval: unknown, x: Rational) {
    const range = boundsOf(interval);
    return range && range[0].compare(x) <= 0 && x.compare(range[1]) <= 0;
  }

  function containsRoot(interval: unknown, square: Rational) {
    const range = boundsOf(interval);
    if (!range) return undefined;
    const [lo, hi] = range;
    return (
      square.sign >= 0 &&
      (lo.sign <= 0 || lo.mul(lo).compare(square) <= 0) &&
      hi.sign >= 0 &&
      square.compare(hi.mul(hi)) <= 0
    );
  }

  law("conversion contains the rational", rationals, (x) => contains(num.of(x), x));

  law("widening reaches both ways", fc.tuple(operands, operands), (pair) => {
    const [a, b] = pair.map(realise);
    const wide = num.widen(a.interval, b.interval);
    return contains(wide, a.x.add(b.x)) && contains(wide, a.x.sub(b.x));
  });

  const BINARY = {
    add: (x: Rational, y: Rational) => x.add(y),
    sub: (x: Rational, y: Rational) => x.sub(y),
    mul: (x: Rational, y: Rational) => x.mul(y),
    div: (x: Rational, y: Rational) => x.div(y),
    max: (x: Rational, y: Rational) => (x.compare(y) > 0 ? x : y),
    min: (x: Rational, y: Rational) => (x.compare(y) < 0 ? x : y),
  };
  for (const name of Object.keys(BINARY) as (keyof typeof BINARY)[]) {
    law(`${name} contains the exact result`, fc.tuple(operands, operands), (pair) => {
      const [a, b] = pair.map(realise);
      const result = num[name](a.interval, b.interval);
      return boundsOf(result) && contains(result, BINARY[name](a.x, b.x));
    });
  }

  law("abs and neg contain the exact result", operands, (operand) => {
    const { interval, x } = realise(operand);
    return contains(num.abs(interval), x.abs()) && contains(num.neg(interval), x.neg());
  });

  law("sqrt contains the root", operands, (operand) => {
    const { interval, x } = realise(operand);
    return containsRoot(num.sqrt(interval), x);
  });

  law(
    "sum, dot and length contain the exact result",
    fc.array(fc.tuple(operands, operands), { maxLength: 4 }),
    (pairs) => {
      const [a, b] = [0, 1].map((side) => pairs.map((pair) => realise(pair[side])));
      const [boxA, boxB] = [a, b].map((side) => side.map(({ interval }) => interval));
      const [x, y] = [a, b].map((side) => side.map(({ x }) => x));
      const total = x.reduce((sum, entry) => sum.add(entry), Rational.ZERO);
      const results = [
        contains(num.sum(boxA), total),
        contains(num.dot(boxA, boxB), dot(x, y)),
        containsRoot(num.length(boxA), dot(x, x)),
      ];
      return !results.includes(false) && (results.includes(undefined) ? undefined : true);
    },
  );

  law("a comparison is true of all members", fc.tuple(operands, operands, fc.boolean()), ([first, second, close]) => {
    const [a, b] = [first, close ? { ...second, middle: first.middle.add(first.middle.mul(first.share)) } : second].map(
      realise,
    );
    const order = num.compare(a.interval, b.interval);
    return order === undefined ? undefined : order === a.x.compare(b.x);
  });

  law("the printed doubles are bounds", operands, (operand) => {
    const { interval, x } = realise(operand);
    const { lo, hi } = num.enclosure(interval)!;
    if (!Number.isFinite(lo) || !Number.isFinite(hi)) return undefined;
    return parseRational(String(lo)).compare(x) <= 0 && x.compare(parseRational(String(hi))) <= 0;
  });

  test("log contains decimal.js's logarithm at 700 digits, and is narrow", () => {
    for (const [x, truth] of LOGARITHMS) {
      const result = num.log(num.of(x));
      expect(contains(result, truth), `ln ${x}`).toBe(true);
      const { lo, hi } = num.enclosure(result)!;
      if (num.name !== "12-bit intervals") expect((hi - lo) / Math.max(1, Math.abs(hi))).toBeLessThan(1e-12);
    }
  });

  test("exp contains decimal.js's exponential at 700 digits, and is narrow", () => {
    for (const [x, truth] of EXPONENTIALS) {
      const result = num.exp(num.of(x));
      expect(contains(result, truth), `exp ${x}`).toBe(true);
      const { lo, hi } = num.enclosure(result)!;
      if (num.name !== "12-bit intervals") expect((hi - lo) / Math.max(1, hi)).toBeLessThan(1e-10);
    }
  });

  test.each(["log1p", "expm1"])("%s contains the true value, and keeps its digits near 0", (name) => {
    for (const { x, [name]: truth } of NEAR_ZERO) {
      const result = num[name](num.of(x));
      expect(contains(result, truth), `${name} ${x}`).toBe(true);
      const { lo, hi } = num.enclosure(result)!;
      if (num.name !== "12-bit intervals") expect((hi - lo) / Math.max(1e-40, Math.abs(hi))).toBeLessThan(1e-11);
    }
  });

  test("exp of a wide interval contains that of its ends", () => {
    const wide = num.exp(num.widen(num.of(Rational.of(4, 3)), num.one));
    expect(contains(wide, EXPONENTIALS.at(-1)![1])).toBe(true);
  });

  test("exp of a huge number is unknown, and of its negative tiny", () => {
    const huge = num.of(parseRational("1e100"));
    expect(num.enclosure(num.exp(huge))).toBeUndefined();
    const { lo, hi } = num.enclosure(num.exp(num.neg(huge)))!;
    expect([lo <= 0, hi > 0, hi < 1e-70]).toEqual([true, true, true]);
  });

  test("what is undefined is unknown, and stays so", () => {
    const around = num.widen(num.zero, num.one);
    const { unknown, zero, one } = num;
    const undefinedResults = [
      num.div(one, around),
      num.div(zero, zero),
      num.sqrt(around),
      num.log(around),
      num.log(zero),
      num.log1p(around),
      num.log1p(num.of(Rational.of(-3))),
    ];
    const spread = (["add", "sub", "mul", "div", "min", "max", "widen"] as const).flatMap((name) => [
      num[name](unknown, one),
      num[name](zero, unknown),
    ]);
    const kernels = [
      num.abs(unknown),
      num.exp(unknown),
      num.expm1(unknown),
      num.midpoint(unknown),
      num.dot([zero], [unknown]),
      num.sum([unknown]),
      num.length([one, unknown]),
    ];
    for (const result of [...undefinedResults, ...spread, ...kernels]) {
      expect(num.enclosure(result)).toBeUndefined();
      expect(num.compare(result, num.of(Rational.of(5)))).toBeUndefined();
      expect(num.compare(result, zero)).toBeUndefined();
    }
  });

  test("never reports a tie", () => {
    expect(num.compare(num.one, num.one)).toBeUndefined();
  });
});

test("long intervals keep their digits at any scale, and compare what is too large to spell", () => {
  const num = new LongIntervals(133);
  const tiny = num.exp(num.of(Rational.of(-1e9)));
  const huge = num.div(num.one, tiny);
  expect([num.compare(tiny, num.zero), num.compare(huge, num.add(huge, huge))]).toEqual([1, -1]);
  expect(num.toNumber(num.log(num.sqrt(huge)))).toBe(5e8);
  expect(num.enclosure(huge)).toBeUndefined();
  expect(
    num
      .enclosure(tiny)!
      .bounds(0)
      .map((end) => end.sign),
  ).toEqual([0, 1]);
});
