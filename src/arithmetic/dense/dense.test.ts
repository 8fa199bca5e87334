import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DecimalRowBuilder, vectorOf } from "../rational/decimal-row.js";
import { combination, integerDot, withoutCommonFactor } from "../rational/integer-vectors.js";
import { Rational } from "../rational/rational.js";
import { primitive } from "../rational/vectors.js";
import { DenseCholesky } from "./dense-cholesky.js";
import { DenseMatrix } from "./dense-matrix.js";
import { integerProduct } from "./integer-product.js";
import { entriesOf, integerRow, LimbRow, rowCombination, rowProducts } from "./integer-rows.js";
import { WideMatrix } from "./wide-matrix.js";

/** Small integers, so that doubles are exact; a row is dense or nearly empty, so that both paths of `gram` run. */
function integerRows(m, n, seed) {
  const dense = fc.integer({ min: -9, max: 9 });
  const sparse = fc.oneof({ arbitrary: fc.constant(0), weight: 7 }, { arbitrary: dense, weight: 1 });
  const rowOf = (entry) => fc.array(entry, { minLength: n, maxLength: n });
  return fc.sample(fc.oneof(rowOf(dense), rowOf(sparse)), { numRuns: m, seed });
}

const sum = (terms) => terms.reduce((total, term) => total + term, 0);

describe("the dense kernel", () => {
  it.each([
    [200, 13],
    [1, 1],
    [64, 2],
    [150, 3],
    [7, 11],
  ])("multiplies a %i × %i matrix as the definitions say", (m, n) => {
    const rows = integerRows(m, n, m + n);
    const scales = rows.map((_, i) => (i % 5) - 1);
    const A = DenseMatrix.ofRows(rows);
    const gram = A.gram(scales);
    for (let j = 0; j < n; j++) {
      const expected = rows[0].map((_, k) => (k > j ? 0 : sum(rows.map((a, i) => scales[i] ** 2 * a[j] * a[k]))));
      expect([...gram.row(j)]).toEqual(expected);
    }
    expect([...A.times(rows[0])]).toEqual(rows.map((a) => sum(a.map((entry, j) => entry * rows[0][j]))));
    expect(A.transposeTimes(scales)).toEqual(DenseMatrix.ofColumns(rows).times(scales));
  });

  it("solves with the Gram matrix", () => {
    const A = DenseMatrix.ofRows(integerRows(60, 9, 1));
    const x = [1, -2, 3, 0, 5, 6, -7, 8, 9];
    const g = A.transposeTimes(A.times(x));
    const factor = DenseCholesky.of(A.gram());
    expect([...factor.solve(g)]).toEqual(x.map((entry) => expect.closeTo(entry, 10)));
    expect(factor.dualNorm(g)).toBeCloseTo(Math.hypot(...A.times(x)), 9);
  });

  it("has no factor for a matrix that is not positive definite", () => {
    const H = DenseMatrix.ofRows([[1, 2]]).gram();
    expect(DenseCholesky.of(H)).toBeUndefined();
    expect(DenseCholesky.of(H, 1)).toBeDefined();
    expect(DenseCholesky.of(DenseMatrix.ofRows([[NaN]]))).toBeUndefined();
  });
});

describe("rows held as digits", () => {
  function digitsOf(texts) {
    const builder = new DecimalRowBuilder();
    for (const text of texts) expect(builder.push(text, 0, text.length)).toBe(true);
    return builder.take();
  }
  const upTo = (digits) => fc.bigInt({ min: -(10n ** digits), max: 10n ** digits });
  const integers = fc.oneof(upTo(2n), upTo(40n), upTo(290n), upTo(330n));
  const several = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
  const decimal = fc.tuple(upTo(19n), fc.integer({ min: -24, max: 24 })).map(([p, k]) => `${p}e${k}`);
  const side = fc.tuple(integers, fc.oneof(upTo(20n), upTo(120n))).map(([p, q]) => Rational.of(p, q || 1n));
  const system = several(fc.tuple(several(decimal, 3).map(digitsOf), side), 4);

  it("give the products that BigInt gives", () => {
    const property = fc.property(system, several(integers, 4), (given, x) => {
      const rows = given.map(([a, b]) => integerRow(a, b));
      const plain = rows.map(entriesOf);
      expect(plain.map(withoutCommonFactor)).toEqual(given.map(([a, b]) => primitive([...vectorOf(a), b.neg()])));
      for (const y of [x, x.slice(0, 3)]) expect(rowProducts(rows, y)).toEqual(plain.map((row) => integerDot(y, row)));
      expect(rowCombination(x, rows, 3)).toEqual(combination(x, plain, 3));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("stay exact when every limb is as large as it can be, in the widest and in tall matrices", () => {
    const nines = 10n ** 18n - 1n;
    const rowOf = (n) => integerRow(digitsOf(new Array(n).fill(`${nines}`)), Rational.ZERO);
    expect(rowOf(2)).toBeInstanceOf(LimbRow);
    expect(rowProducts([rowOf(5000)], new Array(5000).fill(nines))).toEqual([5000n * nines * nines]);
    const m = 20_001;
    expect(rowCombination(new Array(m).fill(nines), new Array(m).fill(rowOf(1)), 1)).toEqual([
      BigInt(m) * nines * nines,
    ]);
  });

  it("are divided within the stated rounding, whatever their sizes", () => {
    const divisor = integers.map((x) => (x < 0n ? -x : x) + 1n);
    const property = fc.property(system, several(divisor, 4), (given, divisors) => {
      const rows = given.map(([a, b]) => integerRow(a, b));
      const { matrix, shifts } = new WideMatrix(rows, 3).quotients(divisors);
      expect(shifts).toHaveLength(3);
      shifts.forEach((shift, j) => {
        if (rows.every((row) => entriesOf(row)[j] === 0n)) return;
        const column = rows.map((_, i) => matrix.row(i)[j]);
        expect(Math.abs(Math.log2(Math.max(...column.map(Math.abs))))).toBeLessThanOrEqual(2);
        const scale = Rational.of(1n << BigInt(Math.max(shift, 0)), 1n << BigInt(Math.max(-shift, 0)));
        column.forEach((entry, i) => {
          const exact = Rational.of(entriesOf(rows[i])[j], divisors[i]).mul(scale);
          const allowed = exact.abs().mul(Rational.dyadic(40n, 53n)).add(Rational.dyadic(1n, 1020n));
          expect(Rational.fromDouble(entry).sub(exact).abs().compare(allowed)).toBe(-1);
        });
      });
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });
});

describe("a product of integer matrices", () => {
  const large = 2n ** 70n - 1n;
  const entries = {
    mixed: fc.bigInt(-large, large),
    extreme: fc.constantFrom(large, -large),
    least: fc.constant(-large),
  };

  it.each(Object.keys(entries).flatMap((kind) => [3, 31].map((n) => [kind, n] as const)))(
    "is exact for %s entries in %i columns",
    (kind, n) => {
      const rows = (count, length) =>
        fc.sample(fc.array(entries[kind], { minLength: length, maxLength: length }), { numRuns: count, seed: length });
      const [weights, matrix] = [rows(4, 8), rows(7, n)];
      expect(integerProduct(weights, matrix, n)).toEqual(weights.map((row) => combination(row, matrix, n)));
    },
  );
});
