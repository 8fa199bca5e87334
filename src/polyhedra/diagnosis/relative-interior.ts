import { withoutCommonFactor } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import type { Polyhedron } from "../polyhedron.js";
import { restricted, solutions, toHull, type Hull } from "./affine-hull.js";
import { farkas, type Empty } from "./farkas.js";
import { decideExactly, findInterior } from "./find-interior.js";
import { coordinates, integerRows, shortPoint, type Rows } from "./integer-system.js";

/** A set that is not empty, described inside its affine hull, where it has an interior. */
export interface Reduced {
  readonly status: "ok";
  readonly dimension: number;
  /** Without equalities, stated or implied, its coordinates are the user's own. */
  readonly hull: Hull;
  /** The rows whose slack varies, in the hull's coordinates. In a smaller hull each is scaled by a positive number. */
  readonly polytope: Polytope;
  /** For each row of `polytope`, its index among the user's inequalities. */
  readonly keptRows: readonly number[];
  /** In the hull's coordinates; every slack of `polytope` is positive there. */
  readonly interior: Vector;
  /** The user's inequalities that hold with equality at every point of the set. */
  readonly tightRows: readonly number[];
}

/** Equalities written as two inequalities. Finding them together saves one linear program each. */
function opposedRows(rows: Rows): number[] {
  const spell = (row: Vector<bigint>, sign: bigint): string =>
    withoutCommonFactor(row)
      .map((entry) => (sign * entry).toString(16))
      .join();
  const present = new Set(rows.map((row) => spell(row, 1n)));
  return [...rows.keys()].filter((i) => present.has(spell(rows[i], -1n)));
}

/** Narrows rows that are known to conflict, given the stated equalities, to an irreducible few. */
function irreducible(rows: Rows, equalities: Rows, n: number, suspects: readonly number[]): readonly number[] {
  const space = solutions(equalities, n);
  if (!space) return [];
  const found = decideExactly(
    restricted(
      suspects.map((i) => rows[i]),
      space,
    ),
    space.free.length - 1,
    [],
  );
  if (found.kind !== "conflict") throw new Error("rows that conflict have a common point");
  return found.rows.map((k) => suspects[k]);
}

/**
 * Proves the set empty, or finds its affine hull and a point of its relative interior. The set may be unbounded.
 * Each round ends the search or proves more rows tight, which lowers the dimension.
 */
export function relativeInterior(polyhedron: Polyhedron): Empty | Reduced {
  const { variables, A, b, Aeq, beq } = polyhedron;
  const n = variables.length;
  const rows = integerRows(A, b);
  const equalities = integerRows(Aeq, beq);
  const tight = new Set<number>();
  const empty = (conflict: readonly number[]): Empty =>
    farkas(polyhedron, tight.size === 0 ? conflict : irreducible(rows, equalities, n, [...tight, ...conflict]));

  for (;;) {
    const space = solutions([...equalities, ...[...tight].map((i) => rows[i])], n);
    if (!space) return empty([]);
    const dimension = space.free.length - 1;
    const reduced = restricted(rows, space);
    const constant = reduced.map((row) => row.every((entry, j) => j === dimension || entry === 0n));
    const violated = reduced.findIndex((row, i) => constant[i] && row[dimension] < 0n);
    if (violated >= 0) return empty([violated]);

    const keptRows = [...rows.keys()].filter((i) => !constant[i]);
    const kept = keptRows.map((i) => reduced[i]);
    const found = findInterior(kept, dimension);
    if (found.kind === "conflict") return empty(found.rows.map((k) => keptRows[k]));
    if (found.kind !== "interior") {
      for (const k of [...found.rows, ...opposedRows(kept)]) tight.add(keptRows[k]);
      continue;
    }
    return {
      status: "ok",
      dimension,
      hull: toHull(space),
      polytope:
        dimension === n ? { A: keptRows.map((i) => A[i]), b: keptRows.map((i) => b[i]) } : toPolytope(kept, dimension),
      keptRows,
      interior: coordinates(shortPoint(kept, found.point)),
      tightRows: [...rows.keys()].filter((i) => constant[i] && reduced[i][dimension] === 0n),
    };
  }
}

function toPolytope(rows: Rows, n: number): Polytope {
  return {
    A: rows.map((row) => row.slice(0, n).map((entry) => Rational.of(entry))),
    b: rows.map((row) => Rational.of(-row[n])),
  };
}
