import { toExactText } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { LogBarrier } from "../../barrier/log-barrier.js";
import { certify } from "../../certify/certify.js";
import type { Case } from "../../claim/case.js";
import type { Claim, Context, Part } from "../../claim/claim.js";
import { leavesOf, type Condition } from "../../claim/condition.js";
import type { Fields, Inputs } from "../../claim/fields.js";
import type { Conclusion, Definition } from "../../claim/formula/check.js";
import { Frame } from "../../claim/formula/evaluate.js";
import { isFormula, type FormulaClaim } from "../../claim/formula/formula.js";
import { Notation, type Printed } from "../../claim/formula/notation.js";
import { notationOf } from "../../claim/formula/sentence.js";
import type { Expression, Operator } from "../../claim/formula/syntax.js";
import { barrierOf, type Term } from "../../claim/formula/term.js";
import { WORDS, type Word } from "../../claim/formula/words.js";
import { DIGITS, entriesValue, matrix, numberValue, printed, tuple, valueOf, words } from "./values.js";

// The values between a case and its two sides: which to show, under what name, and their proved digits.

export interface Step {
  readonly label: Printed;
  readonly shape: "number" | "R^n" | "R^m" | "matrix";
  /** Its entries, row by row. */
  readonly compute: <T>(frame: Frame<T>) => Vector<T>;
  /** Whether it is a `let` of the claim. */
  readonly isDefinition?: boolean;
}

/** The operations in a label past which nobody would read it. */
const LONGEST_LABEL = 40;

const tex = String.raw;

/** How the claim's statement prints its names. */
export function notationFor(claim: Claim): Notation {
  return isFormula(claim) ? notationOf(claim.checked) : new Notation(new Set(Object.keys(claim.inputs)));
}

function slacksStep(point: Printed, slacks: Step["compute"]): Step {
  return { label: printed`${words("slacks at ")}${point}`, shape: "R^m", compute: slacks };
}

/** A claim in JavaScript does not say what it computes, so these are the values that most claims are made of. */
function usualSteps(claim: Claim): Step[] {
  const notation = notationFor(claim);
  const fields = Object.entries(claim.inputs);
  const input = <T>({ inputs }: Frame<T>, name: string): Vector<T> => inputs[name] as Vector<T>;
  const named = (kind: string): string[] => fields.flatMap(([name, field]) => (field.kind === kind ? name : []));
  const atPoints = named("point").flatMap((x): Step[] => [
    slacksStep(notation.name(x), (frame) => frame.barrier.signedSlacks(input(frame, x))),
    ...named("vector").map((d): Step => ({
      label: printed`‖${notation.name(d)}‖_${notation.name(x)}`,
      shape: "number",
      compute: (frame) => [frame.barrier.norm(input(frame, d), input(frame, x))],
    })),
  ]);
  const usesCenter = fields.some(([, field]) => field.kind === "point" && field.near && !field.near.anchor);
  const center: Step = { label: notation.name("omega"), shape: "R^n", compute: ({ barrier }) => barrier.center() };
  return usesCenter ? [...atPoints, center] : atPoints;
}

function constantExpression(value: Rational): Expression {
  if (value.sign < 0) return { kind: "negation", operand: constantExpression(value.neg()), at: 0 };
  const [left, right] = toExactText(value)
    .split("/")
    .map((text): Expression => ({ kind: "number", text, at: 0 }));
  return toExactText(value).includes("/") ? { kind: "operation", operator: "/", left, right, at: 0 } : left;
}

/** Lists the steps of some conclusions, each after those that it rests on, and once. */
class StepList {
  readonly steps: Step[] = [];
  private readonly notation: Notation;
  private readonly visited = new Set<Term>();

  constructor(
    claim: FormulaClaim,
    private readonly definitions: readonly Definition[],
    private readonly n: number,
  ) {
    this.notation = notationFor(claim);
  }

