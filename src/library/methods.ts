import { isNarrow, isNarrowBeside } from "../arithmetic/intervals/enclosure.js";
import { toSignificant } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { Float64Barrier } from "../barrier/float64-barrier.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import { validateCase } from "../certify/validate.js";
import { DEFAULT_DIGITS } from "../claim/arithmetics.js";
import { basis, interiorPoint } from "../claim/fields.js";
import { decimalBarrier } from "../claim/unproved.js";
import { polytopeFromJson } from "../formats/json/polytope-json.js";
import { readMatrix, readVector } from "../formats/json/values.js";
import { withEnoughPrecision } from "../generators/rounding.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { diagnose } from "../polyhedra/diagnosis/diagnose.js";
import { asJson, wholeNumber, type Enclosure, type Exact, type Polytope } from "./data.js";

const FIELDS = { v: interiorPoint(), directions: basis() };

/** A caller's polytope, with a point inside it that we find. */
export function readInterior(given: unknown): PreparedPolytope {
  const polytope = polytopeFromJson(asJson(given), "polytope");
  const rowNames = polytope.A.map((_, i) => `A[${i}]`);
  const variables = polytope.A[0].map((_, j) => `x[${j}]`);
  const diagnosis = diagnose({ ...polytope, variables, rowNames, Aeq: [], beq: [], equalityNames: [] });
  if (diagnosis.status !== "ok") throw new InputError(`the polytope is ${diagnosis.status}, so it has no centre`);
  if (diagnosis.tightRows.length === 0) return new PreparedPolytope(polytope, diagnosis.interior);
  throw new InputError(`the polytope has no interior: row ${rowNames[diagnosis.tightRows[0]]} has no slack anywhere`);
}

/** A caller's polytope, with their own v as its interior point, and their basis if they gave one. */
function readStart(given: unknown, v: unknown, directions?: unknown): { prepared: PreparedPolytope; basis?: Matrix } {
  const polytope = polytopeFromJson(asJson(given), "polytope");
  const n = polytope.A[0].length;
  const inputs = {
    v: readVector(asJson(v), "v", n),
    directions: directions === undefined ? undefined : readMatrix(asJson(directions), "directions", n),
  };
  return { prepared: validateCase(FIELDS, { polytope, inputs }), basis: inputs.directions };
}

/** The paper's method in one arithmetic. It throws where that arithmetic reaches no answer. */
export interface Method<Coordinate> {
  /** ω, the analytic centre. */
  readonly center: (polytope: Polytope) => Coordinate[];
  /** Where one full Newton step from v ends. */
  readonly newtonPoint: (polytope: Polytope, v: readonly Exact[]) => Coordinate[];
  /** Where one cycle from v ends. `directions` is any basis, by default the axes; it is made conjugate first. */
  readonly cyclePoint: (polytope: Polytope, v: readonly Exact[], directions?: Polytope["A"]) => Coordinate[];
}

/** One computation, for any arithmetic. */
type Recipe = <T>(barrier: Barrier<T>) => Vector<T>;

function methodOf<Coordinate>(
  name: string,
  run: (prepared: PreparedPolytope, recipe: Recipe) => Coordinate[] | undefined,
): Method<Coordinate> {
  const answer = (prepared: PreparedPolytope, recipe: Recipe): Coordinate[] => {
    const x = run(prepared, recipe);
    if (x) return x;
    throw new RangeError(`this polytope is too ill-conditioned for ${name}`);
  };
  return {
    center: (polytope) => answer(readInterior(polytope), (barrier) => barrier.center()),
    newtonPoint(polytope, v) {
      const { prepared } = readStart(polytope, v);
      return answer(prepared, (barrier) => barrier.newtonPoint(barrier.num.vector(prepared.interior)));
    },
    cyclePoint(polytope, v, directions) {
      const { prepared, basis } = readStart(polytope, v, directions);
      return answer(prepared, (barrier) => {
        const { num } = barrier;
        return barrier.cyclePoint(
          num.vector(prepared.interior),
          basis?.map((d) => num.vector(d)),
        );
      });
    },
  };
}

/** Doubles, with no bound on the error. */
export const float64: Method<number> = methodOf("float64", ({ polytope, interior }, recipe) => {
  const x = recipe(new Float64Barrier(polytope, interior));
  return x.every(Number.isFinite) ? [...x] : undefined;
});

/** Decimal strings, computed at that many significant digits (default: 50), with no bound on the error. */
export function decimal(digits: number = DEFAULT_DIGITS): Method<string> {
  wholeNumber(digits, "digits", 1, LIMITS.precision);
  return methodOf(`${digits}-digit decimals`, ({ polytope, interior }, recipe) => {
    const x = recipe(decimalBarrier(polytope, interior, digits));
    return x.every((entry) => entry.isFinite()) ? x.map(String) : undefined;
  });
}

/** Enclosures that are proved to contain each coordinate xⱼ, at most 10^−digits · max(1, |xⱼ|) wide (default: 15). */
export function certified(digits = 15): Method<Enclosure> {
  wholeNumber(digits, "digits", 1, LIMITS.precision);
  // One spare digit of width, and three of print, leave room for rounding outward.
  const spell = (range: readonly [Rational, Rational] | undefined): Enclosure | undefined =>
    range && (isNarrow(range, digits + 1) || isNarrowBeside(range, Rational.ONE, digits + 1))
      ? [toSignificant(range[0], digits + 3, "down"), toSignificant(range[1], digits + 3, "up")]
      : undefined;
  return methodOf("the highest precision", (prepared, recipe) =>
    withEnoughPrecision(prepared, (barrier) => {
      const x = recipe(barrier).map((entry) => spell(barrier.num.enclosure(entry)?.bounds(0)));
      return x.every((entry) => entry !== undefined) ? x : undefined;
    }),
  );
}
