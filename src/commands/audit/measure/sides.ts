import type { Decimal } from "decimal.js";
import { isNarrow } from "../../../arithmetic/intervals/enclosure.js";
import type { Rational } from "../../../arithmetic/rational/rational.js";
import type { EnclosingBarrier } from "../../../certify/enclosing-barrier.js";
import type { Claim } from "../../../claim/claim.js";
import { decidingComparison } from "../../../claim/condition.js";
import { nameOf, partsOf, type Evaluation } from "../../../claim/evaluate.js";
import type { Inputs } from "../../../claim/fields.js";
import { PRECISIONS } from "../result.js";
import { exactValue, GUARD_DIGITS, MOST_FLOAT_DIGITS, significantDigits, type DigitSample } from "./correct-digits.js";
import { roundInputs, type Barriers } from "./method.js";

export type Side = "lhs" | "rhs";
type TrueSides = Readonly<Record<Side, Rational | undefined>>;

/** A case as each rounding arithmetic evaluated it. */
export interface Evaluations {
  readonly float64: Evaluation<number>;
  readonly decimal: readonly Evaluation<Decimal>[];
}

/** The sides of the named parts. One that is 0, or too close to it to be known to that many digits, is undefined. */
function trueSides<T>(
  claim: Claim,
  barrier: EnclosingBarrier<T>,
  inputs: Inputs,
  names: readonly string[],
  digits: number,
): Map<string, TrueSides> {
  const known = (x: T): Rational | undefined => {
    const range = barrier.num.enclosure(x)?.bounds(digits + GUARD_DIGITS);
    return range && range[0].sign !== 0 && isNarrow(range, digits + GUARD_DIGITS) ? range[0] : undefined;
  };
  const parts = partsOf(claim, barrier, inputs).filter((part) => names.includes(nameOf(part)));
  return new Map(
    parts.map((part) => {
      const { lhs, rhs } = decidingComparison(barrier.num, part.sides());
      return [nameOf(part), { lhs: known(lhs), rhs: known(rhs) }];
    }),
  );
}

/** The significant digits of both sides of the named parts. A part that an arithmetic never reached has none. */
export function measureSides(
  claim: Claim,
  inputs: Inputs,
  names: readonly string[],
  { exact, rounded }: Barriers,
  { float64, decimal }: Evaluations,
): Record<Side, DigitSample[]> {
  const truths = trueSides(claim, exact, inputs, names, Math.max(...PRECISIONS));
  const roundedInputs = roundInputs(claim.inputs, inputs);
  const roundedTruths = rounded && roundedInputs && trueSides(claim, rounded, roundedInputs, names, MOST_FLOAT_DIGITS);

  const samples = (side: Side): DigitSample[] =>
    [...truths].flatMap(([name, { [side]: truth }]) => {
      if (!truth) return [];
      const valueIn = ({ parts }: Evaluation<number | Decimal>): Rational | undefined =>
        exactValue(parts.find((part) => part.name === name)?.[side]);
      const roundedTruth = roundedTruths?.get(name)?.[side];
      return {
        float64: significantDigits(valueIn(float64), truth, MOST_FLOAT_DIGITS),
        inputs: significantDigits(roundedTruth, truth, MOST_FLOAT_DIGITS),
        arithmetic: roundedTruth && significantDigits(valueIn(float64), roundedTruth, MOST_FLOAT_DIGITS),
        decimal: decimal.map((evaluation, k) => significantDigits(valueIn(evaluation), truth, PRECISIONS[k])),
      };
    });
  return { lhs: samples("lhs"), rhs: samples("rhs") };
}
