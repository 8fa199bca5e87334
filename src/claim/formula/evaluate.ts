import type { Arithmetic } from "../../arithmetic/arithmetic.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import type { LogBarrier } from "../../barrier/log-barrier.js";
import { isMet, mapLeaves, type Comparison, type Condition, type Requirement } from "../condition.js";
import type { Fields, Inputs } from "../fields.js";
import { power, rationalPower } from "../scalars.js";
import { barrierOf, fold, type Term } from "./term.js";
import { WORDS, type Value, type Word } from "./words.js";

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
    private readonly requirementsOf?: (comparison: Comparison<Term>) => readonly Requirement<Term>[],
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

  /** The barrier that a term is computed on. */
  barrierFor(term: Term): LogBarrier<T> {
    const barrier = barrierOf(term);
    return barrier ? (this.value(barrier) as LogBarrier<T>) : this.barrier;
  }

  /** Vectors are compared entry by entry. */
  private comparison(comparison: Comparison<Term>): Condition<T> {
    const { lhs, rhs, relation, reversed } = comparison;
    const requires = (): Requirement<T>[] =>
      (this.requirementsOf?.(comparison) ?? []).map((each) => {
        return { ...each, lhs: this.number(each.lhs), rhs: this.number(each.rhs), requires: undefined };
      });
    const vector = lhs.type === "number" ? rhs : lhs;
    if (vector.type === "number") return { lhs: this.number(lhs), rhs: this.number(rhs), relation, reversed, requires };
    const entry = (side: Term, j: number): T => (side.type === "number" ? this.number(side) : this.vector(side)[j]);
    return {
      all: this.vector(vector).map((_, j) => ({
        lhs: entry(lhs, j),
        rhs: entry(rhs, j),
        relation,
        reversed,
        requires,
      })),
    };
  }

  condition(condition: Condition<Term>): Condition<T> {
    return mapLeaves(condition, (comparison) => this.comparison(comparison));
  }

  /** The list ends at the first condition that is found false, so that those after it are not computed. */
  conditions(given: readonly Condition<Term>[]): Condition<T>[] {
    const conditions: Condition<T>[] = [];
    for (const condition of given) {
      if (conditions.length > 0 && isMet(this.num, conditions[conditions.length - 1]) === false) break;
      conditions.push(this.condition(condition));
    }
    return conditions;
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
function distanceStep(norm: Term): Step | undefined {
  const [d, at] = norm.args;
  if (d.operation !== "-" || d.args.some(({ type }) => type === "number")) return undefined;
  const [x, y] = d.args;
  if (y === at && at.operation === "omega" && !barrierOf(norm)) {
    return (frame) => frame.barrier.distanceToCenter(frame.vector(x));
  }
  return (frame) => frame.barrierFor(norm).distance(frame.vector(x), frame.vector(y), frame.vector(at));
}

function leastSlackStep(term: Term): Step {
  return (frame) => {
    const slacks = frame.barrierFor(term).margins(frame.vector(term.args[0]));
    return slacks.reduce((least, slack) => frame.num.min(least, slack));
  };
}

/** The values that a word is computed from, a barrier at the end aside. */
function argumentsOf(term: Term, word: Word): <T>(frame: Frame<T>) => Value<T>[] {
  const args = word.onAnyBarrier && barrierOf(term) ? term.args.slice(0, -1) : term.args;
  const startsWithNumber = args.at(0)?.type === "number";
  if (word.orNumbers && startsWithNumber) return (frame) => [args.map((arg) => frame.number(arg))];
  if (word.orOneNumber && startsWithNumber) return (frame) => [frame.barrier.b.map(() => frame.number(args[0]))];
  return (frame) => args.map((arg) => frame.value(arg));
}

function wordStep(term: Term, word: Word): Step {
  const { onAnyBarrier } = word;
  const values = argumentsOf(term, word);
  if (onAnyBarrier) return (frame) => onAnyBarrier(frame.barrierFor(term), ...values(frame));
  const compute = (term.args.at(0)?.type === "R^m" ? word.overRows : undefined) ?? word.compute;
  return (frame) => compute(frame.barrier, ...values(frame));
}

/** Rounding a fraction costs a long division in most arithmetics, so each keeps its result. */
function constantStep(value: Rational): Step {
  const rounded = new WeakMap<object, unknown>();
  return <T>({ num }: Frame<T>) => {
    if (!rounded.has(num)) rounded.set(num, num.of(value));
    return rounded.get(num) as T;
  };
}

function compile(term: Term): Step {
  const { operation, args, value, name = "" } = term;
  const [a, b] = args;
  if (value) return constantStep(value);
  switch (operation) {
    case "input":
      return <T>(frame: Frame<T>) => frame.inputs[name] as Value<T>;
    case "negation":
      return entrywise(a, (frame, entry) => frame.num.neg(entry));
    case "entry":
      return (frame) => frame.vector(a)[(frame.value(b) as number) - 1];
    case "P":
      return (frame) => frame.barrier;
    case "may have a centre":
      return <T>(frame: Frame<T>) => {
        const { num, barrier } = frame;
        // There is no margin to measure, and a zero vector is the usual cause. So it counts as an exact 0.
        return barrier.lacksCenter?.(frame.value(a) as LogBarrier<T>) ? num.zero : num.one;
      };
    case "least slack":
      return leastSlackStep(term);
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
  return (operation === "norm" ? distanceStep(term) : undefined) ?? wordStep(term, word);
}

const steps = new WeakMap<Term, Step>();

function stepOf(term: Term): Step {
  let step = steps.get(term);
  if (!step) steps.set(term, (step = compile(term)));
  return step;
}
