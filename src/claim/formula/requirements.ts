// What must be so for a term to have a value. A case that is proved to miss it shows that the claim is ill-defined.
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Comparison, Requirement } from "../condition.js";
import type { Range } from "../range.js";
import type { Checked } from "./check.js";
import { barrierOf, type Term } from "./term.js";
import { WORDS } from "./words.js";

/** A term, or each of its entries, is above a bound, or reaches it. */
type Limit = readonly [term: Term, relation: "<" | "<=", bound: number, fault: string];

/** 2 for a term that is positive wherever it has a value, 1 for one that is never negative, and else 0. No verdict rests on it. */
type Positivity = 0 | 1 | 2;

function positivityIn({ lower }: Range): Positivity {
  return !lower || lower.value.sign < 0 ? 0 : lower.value.sign > 0 || !lower.closed ? 2 : 1;
}

/** The requirements of one claim's terms. */
class Requirements {
  private readonly positivities = new Map<Term, Positivity>();

  constructor(private readonly checked: Checked) {}

  /** Those of the terms and of all that they are made of, innermost first. */
  of(roots: readonly Term[]): Requirement<Term>[] {
    const { terms } = this.checked;
    const seen = new Set<Term>();
    const found = new Map<string, Requirement<Term>>();
    const visit = (term: Term): void => {
      if (seen.has(term)) return;
      seen.add(term);
      term.args.forEach(visit);
      for (const [limited, relation, bound, fault] of this.limitsOf(term)) {
        const key = [limited.id, relation, bound].join();
        if (found.has(key) || this.isSurelyMet(limited, relation, bound)) continue;
        const rhs = limited.type === "number" ? limited : terms.apply("min", [limited]);
        found.set(key, {
          lhs: terms.constant(Rational.of(bound)),
          relation,
          rhs,
          fault,
          isSlack: limited.operation === "least slack",
        });
      }
    };
    roots.forEach(visit);
    return [...found.values()];
  }

  private nameOf(term: Term): string {
    return this.checked.definitions.find((definition) => definition.term === term)?.name ?? term.text;
  }

  private isInside(point: Term, barrier?: Term): boolean {
    if (point.operation === "center") return point.args[0] === barrier;
    const isInput = this.checked.inputs.some(({ term, field }) => term === point && field.kind === "point");
    if (!isInput && WORDS.get(point.operation)?.always !== "inside") return false;
    let base = barrier;
    while (base?.operation === "weighted") base = barrierOf(base);
    return base === undefined;
  }

  private limitsOf(term: Term): Limit[] {
    const { operation, args, text } = term;
    const { terms } = this.checked;
    const nonzero = (divisor: Term): Limit[] =>
      this.positivity(divisor) === 2 || divisor.value?.sign === -1
        ? []
        : [[terms.apply("abs", [divisor]), "<", 0, `${text} divides by zero`]];
    if (operation === "/") return nonzero(args[1]);
    if (operation === "^") {
      const [base, { value }] = args;
      const root: Limit[] = value && value.denominator > 1n ? [[base, "<=", 0, `the base of ${text} is negative`]] : [];
      return [...root, ...(value?.sign === -1 ? nonzero(base) : [])];
    }
    if (operation === "center" && args.length > 0) {
      const fault = `${this.nameOf(args[0])} has no minimiser, since its set is empty, flat or unbounded`;
      return [[terms.apply("may have a centre", args), "<", 0, fault]];
    }
    const { limit, workings } = WORDS.get(operation) ?? {};
    const barrier = barrierOf(term);
    if (workings && !this.isInside(args[workings[0]], barrier)) {
      const point = args[workings[0]];
      const fault = `${this.nameOf(point)} is outside ${barrier ? this.nameOf(barrier) : "P"}`;
      return [[terms.apply("least slack", barrier ? [point, barrier] : [point]), "<", 0, fault]];
    }
    const limited = limit && args.at(limit[0]);
    if (!limit || !limited || limited === barrier) return [];
    const [, relation, bound] = limit;
    const missed = bound === 0 ? (relation === "<" ? "not positive" : "negative") : `not above ${bound}`;
    const subject = `${limited.type === "number" ? "" : "an entry of "}${this.nameOf(limited)}`;
    return [[limited, relation, bound, `in ${text}, ${subject} is ${missed}`]];
  }

  private isSurelyMet(term: Term, relation: "<" | "<=", bound: number): boolean {
    return this.positivity(term) >= (relation === "<" && bound === 0 ? 2 : 1);
  }

  private positivity(term: Term): Positivity {
    const known = this.positivities.get(term) ?? this.findPositivity(term);
    this.positivities.set(term, known);
    return known;
  }

  private findPositivity(term: Term): Positivity {
    const { operation, args, value } = term;
    if (value) return value.sign < 0 ? 0 : value.sign > 0 ? 2 : 1;
    const field = this.checked.inputs.find((input) => input.term === term)?.field;
    if (field) return "range" in field && field.range ? positivityIn(field.range) : 0;
    const signs = args.map((arg) => this.positivity(arg));
    const [least, most] = [Math.min(...signs), Math.max(...signs)] as Positivity[];
    switch (operation) {
      case "+":
        return least > 0 ? most : 0;
      case "max":
        return most;
      case "*":
      case "/":
      case "min":
      case "sum":
        return least;
      case "entry":
        return signs[0];
      case "^":
        return signs[0] || (args[1].value?.div(Rational.of(2)).denominator === 1n ? 1 : 0);
      case "sqrt":
        return least || 1;
      case "slacks":
        return args.length === 1 && this.isInside(args[0]) ? 2 : 0;
    }
    const always = WORDS.get(operation)?.always;
    return always === "positive" ? 2 : always === "not negative" ? 1 : 0;
  }
}

/** The requirements of each comparison of a claim, found when they are first asked for. */
export function requirementsFor(checked: Checked): (comparison: Comparison<Term>) => readonly Requirement<Term>[] {
  const requirements = new Requirements(checked);
  const found = new Map<Comparison<Term>, readonly Requirement<Term>[]>();
  return (comparison) => {
    const known = found.get(comparison) ?? requirements.of([comparison.lhs, comparison.rhs]);
    found.set(comparison, known);
    return known;
  };
}
