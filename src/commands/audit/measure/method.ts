import type { Decimal } from "decimal.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Barrier } from "../../../barrier/barrier.js";
import { Float64Barrier } from "../../../barrier/float64-barrier.js";
import type { EnclosingBarrier } from "../../../certify/enclosing-barrier.js";
import { RUNGS, type PreparedPolytope } from "../../../certify/prepared-polytope.js";
import { mapInputs, numbersIn, type Fields, type Inputs } from "../../../claim/fields.js";
import { decimalBarrier } from "../../../claim/unproved.js";
import { nearestDoubles, roundPolytope } from "../../../solver/problem.js";
import { oncePer, tabulate } from "../collections.js";
import type { RunPlan } from "../plan.js";
import { POINT_QUANTITIES, PRECISIONS, QUANTITIES, type PointQuantity, type Quantity } from "../result.js";
import {
  computedValues,
  METHOD_FIELDS,
  MethodTruth,
  MOST_FLOAT_DIGITS,
  type DigitSample,
  type MethodInputs,
  type MethodValues,
} from "./correct-digits.js";
import { compareVariants, type Score } from "./variants.js";

/** The inputs that float64 is really given. A number that overflows leaves none. */
export function roundInputs(fields: Fields, inputs: Inputs): Inputs | undefined {
  return (
    nearestDoubles(numbersIn(fields, inputs)) &&
    mapInputs(fields, inputs, (x) => x.map((entry) => Rational.fromDouble(entry.toNumber())))
  );
}

export interface MethodRecord {
  readonly digits: Readonly<Record<Quantity, DigitSample>>;
  readonly coordinateDigits: Readonly<Record<PointQuantity, DigitSample>>;
  /** One pair for each choice; none if rounding the inputs left no truth. */
  readonly scores: readonly (readonly [Score, Score])[];
}

/** One polytope in each arithmetic. The claims use them after the method, so that each finds ω once. */
export interface Barriers {
  readonly exact: EnclosingBarrier<unknown>;
  /** On the polytope as rounded to doubles, if that is still one. */
  readonly rounded?: EnclosingBarrier<unknown>;
  readonly decimal: readonly Barrier<Decimal>[];
}

/** All runs on a user's polytope share these, and with them ω. */
const copiesOf = oncePer((prepared: PreparedPolytope) => ({
  roundedPolytope: roundPolytope(prepared),
  decimal: PRECISIONS.map((digits) => decimalBarrier(prepared.polytope, prepared.interior, digits)),
}));

/** The correct digits of ω, x*, yⁿ and f from one start; undefined if the truth is beyond the precision ladder. */
export function measureMethod(plan: RunPlan): { record: MethodRecord; barriers: Barriers } | undefined {
  const { polytope } = plan.prepared;
  // No claim has this key, since an id holds no space.
  const inputs = plan.draw("the method", METHOD_FIELDS).inputs as MethodInputs;
  const exact = MethodTruth.of(plan.prepared, inputs, Math.max(...PRECISIONS));
  if (!exact) return undefined;

  const { roundedPolytope, decimal } = copiesOf(plan.prepared);
  const roundedInputs = roundInputs(METHOD_FIELDS, inputs) as MethodInputs | undefined;
  // If the rung that served the exact case fails, rounding has put v outside P or unbounded it.
  const rung = RUNGS.indexOf(exact.barrier.num);
  const rounded =
    roundedPolytope && roundedInputs && MethodTruth.of(roundedPolytope, roundedInputs, MOST_FLOAT_DIGITS, rung + 1);

  const inFloat64 = computedValues(new Float64Barrier(polytope, inputs.v), inputs);
  const inDecimal = decimal.map((barrier) => computedValues(barrier, inputs));
  const sample = (digits: (truth: MethodTruth, x: MethodValues | undefined, most: number) => number): DigitSample => ({
    float64: digits(exact, inFloat64, MOST_FLOAT_DIGITS),
    inputs: digits(exact, rounded?.values, MOST_FLOAT_DIGITS),
    arithmetic: rounded && digits(rounded, inFloat64, MOST_FLOAT_DIGITS),
    decimal: inDecimal.map((values, k) => digits(exact, values, PRECISIONS[k])),
  });
  return {
    record: {
      digits: tabulate(QUANTITIES, (quantity) => sample((truth, x, most) => truth.digits(quantity, x, most))),
      coordinateDigits: tabulate(POINT_QUANTITIES, (quantity) =>
        sample((truth, x, most) => truth.coordinateDigits(quantity, x, most)),
      ),
      scores: rounded ? compareVariants(polytope, inputs, rounded) : [],
    },
    barriers: { exact: exact.barrier, rounded: roundedPolytope?.barrier(rung), decimal },
  };
}
