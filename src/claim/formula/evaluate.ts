import type { Arithmetic } from "../../arithmetic/arithmetic.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { isMet, type Condition } from "../condition.js";
import type { Fields, Inputs } from "../fields.js";
import { power, rationalPower } from "../power.js";
import type { Comparison } from "./check.js";
import { fold, type Term } from "./term.js";
import { WORDS, type Value } from "./words.js";

type Step = <T>(frame: Frame<T>) => Value<T>;
type Binary = <T>(num: Arithmetic<T>, a: T, b: T) => T;

const BINARY: Partial<Record<string, Binary>> = {
  "+": (num, a, b) => num.add(a, b),
  "-": (num, a, b) => num.sub(a, b),
  "*": (num, a, b) => num.mul(a, b),
  "/": (num, a, b) => num.div(a, b),
};

/** One case in one arithmetic. Each term is computed when it is first needed, and once. */
export class Frame<T> {
  readonly num: Arithmetic<T>;
  private readonly values: (Value<T> | undefined)[] = [];

  constructor(
    readonly barrier: Barrier<T>,
    readonly inputs: Inputs<Fields, T>,
  ) {
    this.num = barrier.num;
  }

  value(term: Term): Value<T> {
    // Exact arithmetic's unknown is null, which must be remembered too.
    const known = this.values[term.id];
    return known !== undefined ? known : (this.values[term.id] = stepOf(term)(this));
  }

  number(term: Term): T {
    return this.value(term) as T;
  }

  vector(term: Term): Vector<T> {
    return this.value(term) as Vector<T>;
  }

  /** Once a condition is found false, those after it are not computed: it stands in for each of them. */
  conditions(given: readonly Comparison[]): Condition<T>[] {
    let last: Condition<T> | undefined;
    return given.map(({ lhs, relation, rhs }) => {
      if (last && isMet(this.num, last) === false) return last;
      return (last = { lhs: this.number(lhs), rhs: this.number(rhs), relation });
    });
  }
}

function entrywise(operand: Term, apply: <T>(frame: Frame<T>, a: T) => T): Step {
  if (operand.type === "number") return (frame) => apply(frame, frame.number(operand));
  return (frame) => frame.vector(operand).map((entry) => apply(frame, entry));
}

function spread(a: Term, b: Term, apply: Binary): Step {
  if (b.type === "number") return entrywise(a, (frame, entry) => apply(frame.num, entry, frame.number(b)));
  if (a.type === "number") return entrywise(b, (frame, entry) => apply(frame.num, frame.number(a), entry));
  return (frame) => {
    const right = frame.vector(b);
    return frame.vector(a).map((entry, j) => apply(frame.num, entry, right[j]));
  };
}

/** The value of a term made of constants, n and m alone. Intervals could not tell that such an exponent is whole. */
function exactly(
  term: Term,
  sizes: { n: number; exactM?: number },
  seen = new Map<Term, Rational | undefined>(),
): Rational | undefined {
  const { operation, value, args } = term;
  if (value || term.needs > 0) return value;
  if (operation === "n") return Rational.of(sizes.n);
  if (operation === "m") return sizes.exactM === undefined ? undefined : Rational.of(sizes.exactM);
  if (!seen.has(term))
    seen.set(
      term,
      fold(
        operation,
        args.map((arg) => exactly(arg, sizes, seen)),
      ),
    );
  return seen.get(term);
}

function powerStep(base: Term, exponent: Term): Step {
  const general = spread(base, exponent, power);
  return <T>(frame: Frame<T>) => {
    const exact = exponent.value ?? exactly(exponent, frame.barrier);
    if (!exact) return general(frame);
    const raise = (entry: T): T => rationalPower(frame.num, entry, exact);
    return base.type === "number" ? raise(frame.number(base)) : frame.vector(base).map(raise);
  };
}

/** The barrier has its own ways to a distance, which may be more accurate than the norm of a difference. */
function distanceStep([d, at]: readonly Term[]): Step | undefined {
  if (d.operation !== "-" || d.args.some(({ type }) => type === "number")) return undefined;
  const [x, y] = d.args;
  if (y === at && at.operation === "omega") return (frame) => frame.barrier.distanceToCenter(frame.vector(x));
  return (frame) => frame.barrier.distance(frame.vector(x), frame.vector(y), frame.vector(at));
}

/** Rounding a fraction costs a long division in most arithmetics, so each keeps its result. */
function constantStep(value: Rational): Step {
  const rounded = new WeakMap<object, unknown>();
  return <T>({ num }: Frame<T>) => {
    if (!rounded.has(num)) rounded.set(num, num.of(value));
    return rounded.get(num) as T;
  };
}

function compile({ operation, args, value, name = "" }: Term): Step {
  const [a, b] = args;
  if (value) return constantStep(value);
  switch (operation) {
    case "input":
      return <T>(frame: Frame<T>) => frame.inputs[name] as Value<T>;
    case "negation":
      return entrywise(a, (frame, entry) => frame.num.neg(entry));
    case "^":
      return powerStep(a, b);
  }
  if (operation === "-" && a.type !== "number" && b.type !== "number") {
    return (frame) => frame.num.difference(frame.vector(a), frame.vector(b));
  }
  const binary = BINARY[operation];
  if (binary) return spread(a, b, binary);
  const word = WORDS.get(operation);
  if (!word) throw new Error(`${operation} passed the type check, but cannot be computed`);
  if (word.orNumbers && a.type === "number") {
    return (frame) =>
      word.compute(
        frame.barrier,
        args.map((arg) => frame.number(arg)),
      );
  }
  const distance = operation === "norm" ? distanceStep(args) : undefined;
  const compute = (args.at(0)?.type === "R^m" ? word.overRows : undefined) ?? word.compute;
  return distance ?? ((frame) => compute(frame.barrier, ...args.map((arg) => frame.value(arg))));
}

const steps = new WeakMap<Term, Step>();

function stepOf(term: Term): Step {
  let step = steps.get(term);
  if (!step) steps.set(term, (step = compile(term)));
  return step;
}
