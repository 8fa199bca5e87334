import { toExactText } from "../arithmetic/rational/format-rational.js";
import type { Rational } from "../arithmetic/rational/rational.js";

export interface End {
  readonly value: Rational;
  readonly closed: boolean;
}

/** An interval of the real line. An absent end is infinite. */
export interface Range {
  readonly lower?: End;
  readonly upper?: End;
}

export function isInRange(x: Rational, { lower, upper }: Range): boolean {
  const clears = (end: End | undefined, side: number): boolean =>
    !end || x.compare(end.value) === side || (end.closed && x.equals(end.value));
  return clears(lower, 1) && clears(upper, -1);
}

/** Such as "(0, 1]" or "[2, inf)". */
export function rangeText({ lower, upper }: Range): string {
  const [from, to] = [lower ? toExactText(lower.value) : "-inf", upper ? toExactText(upper.value) : "inf"];
  return `${lower?.closed ? "[" : "("}${from}, ${to}${upper?.closed ? "]" : ")"}`;
}