  /** The term as it could have been typed, with the names of `let` lines. Undefined if that is too long. */
  private labelOf(top: Term): Printed | undefined {
    if (top.operation === "least slack") {
      const [point, barrier] = [
        this.labelOf(top.args[0]),
        top.args.length > 1 ? this.labelOf(top.args[1]) : printed`P`,
      ];
      return point && barrier && printed`${words("least slack of ")}${point}${words(" in ")}${barrier}`;
    }
    let room = LONGEST_LABEL;
    const written = (term: Term): Expression => {
      const { operation, value } = term;
      if (value) return constantExpression(value);
      const name = term.name ?? this.definitions.find((each) => each.term === term)?.name;
      if (name !== undefined || term.args.length === 0 || --room < 0)
        return { kind: "name", name: name ?? operation, at: 0 };
      const args = term.args.map(written);
      if (WORDS.has(operation)) return { kind: "call", name: operation, args, at: 0 };
      if (operation === "entry") return { kind: "entry", vector: args[0], row: args[1], at: 0 };
      if (operation === "negation") return { kind: "negation", operand: args[0], at: 0 };
      const sign = operation === "*" && term.args.every(({ type }) => type !== "number") ? "∘" : undefined;
      return { kind: "operation", operator: operation as Operator, left: args[0], right: args[1], sign, at: 0 };
    };
    const expression = written(top);
    return room < 0 ? undefined : this.notation.expression(expression);
  }

  private add(step: Step): void {
    if (!this.steps.some(({ label }) => label.text === step.label.text)) this.steps.push(step);
  }

  private addValue(term: Term, label: Printed | undefined, isDefinition = false): void {
    const shape = term.type;
    if (!label || (shape !== "number" && shape !== "R^n" && shape !== "R^m")) return;
    this.add({
      label,
      shape,
      compute: (frame) => (shape === "number" ? [frame.number(term)] : frame.vector(term)),
      isDefinition,
    });
  }

  private addWorkings(term: Term, { workings, iterates }: Pick<Word, "workings" | "iterates">): void {
    if (!workings) return;
    const { args, type } = term;
    const [place, ...derivatives] = workings;
    const [x, other] = [args[place], barrierOf(term)];
    const [point, F] = [this.labelOf(x), other ? this.labelOf(other) : printed`F`];
    if (!point || !F) return;
    const barrierIn = <T>(frame: Frame<T>): LogBarrier<T> =>
      other ? (frame.value(other) as LogBarrier<T>) : frame.barrier;
    const where = other ? printed`${point}${words(" for ")}${F}` : point;
    this.add(slacksStep(where, (frame) => barrierIn(frame).signedSlacks(frame.vector(x))));
    if (derivatives.includes("gradient")) {
      const label = printed`${{ text: "∇", tex: tex`\nabla ` }}${F}(${point})`;
      this.add({ label, shape: "R^n", compute: (frame) => barrierIn(frame).gradient(frame.vector(x)) });
    }
    if (derivatives.includes("hessian")) {
      const label = printed`${{ text: "∇²", tex: tex`\nabla^2 ` }}${F}(${point})`;
      this.add({ label, shape: "matrix", compute: (frame) => barrierIn(frame).hessian(frame.vector(x)).flat() });
    }
    if (!iterates) return;
    const paths = new WeakMap<object, unknown>();
    const pathIn = <T>(frame: Frame<T>): readonly Vector<T>[] => {
      if (!paths.has(frame)) paths.set(frame, iterates(frame.barrier, ...args.map((arg) => frame.value(arg))));
      return paths.get(frame) as readonly Vector<T>[];
    };
    // The last iterate is the word's own value, unless that is a number. A method that stops early stays where it is.
    for (let k = 1; k <= (type === "number" ? this.n : this.n - 1); k++) {
      const label = printed`${words(`iterate ${k} from `)}${point}`;
      this.steps.push({
        label,
        shape: "R^n",
        compute: (frame) => pathIn(frame)[Math.min(k, pathIn(frame).length - 1)],
      });
    }
  }

  /** A side that does not stand among a part's values. */
  addSide(term: Term): void {
    const isShown = term.value ?? term.name ?? this.definitions.find((each) => each.term === term);
    if (!isShown && term.args.length > 0) this.addValue(term, this.labelOf(term));
  }

