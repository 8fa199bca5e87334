import { toExactText } from "../../arithmetic/rational/format-rational.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { CHOICES, WORDS, type Type } from "./words.js";

/** A checked expression, with each `let` replaced by its value and each function expanded. Equal expressions of one claim are one object. */
export interface Term {
  /** Its position among the claim's terms. */
  readonly id: number;
  readonly type: Type;
  /**
   * A word, an operator, "constant", "input", "negation", "entry" for u[i], "P" for its barrier, "least slack", or
   * "may have a centre", which is −1 for a barrier that is proved to have none and else 1.
   */
  readonly operation: string;
  /** A barrier other than P's comes last. */
  readonly args: readonly Term[];
  /** As it was first typed. */
  readonly text: string;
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

/** The barrier that a word is applied to, unless it is P's. */
export function barrierOf({ args }: Term): Term | undefined {
  const last = args.at(-1);
  return last?.type === "barrier" ? last : undefined;
}

function typeOf(operation: string, args: readonly Term[]): Type {
  const gives = WORDS.get(operation)?.gives;
  if (gives) return Object.hasOwn(CHOICES, gives) ? args[0].type : (gives as Type);
  if (operation === "P") return "barrier";
  if (["entry", "least slack", "may have a centre"].includes(operation)) return "number";
  return args.find(({ type }) => type !== "number")?.type ?? "number";
}

/** The terms of one claim. */
export class Terms {
  private readonly known = new Map<string, Term>();
  private inputs = 0;

  constant(value: Rational): Term {
    return this.intern({ type: "number", operation: "constant", args: [], text: toExactText(value), value });
  }

  input(name: string, type: Type): Term {
    return this.intern({ type, operation: "input", args: [], text: name, name }, ++this.inputs);
  }

  /** An operation on terms whose types fit it. */
  apply(operation: string, given: readonly Term[], typed?: string): Term {
    const args = given.filter((arg) => arg.operation !== "P");
    if (operation === "center" && args.length === 0) return this.apply("omega", []);
    const value = fold(
      operation,
      args.map((arg) => arg.value),
    );
    if (value) return this.constant(value);
    return this.intern({ type: typeOf(operation, args), operation, args, text: typed ?? operation });
  }

  private intern(fields: Omit<Term, "id" | "needs" | "height">, ownNeeds = 0): Term {
    const { operation, name, value, args } = fields;
    const key = [operation, name, value, ...args.map((arg) => arg.id)].join(" ");
    const needs = Math.max(ownNeeds, ...args.map((arg) => arg.needs));
    const height = Math.max(0, ...args.map((arg) => arg.height + 1));
    const term = this.known.get(key) ?? { id: this.known.size, needs, height, ...fields };
    this.known.set(key, term);
    return term;
  }
}
