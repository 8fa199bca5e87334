import type { NullSpace } from "../../arithmetic/rational/elimination.js";
import { integerDot } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Inequalities } from "../../barrier/polytope.js";
import type { Polyhedron } from "../polyhedron.js";
import { restricted, solutions, toHull, type Hull } from "./affine-hull.js";
import { farkas, type Empty } from "./farkas.js";
import { decideExactly, findInterior, judgeRows } from "./find-interior.js";
import { coordinates, integerRows, type Point, type Rows } from "./integer-system.js";

/** Rows that have a solution, described inside its affine hull, where they have an interior. */
export interface Inside {
  readonly status: "ok";
  readonly dimension: number;
  /** The hull. Its `member` takes a homogeneous point or direction from the hull's coordinates to the original ones. */
  readonly space: NullSpace;
  /** The rows whose slack varies, in the hull's coordinates, each scaled by a positive number. */
  readonly rows: Rows;
  /** For each of `rows`, its index among the original inequalities. */
  readonly keptRows: readonly number[];
  /** In the hull's coordinates; every slack of `rows` is positive there. */
  readonly point: Point;
  /** The original inequalities that hold with equality at every point of the set. */
  readonly tightRows: readonly number[];
}

/** The same for a user's set, and in fractions too. */
export interface Reduced extends Inside {
  /** Without equalities, stated or implied, its coordinates are the user's own. */
  readonly hull: Hull;
  /** `rows`; unscaled if the coordinates are the user's own. */
  readonly polytope: Inequalities;
  /** `point`. */
  readonly interior: Vector;
}

/** Checked multipliers show that the `tight` rows hold with equality, and then that the `conflict` rows cannot hold. */
interface Contradiction {
  readonly status: "empty";
  readonly tight: readonly number[];
  readonly conflict: readonly number[];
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

/** Those of these rows that exact multipliers prove tight on the space, which is narrowed by them. */
function provedTight(rows: Rows, n: number, space: NullSpace, guess: readonly number[]): number[] {
  const reduced = guess.map((i) => space.reduced(rows[i]));
  const verdict = judgeRows(reduced, n, [...guess.keys()]);
  if (typeof verdict !== "object" || verdict.kind !== "tight") return [];
  for (const k of verdict.rows) space.cut(reduced[k]);
  return verdict.rows.map((k) => guess[k]);
}

/**
 * Proves that the rows have no solution, or finds their affine hull and a point of its relative interior.
 * Each round ends the search or proves more rows tight, which lowers the dimension.
 */
export function findInside(rows: Rows, equalities: Rows, n: number): Inside | Contradiction {
  const tight: number[] = [];
  for (;;) {
    const space = solutions([...equalities, ...tight.map((i) => rows[i])], n);
    if (!space) return { status: "empty", tight, conflict: [] };
    const dimension = space.free.length - 1;
    const reduced = restricted(rows, space);
    const constant = reduced.map((row) => row.every((entry, j) => j === dimension || entry === 0n));
    const violated = reduced.findIndex((row, i) => constant[i] && row[dimension] < 0n);
    if (violated >= 0) return { status: "empty", tight, conflict: [violated] };

    const keptRows = [...rows.keys()].filter((i) => !constant[i]);
    const original = (places: readonly number[]): number[] => places.map((k) => keptRows[k]);
    const kept = keptRows.map((i) => reduced[i]);
    const found = findInterior(kept, dimension);
    if (found.kind === "conflict") return { status: "empty", tight, conflict: original(found.rows) };
    if (found.kind === "interior") {
      const tightRows = [...rows.keys()].filter((i) => constant[i] && reduced[i][dimension] === 0n);
      return { status: "ok", dimension, space, rows: kept, keptRows, point: found.point, tightRows };
    }
    for (const i of original(found.rows)) {
      tight.push(i);
      space.cut(rows[i]);
    }
    for (const guess of found.guesses ?? []) tight.push(...provedTight(rows, n, space, original(guess)));
  }
}

/** Whether the homogeneous point or direction meets every row and equality. */
export function satisfies(rows: Rows, equalities: Rows, x: Point): boolean {
  return rows.every((row) => integerDot(row, x) >= 0n) && equalities.every((row) => integerDot(row, x) === 0n);
}

/** Proves the set empty, or finds its affine hull and a point of its relative interior. The set may be unbounded. */
export function relativeInterior(polyhedron: Polyhedron): Empty | Reduced {
  const { variables, A, b, Aeq, beq } = polyhedron;
  const n = variables.length;
  const rows = integerRows(A, b);
  const equalities = integerRows(Aeq, beq);
  const inside = findInside(rows, equalities, n);
  if (inside.status === "empty") {
    const { tight, conflict } = inside;
    return farkas(
      polyhedron,
      tight.length === 0 ? conflict : irreducible(rows, equalities, n, [...tight, ...conflict]),
    );
  }
  const { dimension, space, keptRows, point } = inside;
  if (dimension < n && !satisfies(rows, equalities, space.member(point))) {
    throw new Error("a point of the affine hull's rows is outside the original ones");
  }
  let polytope: Inequalities | undefined =
    dimension === n ? { A: keptRows.map((i) => A[i]), b: keptRows.map((i) => b[i]) } : undefined;
  return {
    ...inside,
    hull: toHull(space),
    get polytope() {
      return (polytope ??= toPolytope(inside.rows, dimension));
    },
    interior: coordinates(point),
  };
}

function toPolytope(rows: Rows, n: number): Inequalities {
  return {
    A: rows.map((row) => row.slice(0, n).map((entry) => Rational.of(entry))),
    b: rows.map((row) => Rational.of(-row[n])),
  };
}
