import { toSignificant, unitsOf } from "../../arithmetic/rational/format-rational.js";
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { along, zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import type { EnclosingBarrier } from "../../certify/enclosing-barrier.js";
import { PAIR_RUNG, PreparedPolytope, QUICK_RUNGS, RUNGS } from "../../certify/prepared-polytope.js";
import { takesCopies, writtenOut, type Case } from "../../claim/case.js";
import { mapInputs, type Entry, type Fields, type Inputs } from "../../claim/fields.js";
import { middleOf, roundWithin, withEnoughPrecision } from "../../generators/rounding.js";
import { simplestPoint } from "../../generators/shrink/offsets.js";
import { mapParameters, type CaseParameters } from "./parameters.js";
import { place, type Extremes, type Position } from "./place.js";
import { exactNumberAt } from "./ranged.js";
import { constantsOf, rowPositions, stretchedRows, wholeCopies, type Space } from "./space.js";

export interface Realization extends Extremes {
  /** About how many significant digits the rows and vectors keep. */
  readonly digits: number;
}

export interface Realized {
  readonly instance: Case;
  readonly prepared: PreparedPolytope;
  /** Of each point. */
  readonly positions: readonly Position[];
}

/** The parameters are doubles, so finer rounding would keep only their noise. */
const FINEST = 1e-12;
/** A point that stays at its anchor becomes the simplest one this close to it, which is the anchor if that is simple. */
const AT_ANCHOR = 1e-20;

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
function balancedPolytope(
  space: Space,
  parameters: CaseParameters,
  copies: number[],
  digits: number,
): PreparedPolytope {
  const stretched = stretchedRows(space.tape, constantsOf(space, parameters));
  const free = roundedRows(
    stretched.map((row) => row.map(({ value }) => value)),
    digits,
  );
  const [origin, minusOne] = [zeros(parameters.n), Rational.ONE.neg()];
  const balance = free.reduce((sum, row) => along(sum, minusOne, row), origin);
  const A = [...free, balance].map((row, i) => row.map((entry) => entry.div(Rational.of(copies[i]))));
  const polytope = { A, b: A.map(() => minusOne), copies };
  return new PreparedPolytope(
    takesCopies(space.claim) ? polytope : writtenOut({}, { polytope, inputs: {} }).polytope,
    origin,
  );
}

function allOf<Item>(items: readonly (Item | undefined)[]): readonly Item[] | undefined {
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** The inputs, each rounded before the next is placed from it; undefined if the barrier's precision is too low. */
function roundedInputs<T>(
  space: Space,
  parameters: CaseParameters,
  { digits, ...extremes }: Realization,
  prepared: PreparedPolytope,
  barrier: EnclosingBarrier<T>,
): Omit<Realized, "prepared"> | undefined {
  const { num } = barrier;
  const fields = space.claim.inputs;
  // At a peak, rounding costs the square of its size; but a point on the edge of the hypothesis pays in full.
  const [coarse, fine] = [10 ** -digits, Math.max(10 ** -(2 * digits + 1), FINEST)];
  const inputs: Record<string, Inputs[string]> = {};
  const positions: Position[] = [];
  const lost: string[] = [];

  const point = (x: Vector<T>, position: Position): Vector | undefined => {
    positions.push(position);
    if (extremes.contraction > 0 || !position.isContracted)
      return roundWithin(barrier, x, x, fine * Math.min(position.distance, 1));
    const middle = middleOf(barrier, x);
    return middle && simplestPoint(prepared, middle, AT_ANCHOR);
  };
  const vectors = (all: Matrix<T>, at: Vector<T>): Matrix | undefined =>
    allOf(all.map((d) => roundWithin(barrier, d, at, coarse * num.toNumber(barrier.norm(d, at)))));
  const entrywise = (x: Vector<T>, kept: number): Vector | undefined =>
    middleOf(barrier, x)?.map((entry) => parseRational(toSignificant(entry, kept)));
  const rounded = (entry: Entry<T>, latest: Vector<T>, position: Position): Inputs[string] => {
    const { name, kind, value } = entry;
    if (kind === "point") return point(value, position);
    if (kind === "number") return exactNumberAt(entry.range, parameters.inputs[name] as number, digits);
    if (kind === "basis") return value && vectors(value, latest);
    if (kind === "index" || kind === "row") return value;
    if (kind === "subspace") {
      const [through, basis] = [point(value.point, position), vectors(value.basis, value.point)];
      return through && basis && { point: through, basis };
    }
    const { range } = entry;
    if (range) {
      const coordinates = parameters.inputs[name] as Vector<number>;
      const listed = kind === "vector" ? coordinates : rowPositions(space, parameters).map((i) => coordinates[i]);
      return allOf(listed.map((u) => exactNumberAt(range, u, digits)));
    }
    if (kind === "row-vector") return entrywise(value, digits);
    return parameters.free?.duals.includes(name) ? entrywise(value, 2 * digits) : vectors([value], latest)?.[0];
  };
  const round = (entry: Entry<T>, latest: Vector<T>, position: Position): Inputs<Fields, T>[string] => {
    const { name, value } = entry;
    inputs[name] = lost.length > 0 ? undefined : rounded(entry, latest, position);
    if (inputs[name] !== undefined) return mapInputs({ [name]: fields[name] }, inputs, (x) => num.vector(x))[name];
    if (value !== undefined) lost.push(name);
    return value;
  };

  place(
    space,
    mapParameters(fields, parameters, (x) => x.map((entry) => num.near(entry))),
    {
      barrier,
      apply: (_, value) => (Number.isFinite(value) ? num.near(value) : num.unknown),
      exact: { ...extremes, stepBack: fine, round },
    },
  );
  return lost.length > 0 ? undefined : { instance: { polytope: prepared.polytope, inputs }, positions };
}

/** A short exact case close to the parameters; undefined if that few digits give none. It still has to be validated. */
export function realize(space: Space, given: CaseParameters, realization: Realization): Realized | undefined {
  const copies = wholeCopies(space, given);
  const parameters = { ...given, copies };
  const prepared = space.fixed?.prepared ?? balancedPolytope(space, parameters, copies, realization.digits);
  // The inputs are placed on the rounded polytope, so that a point close to a facet stays as close.
  const placed = withEnoughPrecision(
    prepared,
    (barrier) => roundedInputs(space, parameters, realization, prepared, barrier),
    isHurried(realization) ? QUICK_RUNGS : RUNGS.length,
    PAIR_RUNG,
  );
  return placed && { ...placed, prepared };
}

/** The slow rungs are worth a try only for points that are closer to something than the quick ones can tell. */
export function isHurried({ contraction, approach }: Extremes): boolean {
  return (contraction === 0 || contraction > 1e-30) && approach > 1e-30;
}
