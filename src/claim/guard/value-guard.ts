import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Subspace } from "../../barrier/polytope.js";
import { InputError, within } from "../../input-error.js";
import { quote } from "../../text.js";
import type { Condition } from "../condition.js";
import type { Scalars } from "../scalars.js";

/** Someone who means more digits than this writes a string; a number that has them came out of a rounded operation. */
const TYPED_DIGITS = 12;

/** A value or a condition as a user's claim holds it. In float64 too it is no JavaScript number, so slips show. */
class Sealed {
  constructor(
    readonly valueGuard: object,
    readonly kind: "value" | "condition",
    readonly content: unknown,
  ) {}

  [Symbol.toPrimitive](): never {
    throw new InputError(
      "a computed value met a JavaScript operator or Math function, which cannot be certified; " +
        "use num.add, num.mul, num.sqrt, num.below and the like",
    );
  }
}

export function mismatch(what: string, wanted: string, found: unknown): InputError {
  const describe = (): string => {
    if (found instanceof Sealed) return `a ${found.kind}`;
    if (found instanceof Promise) return "a promise";
    if (Array.isArray(found)) return `an array of length ${found.length}`;
    if (typeof found === "string") return quote(found);
    if (typeof found === "function") return "a function";
    return typeof found === "object" && found !== null ? "an object" : String(found);
  };
  return new InputError(`${what} must be ${wanted}, but it is ${describe()}`);
}

/** The fields of a plain object. A misspelt one would silently change the claim, so unknown ones are refused. */
export function fieldsOf(found: unknown, what: string, known: readonly string[]): Record<string, unknown> {
  const isPlain = Object.prototype.toString.call(found) === "[object Object]" && !(found instanceof Sealed);
  if (!isPlain) throw mismatch(what, `an object { ${known.join(", ")} }`, found);
  const stranger = Object.keys(found as object).find((key) => !known.includes(key));
  if (stranger === undefined) return found as Record<string, unknown>;
  throw new InputError(`${what} has the unknown field ${quote(stranger)}; its fields are ${known.join(", ")}`);
}

export function constantText(found: number | string): string {
  if (typeof found === "string") return parseRational(found).toString();
  if (!Number.isFinite(found)) throw new InputError(`${found} is not a finite number`);
  if (Number.isSafeInteger(found) || Number(found.toPrecision(TYPED_DIGITS)) === found) return String(found);
  throw new InputError(
    `${found} looks rounded by JavaScript; write a fraction as a string such as "1/6", and a root as num.sqrt(2)`,
  );
}

/** Seals what goes out to one evaluation of a user's claim, and checks what comes back. */
export class ValueGuard<T> {
  readonly n: number;
  readonly m: number;
  /** The conditions that were made and have not come back. */
  readonly unused = new Set<unknown>();

  constructor(
    private readonly num: Scalars<T>,
    sizes: { readonly n: number; readonly listed: number },
  ) {
    ({ n: this.n, listed: this.m } = sizes);
  }

  /** A value, or arrays of them. */
  seal(content: unknown): unknown {
    return Array.isArray(content) ? content.map((entry) => this.seal(entry)) : new Sealed(this, "value", content);
  }

  sealCondition(content: Condition<T>): unknown {
    const sealed = new Sealed(this, "condition", content);
    this.unused.add(sealed);
    return sealed;
  }

  private open(found: Sealed, what: string): unknown {
    if (found.valueGuard === this) return found.content;
    throw new InputError(`${what} was kept from an earlier call of evaluate, which had another case or arithmetic`);
  }

  /** A value, or the text of a constant. */
  operand(found: unknown, what: string): T | string {
    if (found instanceof Sealed && found.kind === "value") return this.open(found, what) as T;
    if (typeof found !== "number" && typeof found !== "string") throw mismatch(what, "a value or a constant", found);
    return within(what, () => constantText(found));
  }

  value(found: unknown, what: string): T {
    return this.num.of(this.operand(found, what));
  }

  condition(found: unknown, what: string): Condition<T> {
    this.unused.delete(found);
    if (found instanceof Sealed && found.kind === "condition") return this.open(found, what) as Condition<T>;
    throw mismatch(what, "made by num.below or num.atMost", found);
  }

  vector(found: unknown, what: string, length = this.n): Vector<T> {
    if (!Array.isArray(found) || found.length !== length) throw mismatch(what, `a vector of length ${length}`, found);
    return Array.from(found, (entry, j) => this.value(entry, `${what}[${j}]`));
  }

  /** From `least` to n vectors. */
  vectors(found: unknown, what: string, least: number): Matrix<T> {
    if (!Array.isArray(found) || found.length < least || found.length > this.n) {
      throw mismatch(what, `a list of ${least < this.n ? "at most " : ""}${this.n} vectors`, found);
    }
    return Array.from(found, (entry, k) => this.vector(entry, `${what}[${k}]`));
  }

  subspace(found: unknown, what: string): Subspace<T> {
    const { point, basis } = fieldsOf(found, what, ["point", "basis"]);
    return { point: this.vector(point, `${what}.point`), basis: this.vectors(basis, `${what}.basis`, 0) };
  }
}
