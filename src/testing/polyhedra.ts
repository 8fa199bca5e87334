import fc from "fast-check";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, dot, zeros, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import type { Polyhedron } from "../polyhedra/polyhedron.js";

export const exact = (x: number | string) => parseRational(String(x));

/** Each row is a followed by b. */
export function polyhedronOf(n: number, rows: Matrix, equalities: Matrix = []): Polyhedron {
  return {
    variables: Array.from({ length: n }, (_, j) => `x${j + 1}`),
    A: rows.map((row) => row.slice(0, n)),
    b: rows.map((row) => row[n]),
    rowNames: rows.map((_, i) => `row ${i + 1}`),
    Aeq: equalities.map((row) => row.slice(0, n)),
    beq: equalities.map((row) => row[n]),
    equalityNames: equalities.map((_, i) => `equality ${i + 1}`),
  };
}

export const smallVector = (length: number, most: number) =>
  fc.array(
    fc.integer({ min: -most, max: most }).map((entry) => Rational.of(entry)),
    { minLength: length, maxLength: length },
  );

/** Changes that keep a set's shape and defeat doubles: it is squashed along a slant, moved away, and its rows scaled. */
export function distortion(n: number) {
  const size = fc.constantFrom("1", "1", "1/3", "1e-9", "1e20", "1e-60", "1e-400").map(exact);
  const sizes = fc.array(size, { minLength: n, maxLength: n });
  const scales = fc.array(fc.constantFrom("1", "2/7", "1e300", "1e-300").map(exact), { minLength: 1 });
  const far = fc.constantFrom("0", "1/7", "1e40").map(exact);
  return fc.tuple(sizes, smallVector(n, 3), smallVector(n, 3), far, scales).map(([sizes, slant, away, far, scales]) => {
    const offset = along(zeros(n), far, away);
    const shear = slant.with(0, Rational.ZERO);
    return {
      point(x: Vector): Vector {
        const y = x.map((entry, j) => entry.mul(sizes[j]));
        return along(along(y, y[0], shear), Rational.ONE, offset);
      },
      row(row: Vector, i: number): Vector {
        const squashed = sizes.map((size, j) => row[j].div(size));
        const a = squashed.with(0, squashed[0].sub(dot(squashed, shear)));
        return [...a, row[n].add(dot(a, offset))].map((entry) => entry.mul(scales[i % scales.length]));
      },
    };
  });
}

/** Whether each printed coordinate is within 10^−digits · max(1, |truth|). */
export function hasDigits(printed: readonly string[], truth: Vector, digits: number): boolean {
  const allowed = Rational.scientific(1n, -digits);
  return (
    printed.length === truth.length &&
    truth.every((omega, j) => {
      const error = exact(printed[j]).sub(omega).abs();
      return error.compare(allowed) <= 0 || error.compare(allowed.mul(omega.abs())) <= 0;
    })
  );
}
