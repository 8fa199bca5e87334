import { nullSpace } from "../../arithmetic/rational/elimination.js";
import {
  combination,
  integerDot,
  scaledDouble,
  magnitude,
  shifted,
  withoutCommonFactor,
} from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { primitive, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSimplex } from "./exact-simplex.js";
import { findInterior } from "./find-interior.js";
import { floatSimplex, NEGLIGIBLE, type Proposal } from "./float-simplex.js";
import { balance, shortPoint, type Balanced, type Rows } from "./integer-system.js";
import { provesBounded } from "./proves-bounded.js";

/** A direction d ≠ 0 with Ad ≥ 0, in coprime integers. Along a line, Ad = 0. */
export interface Recession {
  readonly direction: Vector;
  readonly line: boolean;
}

/** The edge of the cone Ad ≥ 0 that the proposal points to, solved for exactly. It may still be no ray. */
function proposedEdge(normals: Rows, n: number, { active, unmoved }: Proposal): Rows {
  const walls = active.filter(({ row }) => row < normals.length).map(({ row }) => normals[row]);
  const axes = unmoved.map((j) => new Array<bigint>(n).fill(0n).with(j, 1n));
  return nullSpace([...walls, ...axes], n).vectors.flatMap((d) => [d, d.map((entry) => -entry)]);
}

/** Solves Ad ≥ 0, sumᵀd ≥ 1 in doubles, and gives the weights on A's rows that its multipliers amount to. */
function propose(
  { entries, columnShifts }: Balanced,
  sum: Vector<bigint>,
  top: number,
): Proposal & { weights: number[] } {
  const size = Math.ceil(Math.max(...sum.map((entry, j) => magnitude(entry) + columnShifts[j])));
  const last = Float64Array.from(sum, (entry, j) => scaledDouble(entry, columnShifts[j] - size));
  const proposal = floatSimplex([...entries, last], [...entries.map(() => 0), -1], sum.length);
  const multipliers = new Map(proposal.active.map(({ row, multiplier }) => [row, multiplier]));
  const shared = (multipliers.get(entries.length) ?? 0) * 2 ** (top - size);
  return { ...proposal, weights: entries.map((_, i) => shared + (multipliers.get(i) ?? 0)) };
}

/** A ray of a cone Ad ≥ 0 that holds no line. Any positive sum of the rows grows along a ray, which fixes its length. */
function findRay(normals: Rows, n: number): Vector<bigint> | undefined {
  const balanced = balance(normals, n);
  const top = balanced.rowShifts.reduce((most, shift) => Math.max(most, shift), 0);
  const sum = combination(
    balanced.rowShifts.map((shift) => shifted(1n, top - shift)),
    normals,
    n,
  );
  if (sum.every((entry) => entry === 0n)) return undefined;
  const isRay = (d: Vector<bigint>): boolean =>
    integerDot(sum, d) > 0n && normals.every((row) => integerDot(row, d) >= 0n);

  const proposal = propose(balanced, sum, top);
  if (proposal.t < 0 && provesBounded(normals, balanced, proposal.weights)) return undefined;
  const edge = Math.abs(proposal.t) < NEGLIGIBLE ? proposedEdge(normals, n, proposal).find(isRay) : undefined;
  if (edge) return edge;

  const rows = [...normals.map((row) => [...row, 0n]), [...withoutCommonFactor(sum), -1n]];
  const found = findInterior(rows, n);
  if (found.kind === "interior") return shortPoint(rows, found.point).slice(0, n);
  if (found.kind === "conflict") return undefined;
  // The exact optimum is feasible if any point is.
  const suggested = proposal.active.map(({ row }) => row);
  return [exactSimplex(rows, n, balance(rows, n).rowShifts, suggested).point.slice(0, n)].find(isRay);
}

/** A ray or a line of {x : Ax ≥ b}; undefined when it is proved that Ad ≥ 0 forces d = 0. Give n if A may have no rows. */
export function findRecession(A: Matrix, n = A.at(0)?.length ?? 0): Recession | undefined {
  const normals = A.map(primitive).filter((row) => row.some((entry) => entry !== 0n));
  const line = nullSpace(normals, n).vectors.at(0);
  const direction = line ?? findRay(normals, n);
  return (
    direction && {
      direction: withoutCommonFactor(direction).map((entry) => Rational.of(entry)),
      line: line !== undefined,
    }
  );
}
