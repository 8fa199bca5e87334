import fc from "fast-check";
import { expect, test } from "vitest";
import { DecimalRowBuilder, negatedRow, shortDecimal, vectorOf } from "./decimal-row.js";
import { toExactText, toSignificant } from "./format-rational.js";
import { gcd, integerRoot } from "./integers.js";
import { parseRational } from "./parse-rational.js";
import { Rational, simplestBetween } from "./rational.js";

const OPTIONS = { seed: 1, numRuns: 300 };
const integers = fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n });
const rationals = fc.tuple(integers, fc.bigInt({ min: 1n, max: 10n ** 30n })).map(([p, q]) => Rational.of(p, q));

test("sums and products are those of the cross-multiplied fractions, in lowest terms", () => {
  fc.assert(
    fc.property(rationals, rationals, (x, y) => {
      const bottom = x.denominator * y.denominator;
      expect(x.add(y)).toEqual(Rational.of(x.numerator * y.denominator + y.numerator * x.denominator, bottom));
      expect(x.mul(y)).toEqual(Rational.of(x.numerator * y.numerator, bottom));
      expect(x.sub(x)).toEqual(Rational.ZERO);
    }),
    OPTIONS,
  );
});

test("toNumber rounds as the language reads a literal", () => {
  fc.assert(
    fc.property(integers, fc.integer({ min: -300, max: 330 }), (mantissa, exponent) => {
      expect(Rational.scientific(mantissa, exponent).toNumber()).toBe(Number(`${mantissa}e${exponent}`));
    }),
    OPTIONS,
  );
});

test("a double survives the trip through a rational", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
      // A rational has no −0.
      expect(Rational.fromDouble(x).toNumber()).toBe(x + 0);
    }),
    OPTIONS,
  );
});

test("every spelling of one tenth is one tenth", () => {
  for (const text of ["0.1", "1/10", "1e-1", "+.10", "-2/-20", "10E-2"])
    expect(parseRational(text).toString()).toBe("1/10");
});

test.each(["", ".", "1e", "NaN", "0x10", "1/0", "1e999999999", "1 2"])("%j is refused", (text) => {
  expect(() => parseRational(text)).toThrow(/not a number|zero|limit/);
});

test("a row of short decimals holds the numbers that were written", () => {
  const digits = fc.stringMatching(/^\d{0,12}$/);
  const written = fc
    .tuple(fc.constantFrom("", "-", "+"), digits, digits, fc.integer({ min: -20, max: 20 }), fc.boolean())
    .filter(([, whole, decimals]) => whole + decimals !== "")
    .map(([sign, whole, decimals, exponent, plain]) => ({
      text: `${sign}${whole}${decimals && "."}${decimals}${plain ? "" : `e${exponent}`}`,
      value: Rational.of(
        BigInt(sign + whole + decimals) * 10n ** BigInt(20 + (plain ? 0 : exponent)),
        10n ** BigInt(20 + decimals.length),
      ),
    }));
  const builder = new DecimalRowBuilder();
  fc.assert(
    fc.property(fc.array(written), (entries) => {
      for (const { text } of entries) expect(builder.push(`9${text}9`, 1, text.length + 1)).toBe(true);
      const row = builder.take();
      expect(vectorOf(row)).toEqual(entries.map(({ value }) => value));
      expect(vectorOf(negatedRow(row))).toEqual(entries.map(({ value }) => value.neg()));
    }),
    { ...OPTIONS, numRuns: 100 },
  );
});

test("a short decimal may reach its limit on either side of the point, and no further", () => {
  const read = (text) => shortDecimal(text, 0, text.length)?.toString();
  expect(["9".repeat(50), `.${"0".repeat(48)}1`, "1e46", "1e-45"].map(read)).toEqual([
    "9".repeat(50),
    `1/1${"0".repeat(49)}`,
    `1${"0".repeat(46)}`,
    `1/1${"0".repeat(45)}`,
  ]);
  for (const text of ["9".repeat(51), "1e47", "-", "+.", "1.2.3", "1e+", "e5", "1/2"])
    expect(read(text)).toBeUndefined();
});

test("the gcd of long numbers is Euclid's", () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  const long = fc
    .tuple(fc.bigInt({ min: 0n, max: 10n ** 200n }), fc.bigInt({ min: 0n, max: 600n }))
    .map(([x, k]) => x >> k);
  fc.assert(
    fc.property(long, long, long, (a, b, c) => {
      expect(gcd(a * c, -b * c)).toBe(euclid(a, b) * c);
    }),
    OPTIONS,
  );
});

test("exact text reads back as the same number", () => {
  const decimals = fc.tuple(integers, fc.integer({ min: -60, max: 60 })).map(([p, k]) => Rational.scientific(p, k));
  fc.assert(
    fc.property(fc.oneof(rationals, decimals), (x) => {
      expect(parseRational(toExactText(x)).equals(x)).toBe(true);
    }),
    OPTIONS,
  );
});

test("directed rounding brackets the number within one last digit", () => {
  fc.assert(
    fc.property(rationals, fc.integer({ min: 1, max: 40 }), (x, digits) => {
      const [lo, hi] = (["down", "up"] as const).map((rounding) => parseRational(toSignificant(x, digits, rounding)));
      expect(lo.compare(x) <= 0 && x.compare(hi) <= 0).toBe(true);
      expect(hi.sub(lo).compare(x.abs().mul(Rational.scientific(1n, 1 - digits)))).toBeLessThanOrEqual(0);
    }),
    OPTIONS,
  );
});

test("integerRoot is the floor of the root, beside squares too", () => {
  fc.assert(
    fc.property(fc.bigInt({ min: 1n, max: 10n ** 400n }), (root) => {
      expect([root * root - 1n, root * root, root * (root + 2n)].map(integerRoot)).toEqual([root - 1n, root, root]);
    }),
    OPTIONS,
  );
});

test("simplestBetween finds the least denominator", () => {
  const small = fc
    .tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: 1, max: 40 }))
    .map(([p, q]) => Rational.of(p, q));
  fc.assert(
    fc.property(small, small, (x, y) => {
      const [lo, hi] = x.compare(y) < 0 ? [x, y] : [y, x];
      let q = 1n;
      while (Rational.of(hi.mul(Rational.of(q)).floor(), q).compare(lo) < 0) q++;
      const found = simplestBetween(lo, hi);
      expect([found.denominator, lo.compare(found) <= 0, found.compare(hi) <= 0]).toEqual([q, true, true]);
    }),
    OPTIONS,
  );
});
