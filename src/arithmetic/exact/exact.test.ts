import fc from "fast-check";
import { expect, test } from "vitest";
import type { Arithmetic } from "../arithmetic.js";
import { spending } from "../budget.js";
import { FixedIntervals } from "../intervals/fixed-intervals.js";
import { rank } from "../rational/elimination.js";
import { parseRational } from "../rational/parse-rational.js";
import { Rational } from "../rational/rational.js";
import { exact as num, type Exact } from "./exact.js";

const of = (text: string) => num.of(parseRational(text));
const root = (text: string) => num.sqrt(of(text));
const small = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 9 }))
  .map(([p, q]) => Rational.of(p, q));

test("ties between roots are found", () => {
  expect(num.compare(num.mul(root("2"), root("3")), root("6"))).toBe(0);
  expect(num.compare(num.add(root("2"), root("3")), num.sqrt(num.add(of("5"), num.mul(of("2"), root("6")))))).toBe(0);
  expect(num.compare(num.div(num.one, num.add(root("2"), root("2"))), root("1/8"))).toBe(0);
  expect(num.compare(root("2"), root(`2.${"0".repeat(500)}1`))).toBe(-1);
});

test("what is out of reach is unknown", () => {
  expect([
    root("-1"),
    num.log(of("2")),
    num.div(num.one, num.sub(root("2"), root("2"))),
    num.mul(num.zero, null),
  ]).toEqual([null, null, null, null]);
  expect(num.compare(num.log(num.one), num.zero)).toBe(0);
});

test("a formula with nested roots has the sign and value that intervals find", () => {
  const formula = <T>(arithmetic: Arithmetic<T>, numbers: Rational[]): T => {
    const [a, b, c, d] = arithmetic.vector(numbers);
    const inner = arithmetic.sub(a, arithmetic.sqrt(arithmetic.abs(b)));
    return arithmetic.div(arithmetic.add(c, arithmetic.sqrt(arithmetic.abs(inner))), arithmetic.max(inner, d));
  };
  const intervals = new FixedIntervals(256);
  fc.assert(
    fc.property(fc.array(small, { minLength: 4, maxLength: 4 }), (numbers) => {
      const [value, interval] = [formula(num, numbers), formula(intervals, numbers)];
      fc.pre(intervals.compare(interval, intervals.zero) !== undefined);
      expect(num.compare(value, num.zero)).toBe(intervals.compare(interval, intervals.zero));
      expect(num.toNumber(value) / intervals.toNumber(interval)).toBeCloseTo(1, 14);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("the factor solves UUᵀx = g and conjugates the axes, or is unknown just when U is singular", () => {
  const systems = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 6 }))
    .chain(([n, m]) =>
      fc.array(fc.array(small, { minLength: m + 1, maxLength: m + 1 }), { minLength: n, maxLength: n }),
    );
  fc.assert(
    fc.property(systems, (rows) => {
      const [U, g] = [rows.map((row) => row.slice(1)), rows.map((row) => row[0])];
      const factor = num.factor(U);
      if (rank(U) < U.length) {
        expect(factor.solve(g)).toEqual(g.map(() => null));
        return;
      }
      const H = U.map((row) => num.product(U, row));
      const isZero = (x: Exact) => num.compare(x, num.zero) === 0;
      const d = factor.conjugateAxes().map((vector) => [...vector, ...g.slice(vector.length).map(() => num.zero)]);
      const conjugate = d.every((di, i) => d.slice(0, i).every((dj) => isZero(num.dot(dj, num.product(H, di)))));
      const unit = d.every((di, i) => isZero(num.sub(di[i], num.one)));
      expect([d.length, conjugate, unit]).toEqual([g.length, true, true]);
      expect(num.difference(num.product(H, factor.solve(g)), g).map(isZero)).toEqual(g.map(() => true));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a number too long to work with spoils no later work, even with no budget", () => {
  const long = { numerator: 1n << 3_000_000n, denominator: 1n };
  spending({ left: Infinity }, () => {
    expect(num.mul(long, long)).toBeNull();
    expect(num.compare(num.add(num.one, num.one), of("2"))).toBe(0);
  });
});

test("a number too long to reduce has bounds, but no spelling", () => {
  const long = { numerator: 3n ** 100_000n, denominator: 3n ** 100_000n + 1n };
  for (const x of [long, num.add(long, root("2")), num.sqrt(long)]) {
    expect(num.enclosure(x).exact === undefined).toBe(true);
    expect(num.enclosure(x).lo).toBeGreaterThan(0.99);
  }
});
