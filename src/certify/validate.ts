import { floatIntervals } from "../arithmetic/intervals/float-intervals.js";
import { rank } from "../arithmetic/rational/elimination.js";
import { toExactText } from "../arithmetic/rational/format-rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { exactSlacks, type Polytope } from "../barrier/polytope.js";
import { diagnosisOf, pointsOf, startOf, type Case } from "../claim/case.js";
import { entriesOf, type Fields } from "../claim/fields.js";
import { isInRange, rangeText } from "../claim/range.js";
import { InputError } from "../input-error.js";
import { findRecession } from "../polyhedra/diagnosis/recession.js";
import { PreparedPolytope } from "./prepared-polytope.js";

/** The first row whose slack at x is not positive, or −1. Float64 intervals settle most points. */
function firstViolatedRow(prepared: PreparedPolytope, x: Vector): number {
  const barrier = prepared.barrier(0);
  const { num } = barrier;
  if (barrier.slacks(num.vector(x)).every((slack) => num.compare(slack, num.zero) === 1)) return -1;
  return exactSlacks(prepared.polytope, x).findIndex((slack) => slack.sign <= 0);
}

function isIndependent(vectors: Matrix): boolean {
  const num = floatIntervals;
  // A Gram matrix that factors in intervals is positive definite.
  const probe = num.factor(vectors.map((d) => num.vector(d))).dualNorm(vectors.map(() => num.one));
  return num.enclosure(probe) !== undefined || rank(vectors) === vectors.length;
}

function faultInValues(fields: Fields, { polytope, inputs }: Case): string | undefined {
  const n = polytope.A[0].length;
  for (const entry of entriesOf(fields, inputs)) {
    const { name, kind, value } = entry;
    if (kind === "number" && !isInRange(value, entry.range)) {
      return `${name} must lie in ${rangeText(entry.range)}, but it is ${toExactText(value)}`;
    }
    if ((kind === "vector" || kind === "row-vector") && entry.range) {
      const { range } = entry;
      const j = value.findIndex((x) => !isInRange(x, range));
      if (j >= 0) return `${name}[${j}] must lie in ${rangeText(range)}, but it is ${toExactText(value[j])}`;
    }
    if (kind === "subspace" && !isIndependent(value.basis))
      return `the vectors of ${name}.basis are linearly dependent`;
    if (kind !== "basis" || !value) continue;
    if (value.length !== n) return `${name} must have ${n} vectors to be a basis, but it has ${value.length}`;
    if (!isIndependent(value)) return `the vectors of ${name} are linearly dependent, so they are no basis`;
  }
  return undefined;
}

/** Why no point at all is inside P, if that is so. */
function faultInInterior(polytope: Polytope): string | undefined {
  const diagnosis = diagnosisOf(polytope);
  if (diagnosis.status === "empty") return "the polytope is empty: no x has Ax ≥ b";
  if (diagnosis.tightRows.length === 0) return undefined;
  return `the polytope has no interior: row A[${diagnosis.tightRows[0]}] has no slack anywhere in it`;
}

function faultInPoints(fields: Fields, instance: Case, prepared: PreparedPolytope): string | undefined {
  const points = pointsOf(fields, instance);
  if (points.length === 0) return faultInInterior(instance.polytope);
  for (const { name, point } of points) {
    const i = firstViolatedRow(prepared, point);
    if (i < 0) continue;
    const slack = exactSlacks(instance.polytope, point)[i];
    const where = slack.sign === 0 ? "on the boundary of the polytope, not inside it" : "outside the polytope";
    const shown = toExactText(slack);
    const size = shown.length > 40 ? "negative" : shown;
    return faultInInterior(instance.polytope) ?? `${name} is ${where}: the slack of row A[${i}] is ${size}`;
  }
  return undefined;
}

/** An enclosure of ω proves boundedness, and most claims need it anyway. */
function faultInBounds(prepared: PreparedPolytope): string | undefined {
  const recession = prepared.barrier(0).hasCenter() ? undefined : findRecession(prepared.polytope.A);
  if (!recession) return undefined;
  const direction = recession.direction.map(toExactText).join(", ");
  return `the polytope is unbounded: it contains a ${recession.line ? "line" : "ray"} in the direction (${direction})`;
}

/**
 * Throws unless the case meets the paper's standing assumptions: P bounded, the points strictly inside it, the bases
 * independent, the numbers in their ranges. Its vectors already have the right lengths. Pass the result on to `certify`, to share the work.
 */
export function validateCase(fields: Fields, instance: Case): PreparedPolytope {
  const prepared = new PreparedPolytope(instance.polytope, startOf(fields, instance));
  const fault = faultInPoints(fields, instance, prepared) ?? faultInBounds(prepared) ?? faultInValues(fields, instance);
  if (fault) throw new InputError(fault);
  return prepared;
}

/** The shrinker tries many inputs on one polytope. */
const boundedness = new WeakMap<Polytope, boolean>();

export function isBounded(prepared: PreparedPolytope): boolean {
  const bounded = boundedness.get(prepared.polytope) ?? !faultInBounds(prepared);
  boundedness.set(prepared.polytope, bounded);
  return bounded;
}

/** As validateCase, without looking for the cause. */
export function isValidCase(fields: Fields, instance: Case, shared?: PreparedPolytope): boolean {
  const prepared = shared ?? new PreparedPolytope(instance.polytope, startOf(fields, instance));
  return (
    firstViolatedRow(prepared, prepared.interior) < 0 &&
    pointsOf(fields, instance).every(({ point }) => firstViolatedRow(prepared, point) < 0) &&
    !faultInValues(fields, instance) &&
    (shared !== undefined || isBounded(prepared))
  );
}
