import { unitsOf } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { along, zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { polytopeOf } from "../../barrier/polytope.js";
import { PreparedPolytope, QUICK_RUNGS, RUNGS } from "../../certify/prepared-polytope.js";
import type { Case } from "../../claim/case.js";
import { entriesOf, type Inputs, type Placement } from "../../claim/fields.js";
import { anchorAmong } from "../../generators/inputs.js";
import { roundWithin, withEnoughPrecision } from "../../generators/rounding.js";
import { place } from "./place.js";
import { exactNumberAt } from "./ranged.js";
import { mapSketch, type Sketch } from "./sketch.js";
import { barrierOf, stretchedRows, type Space } from "./space.js";
import type { Traced } from "./tape.js";

export interface Realization {
  /** About how many significant digits the rows and vectors keep. */
  readonly digits: number;
  /** The share of its distance from its anchor that a point keeps. */
  readonly contraction: number;
}

export interface Realized {
  readonly instance: Case;
  readonly prepared: PreparedPolytope;
  /** The least distance of a contracted point from its anchor. */
  readonly distance: number;
}

/** The offsets come from doubles, so finer rounding would keep only their noise. */
const FINEST = 1e-12;

/** Each column to `digits` digits of its largest entry. */
function roundedRows(rows: Matrix<number>, digits: number): Matrix {
  const largest = rows[0].map((_, j) => Math.max(Number.MIN_VALUE, ...rows.map((row) => Math.abs(row[j]))));
  const exponents = largest.map((size) => Math.ceil(Math.log10(size)) - digits);
  return rows.map((row) =>
    row.map((entry, j) =>
      Rational.scientific(unitsOf(Rational.fromDouble(entry), exponents[j], "nearest"), exponents[j]),
    ),
  );
}

/** The balancing row is computed exactly, which keeps ω at 0. */
function balancedPolytope(rows: Matrix, copies: number): PreparedPolytope {
  const origin = zeros(rows[0].length);
  const minusOne = Rational.ONE.neg();
  const balance = rows.reduce((sum, row) => along(sum, minusOne, row), origin);
  const A = [...rows, ...new Array<Vector>(copies).fill(balance)];
  return new PreparedPolytope(
    polytopeOf({ A, b: A.map((_, i) => (i < rows.length ? minusOne : Rational.of(-copies))) }),
    origin,
  );
}

const valuesOf = (x: Vector<Traced>): Vector<number> => x.map(({ value }) => value);

/** Each entry to that many digits of its own. */
function entrywise(x: Vector<Traced>, digits: number): Vector | undefined {
  return valuesOf(x).every(Number.isFinite) ? roundedRows([valuesOf(x)], digits)[0] : undefined;
}

/** A short exact case close to the sketch; undefined if that few digits give none. It still has to be validated. */
export function realize(space: Space, sketch: Sketch, { digits, contraction }: Realization): Realized | undefined {
  const { claim, tape, fixed } = space;
  const constants = mapSketch(claim.inputs, sketch, (x) => x.map((entry) => tape.near(entry)));
  const rows = fixed ? [] : roundedRows(stretchedRows(tape, constants).map(valuesOf), digits);
  const prepared = fixed?.prepared ?? balancedPolytope(rows, sketch.copies);
  // The inputs are placed on the rounded polytope, so that a point close to a facet stays as close.
  const rounded = { ...constants, rows: rows.map((row) => tape.vector(row)), stretch: tape.vector(zeros(sketch.n)) };
  const placed = place(space, barrierOf(space, rounded), rounded);
  if (!Object.values(placed.offsets).every(({ vector }) => vector.every(Number.isFinite))) return undefined;

  // At a peak, rounding costs the square of its size; but a point on the edge of the hypothesis pays in full.
  const [coarse, fine] = [10 ** -digits, Math.max(10 ** -(2 * digits + 1), FINEST)];
  const entries = entriesOf(claim.inputs, placed.inputs);
  // ε is the distance of the points that are declared near something; with none declared, it may be that of any.
  const anyNear = entries.some((entry) => entry.kind === "point" && entry.near);
  const inputs: Record<string, Inputs[string]> = {};
  let latest: Vector | undefined;
  let distance = Infinity;

  const point = (name: string, placement?: Placement): Vector | undefined => {
    const { from, vector, length } = placed.offsets[name];
    // Stepping back by the tolerance keeps a point that is on the edge of the hypothesis inside it.
    const share = (placement || !anyNear ? contraction : 1) * (1 - fine);
    if (placement || !anyNear) distance = Math.min(distance, share * length);
    return (latest = withEnoughPrecision(
      prepared,
      (barrier) => {
        const { num } = barrier;
        const offset = vector.map((entry) => num.near(entry));
        const x = num.along(anchorAmong(barrier, from, claim.inputs, inputs), num.near(share), offset);
        return roundWithin(barrier, x, x, fine * Math.min(share * length, 1));
      },
      rungsFor(contraction),
    ));
  };
  const vector = (x: Vector<Traced>): Vector | undefined =>
    withEnoughPrecision(
      prepared,
      (barrier) => {
        const { num } = barrier;
        const at = latest ? num.vector(latest) : barrier.center();
        const d = x.map(({ value }) => (Number.isFinite(value) ? num.near(value) : num.unknown));
        return roundWithin(barrier, d, at, coarse * num.toNumber(barrier.norm(d, at)));
      },
      rungsFor(contraction),
    );
  const vectors = (all: Matrix<Traced>): Matrix | undefined => {
    const exact = all.map(vector);
    return exact.every((d) => d !== undefined) ? exact : undefined;
  };

  for (const entry of entries) {
    const { name, kind, value } = entry;
    if (kind === "point") inputs[name] = point(name, entry.near);
    else if (kind === "number") inputs[name] = exactNumberAt(entry.range, sketch.inputs[name] as number, digits);
    else if (kind === "row-vector") inputs[name] = entrywise(value, digits);
    else if (kind === "vector")
      inputs[name] = sketch.roams?.duals.includes(name) ? entrywise(value, 2 * digits) : vector(value);
    else if (kind === "basis") inputs[name] = value && vectors(value);
    else if (kind === "index" || kind === "row") inputs[name] = value;
    else {
      const [through, basis] = [point(name), vectors(value.basis)];
      inputs[name] = through && basis && { point: through, basis };
    }
    if (value !== undefined && inputs[name] === undefined) return undefined;
  }
  return { instance: { polytope: prepared.polytope, inputs }, prepared, distance };
}

/** The slow rungs are worth a try only for points that are closer to their anchors than the quick ones can tell. */
export function rungsFor(contraction: number): number {
  return contraction > 1e-30 ? QUICK_RUNGS : RUNGS.length;
}
