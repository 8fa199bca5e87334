import fc from "fast-check";
import { expect, it } from "vitest";
import { nullSpace, rank, solve } from "./elimination.js";
import { combination, integerDot } from "./integer-vectors.js";
import { Rational } from "./rational.js";

const WIDTH = 6;
const entries = fc.array(fc.oneof(fc.constant(0n), fc.bigInt(-99n, 99n)), { minLength: WIDTH, maxLength: WIDTH });
const rankOf = (rows: bigint[][]) => rank(rows.map((row) => row.map((entry) => Rational.of(entry))));

it("finds the rank and null space of mixtures of triangular rows", () => {
  const property = fc.property(fc.array(entries, { maxLength: WIDTH }), fc.array(entries), (seeds, mixtures) => {
    const basis = seeds.map((row, k) => row.map((entry, j) => (j < k ? 0n : j === k ? 2n * entry + 1n : entry)));
    const rows = [...mixtures.map((weights) => combination(weights, basis, WIDTH)), ...basis];
    const { free, vectors } = nullSpace(rows, WIDTH);
    expect([rankOf(rows), vectors.length]).toEqual([basis.length, WIDTH - basis.length]);
    vectors.forEach((x, k) => {
      expect(rows.map((row) => integerDot(row, x))).toEqual(rows.map(() => 0n));
      expect(free.map((j) => Math.sign(Number(x[j])))).toEqual(free.map((_, l) => Number(l === k)));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it("is not misled by a determinant that its prime divides", () => {
  expect(
    rankOf([
      [1n, 1n],
      [1n, 67_108_860n],
    ]),
  ).toBe(2);
});

it("solves a system, or finds that it has no solution", () => {
  const vector = (...entries: number[]) => entries.map((entry) => Rational.of(entry));
  const rows = [vector(2, 1), vector(1, -1), vector(3, 0)];
  expect(solve(rows, vector(1, 1, 2), 2)?.join()).toBe("2/3,-1/3");
  expect(solve(rows, vector(1, 1, 3), 2)).toBeUndefined();
});
