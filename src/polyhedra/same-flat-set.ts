import { rank, solve } from "../arithmetic/rational/elimination.js";
import type { Rational } from "../arithmetic/rational/rational.js";
import { along, axes, dot, primitive, transpose, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { exactSlacks, type Inequalities, type Subspace } from "../barrier/polytope.js";
import { embed } from "./diagnosis/diagnose.js";

/**
 * n + 1 affinely independent points that are the same in all coordinates: where the first n independent rows meet, and
 * where each line on n − 1 of them meets another row. Undefined in the rare case that one meets none elsewhere.
 */
function landmarks(polytope: Inequalities): Matrix | undefined {
  const { A, b } = polytope;
  const n = A[0].length;
  const [normals, sides]: [Vector[], Rational[]] = [[], []];
  for (let i = 0; i < A.length && normals.length < n; i++) {
    if (rank([...normals, A[i]]) === normals.length) continue;
    normals.push(A[i]);
    sides.push(b[i]);
  }
  const corner = solve(normals, sides, n);
  if (!corner) return undefined;
  const slacks = exactSlacks(polytope, corner);
  const points = [corner];
  for (const axis of axes(n)) {
    const edge = solve(normals, axis, n);
    const i = edge ? A.findIndex((row, k) => slacks[k].sign !== 0 && dot(row, edge).sign !== 0) : -1;
    if (!edge || i < 0) return undefined;
    points.push(along(corner, slacks[i].div(dot(A[i], edge)).neg(), edge));
  }
  return points;
}

/** Whether `other` is proved to have the rows of this flat polytope, with other variables as the hull's coordinates. */
export function isSameFlatSet(polytope: Inequalities, hull: Subspace, other: Inequalities): boolean {
  const n = hull.basis.length;
  if (n === hull.point.length || other.A.length !== polytope.A.length || other.A[0].length !== n) return false;
  const [ours, theirs] = [landmarks(polytope), landmarks(other)];
  if (!ours || !theirs) return false;
  // Slacks and variables are affine functions, so their values at the landmarks determine them.
  const rowsOf = (rows: Inequalities, points: Matrix): string =>
    transpose(points.map((x) => exactSlacks(rows, x)))
      .map(primitive)
      .join(";");
  const variables = new Set(transpose(ours.map((x) => embed(hull, x))).map((values) => values.join()));
  return (
    rowsOf(polytope, ours) === rowsOf(other, theirs) &&
    transpose(theirs).every((values) => variables.has(values.join()))
  );
}
