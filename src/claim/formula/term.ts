import { bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Type } from "./words.js";

/** A checked expression, with each `let` replaced by its value. Equal expressions of one claim are one object. */
export interface Term {
  /** Its position among the claim's terms. */
  readonly id: number;
  readonly type: Type;
  /** "constant", "input", "n", "m", "omega", "negation", an operator, or a function's name. */
  readonly operation: string;
  readonly args: readonly Term[];
  /** The value of a constant. Arithmetic on constants is done once and exactly, so 1/6 is one. */
  readonly value?: Rational;
  /** The name of an input. */
  readonly name?: string;
  /** How many of the claim's inputs, in their order, it takes to compute this. */
  readonly needs: number;
  readonly height: number;
}

/** Longer fractions are left to the arithmetic that runs the claim, whose work has a budget. */
const FOLDED_BITS = 4096;

function bitsOf(x: Rational): number {
  return bitLength(x.abs().numerator) + bitLength(x.denominator);
}

/** The exact result, if the operation has one that is rational and not too long. */
export function fold(operation: string, args: readonly (Rational | undefined)[]): Rational | undefined {
  const [a, b] = args;
  if (a && operation === "negation") return a.neg();
  if (!a || !b || bitsOf(a) + bitsOf(b) > FOLDED_BITS) return undefined;
  if (operation === "+") return a.add(b);
  if (operation === "-") return a.sub(b);
  if (operation === "*") return a.mul(b);
  if (operation === "/") return b.sign === 0 ? undefined : a.div(b);
  const count = b.abs().numerator;
  if (operation !== "^" || b.denominator !== 1n || count * BigInt(bitsOf(a)) > FOLDED_BITS) return undefined;
  const power = Rational.of(a.numerator ** count, a.denominator ** count);
  return b.sign < 0 ? fold("/", [Rational.ONE, power]) : power;
}
