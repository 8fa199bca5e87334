import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DenseCholesky } from "./dense-cholesky.js";
import { DenseMatrix } from "./dense-matrix.js";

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
    factor.solve(g).forEach((entry, j) => expect(entry).toBeCloseTo(x[j], 10));
    expect(factor.dualNorm(g)).toBeCloseTo(Math.hypot(...A.times(x)), 9);
  });

  it("has no factor for a matrix that is not positive definite", () => {
    const H = DenseMatrix.ofRows([[1, 2]]).gram();
    expect(DenseCholesky.of(H)).toBeUndefined();
    expect(DenseCholesky.of(H, 1)).toBeDefined();
    expect(DenseCholesky.of(DenseMatrix.ofRows([[NaN]]))).toBeUndefined();
  });
});
