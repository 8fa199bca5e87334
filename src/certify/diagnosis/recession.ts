import { combination, integerDot } from "../../arithmetic/integer-vectors.js";
import { Rational } from "../../arithmetic/rational.js";
import { nullSpace } from "../../arithmetic/rational-elimination.js";
import { primitive, type Matrix, type Vector } from "../../arithmetic/rational-vectors.js";
import { exactSimplex } from "./exact-simplex.js";
import { balance } from "./integer-system.js";

/** A direction d ≠ 0 with Ad ≥ 0. Along a line, Ad = 0. */
export interface Recession {
  readonly direction: Vector;
  readonly line: boolean;
}

/** A ray or a line of {x : Ax ≥ b}; undefined when it is proved that Ad ≥ 0 forces d = 0. Give n if A may have no rows. */
export function findRecession(A: Matrix, n = A.at(0)?.length ?? 0): Recession | undefined {
  const normals = A.map(primitive);
  const line = nullSpace(normals, n).vectors.at(0);
  if (line) return { direction: line.map((entry) => Rational.of(entry)), line: true };
  const sum = combination(
    normals.map(() => 1n),
    normals,
    n,
  );
  const rows = [...normals.map((row) => [...row, 0n]), [...sum, -1n]];
  const { point } = exactSimplex(rows, n, balance(rows, n).rowShifts, []);
  if (rows.some((row) => integerDot(row, point) < 0n)) return undefined;
  return { direction: point.slice(0, n).map((entry) => Rational.of(entry)), line: false };
}