  visit(term: Term): void {
    if (this.visited.has(term)) return;
    this.visited.add(term);
    for (const arg of term.args) this.visit(arg);
    const word = WORDS.get(term.operation);
    if (word) this.addWorkings(term, word);
    if (term.operation === "least slack") this.addWorkings(term, { workings: [0] });
    const own = this.definitions.filter((each) => each.term === term);
    for (const { name, part } of own) {
      const isAmbiguous = part !== undefined && this.definitions.filter((each) => each.name === name).length > 1;
      const label = this.notation.name(name);
      // ε stands with the sides.
      if (name === "eps" && term.type === "number") continue;
      this.addValue(term, isAmbiguous ? printed`${label}${words(` (in ${part.replaceAll("_", " ")})`)}` : label, true);
    }
    // Neither n and m, which stand with the polytope, nor a plain function such as a root needs a line.
    const isPlain = word?.gives === "number or vector" || (term.args.length === 0 && term.type === "number");
    if (word && own.length === 0 && !isPlain) this.addValue(term, this.labelOf(term));
  }
}

/** The `let` lines above a conclusion. */
export function definitionsOf({ checked }: FormulaClaim, { premises }: Conclusion): Definition[] {
  return checked.definitions.filter(({ expression }) =>
    premises.some((line) => line.kind === "let" && line.value === expression),
  );
}

function sidesOf(conditions: readonly Condition<Term>[]): Term[] {
  return leavesOf({ all: conditions }).flatMap(({ lhs, rhs }) => [lhs, rhs]);
}

/** The terms that a conclusion and its hypothesis compare. */
export function comparedTerms({ given, condition }: Conclusion): Term[] {
  return sidesOf([...given, condition]);
}

/** Whether it compares two numbers, and has neither alternatives nor entries. */
export function isOneComparison({ condition }: Conclusion): boolean {
  return "lhs" in condition && condition.lhs.type === "number" && condition.rhs.type === "number";
}

/** The steps to the parts of those names, whose hypotheses the case must meet. */
export function stepsTo(claim: Claim, partNames: readonly string[], n: number): Step[] {
  if (!isFormula(claim)) return usualSteps(claim);
  const conclusions = claim.checked.conclusions.filter(({ name }) => partNames.includes(name));
  const definitions = [...new Set(conclusions.flatMap((conclusion) => definitionsOf(claim, conclusion)))];
  const list = new StepList(claim, definitions, n);
  for (const { term } of definitions) list.visit(term);
  for (const conclusion of conclusions) {
    const own = isOneComparison(conclusion) ? sidesOf([conclusion.condition]) : [];
    for (const term of comparedTerms(conclusion)) {
      list.visit(term);
      if (!own.includes(term) || term.operation === "least slack") list.addSide(term);
    }
  }
  return list.steps;
}

/** Lines such as "c₁ = (1/2, 3)". Each entry is certified as a part of one claim, so that its digits are proved. */
export function evaluated(steps: readonly Step[], claim: Claim, instance: Case, exactFirst: boolean): Printed[] {
  if (steps.length === 0) return [];
  const { A, copies } = instance.polytope;
  const n = A[0].length;
  const sizes = { number: 1, "R^n": n, "R^m": A.length, matrix: n * n };
  const evaluate = <T>({ barrier, num }: Context<T>, inputs: Inputs<Fields, T>): Part<T>[] => {
    const frame = new Frame(barrier, inputs);
    return steps.flatMap(({ shape, compute }, k) => {
      let entries: Vector<T> | undefined;
      return Array.from({ length: sizes[shape] }, (_, j) => ({
        name: `${k} ${j}`,
        sides() {
          const lhs = (entries ??= compute(frame))[j];
          // Any side that is clearly larger will do: a tie would send the ladder to its top.
          return { lhs, rhs: num.add(1, num.mul(2, num.abs(lhs))) };
        },
      }));
    });
  };
  // As a formula it gets its rows with their copies, and not written out.
  const { parts } = certify({ ...claim, formula: "", equality: false, evaluate }, instance, {
    exactFirst,
    digits: DIGITS,
  });
  const proved = new Map(parts.map((part) => [part.name, valueOf(part, "lhs")]));
  return steps.map(({ label, shape }, k) => {
    const entries = Array.from({ length: sizes[shape] }, (_, j) => proved.get(`${k} ${j}`));
    const arrange = (all: readonly Printed[]): Printed =>
      shape === "matrix"
        ? matrix(Array.from({ length: n }, (_, j) => all.slice(j * n, (j + 1) * n)))
        : tuple(all, shape === "R^m" ? copies : undefined);
    const value = entries.length === 1 ? numberValue(entries[0]) : entriesValue(entries, arrange);
    return value ? printed`${label} ${value}` : printed`${label}${words(" is undefined, or could not be computed")}`;
  });
}
