// Spells a formula in Coq. It reads the checked terms that the tests evaluate, so the two cannot drift apart.
import type { Claim } from "../../src/claim/claim.js";
import type { Condition } from "../../src/claim/condition.js";
import type { Checked, Conclusion, Input } from "../../src/claim/formula/check.js";
import { isFormula } from "../../src/claim/formula/formula.js";
import { LEVEL } from "../../src/claim/formula/syntax.js";
import type { Term } from "../../src/claim/formula/term.js";
import { WORDS } from "../../src/claim/formula/words.js";
import { ProofError } from "./coq.js";

/** The two equalities. They are no formulas, so each is stated in the file that proves it. */
export const HAND_STATED = ["identities", "lemma-3.1"];

/** The one false claim whose negation is proved. */
export const REFUTED = "lemma-2.3";

export function statementName(id: string): string {
  return `${id.replace(/\W/g, "_")}_statement`;
}

/** Coq text, and how tightly it binds. */
interface Spelt {
  readonly text: string;
  readonly level: number;
}

/** Applying a function binds more tightly than any operator. */
const APPLICATION = (LEVEL.power + LEVEL.atom) / 2;

const atom = (text: string): Spelt => ({ text, level: LEVEL.atom });
const wrapped = ({ text, level }: Spelt, least: number): string => (level < least ? `(${text})` : text);

function apply(name: string, ...args: readonly Spelt[]): Spelt {
  return { text: [name, ...args.map((arg) => wrapped(arg, LEVEL.atom))].join(" "), level: APPLICATION };
}

function infix(left: Spelt, operator: string, right: Spelt): Spelt {
  const level = operator === "+" || operator === "-" ? LEVEL.sum : LEVEL.product;
  return { text: `${wrapped(left, level)} ${operator} ${wrapped(right, level + 1)}`, level };
}

/** The function of a word that has one. Coq's take numbers and vectors of Rⁿ only, and Rmin takes two numbers. */
function functionFor({ operation, args }: Term): string | undefined {
  const word = WORDS.get(operation);
  const takes = word?.orNumbers ? ["number", "number"] : word?.takes;
  const types = takes?.map((type) => (type === "vector" ? "R^n" : type === "number or vector" ? "number" : type));
  return types?.join() === args.map(({ type }) => type).join() ? word?.coq : undefined;
}

/** Whatever is not known here is refused, never guessed. */
function unknown(what: string): ProofError {
  return new ProofError(`scripts/prove/statements.ts has no Coq spelling for ${what}`);
}

/** One conclusion. Each minimiser and each `let` gets its line just before the first line that needs it. */
class PartWriter {
  private readonly lines: string[] = [];
  /** The name of each thing bound so far, by the text that defines it. */
  private readonly bound = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(
    private readonly checked: Checked,
    private readonly conclusion: Conclusion,
  ) {
    this.taken = new Set(["P", ...checked.inputs.map(({ name }) => name)]);
  }

  private bind(key: string, wanted: string, line: (name: string) => string): Spelt {
    let name = this.bound.get(key);
    if (name === undefined) {
      for (name = wanted; this.taken.has(name);) name += "'";
      this.taken.add(name);
      this.bound.set(key, name);
      this.lines.push(line(name));
    }
    return atom(name);
  }

  /** Every object that meets the definition, so that none has to be chosen. */
  private every(wanted: string, definition: string, ...args: readonly Spelt[]): Spelt {
    const { text } = apply(definition, ...args);
    return this.bind(text, wanted, (name) => `forall ${name}, ${text} ${name} ->`);
  }

  private center(): Spelt {
    return this.every("omega", "is_center");
  }

  private operation(term: Term): Spelt {
    const { operation, value, name } = term;
    if (name !== undefined) return atom(name);
    if (value) {
      const numerator = atom(value.sign < 0 ? `(${value.numerator})` : `${value.numerator}`);
      return value.denominator === 1n ? numerator : infix(numerator, "/", atom(`${value.denominator}`));
    }
    const signature = [operation, ...term.args.map(({ type }) => type)].join(" ");
    const args = term.args.map((arg) => this.term(arg));
    const [a, b] = args;
    const known = functionFor(term);
    if (known) return apply(known, ...args);
    switch (signature) {
      case "n":
        return apply("INR", atom("n"));
      case "omega":
        return this.center();
      case "+ number number":
      case "- number number":
      case "* number number":
      case "/ number number":
      case "- R^n R^n":
        return infix(a, operation, b);
      case "^ number number":
        if (!/^\d+$/.test(b.text)) throw unknown(`the exponent ${b.text}`);
        return { text: `${wrapped(a, APPLICATION)} ^ ${b.text}`, level: LEVEL.power };
      case "f R^n":
        return infix(apply("F", a), "-", apply("F", this.center()));
      case "newton R^n":
        return this.every("x_star", "is_newton", a);
      case "minimizer subspace":
        return this.every("xf", "is_minimizer", apply("member", a));
      case "modelminimizer R^n subspace":
        return this.every("xq", "is_modelminimizer", a, apply("member", b));
      case "cycle R^n basis":
        return apply(this.every("ys", "is_cycle", a, b).text, atom("n"));
      case "excursion R^n basis": {
        const iterate = apply(this.every("ys", "is_cycle", a, b).text, atom("k'"));
        return apply("largest", atom("n"), atom(`(fun k' => ${apply("norm", infix(iterate, "-", a), a).text})`));
      }
      default:
        throw unknown(`"${signature}"`);
    }
  }

  private term(term: Term): Spelt {
    const spelt = this.operation(term);
    const definition = this.checked.definitions.find(
      ({ term: value, part = this.conclusion.name }) => value === term && part === this.conclusion.name,
    );
    if (!definition || term.type !== "number" || spelt.level === LEVEL.atom) return spelt;
    return this.bind(`let ${term.id}`, definition.name, (name) => `let ${name} := ${spelt.text} in`);
  }

  private comparison(condition: Condition<Term>): string {
    if (!("lhs" in condition)) throw unknown('"or"');
    const { lhs, relation = "<=", rhs } = condition;
    if (lhs.type !== "number" || rhs.type !== "number") throw unknown("a comparison of vectors");
    return `${this.term(lhs).text} ${relation} ${this.term(rhs).text}`;
  }

  write(): string[] {
    for (const condition of this.conclusion.given) {
      const hypothesis = this.comparison(condition);
      this.lines.push(`${hypothesis} ->`);
    }
    const last = this.comparison(this.conclusion.condition);
    return [...this.lines, last];
  }
}

/** `near` is a hint for the search, and no hypothesis. */
function quantifier({ name, field }: Input): string {
  switch (field.kind) {
    case "point":
      return `forall ${name}, inside ${name} ->`;
    case "vector":
      if (field.range) throw unknown("a vector in a range");
      return `forall ${name} : vec,`;
    case "basis":
      return `forall ${name}, basis ${name} ->`;
    case "subspace":
      return `forall ${name}, inside (point ${name}) ->`;
    default:
      throw unknown(`an input of the kind "${field.kind}"`);
  }
}

export function statement(claim: Claim): string {
  if (!isFormula(claim)) throw unknown(`${claim.id}, which is no formula`);
  const { checked } = claim;
  const parts = checked.conclusions.map((conclusion) => new PartWriter(checked, conclusion).write());
  const body = parts.length === 1 ? parts[0] : [parts.map((lines) => `(${lines.join("\n   ")})`).join(" /\\\n  ")];
  const lines = ["forall P : Polytope, bounded ->", ...checked.inputs.map(quantifier), ...body];
  return `Definition ${statementName(claim.id)} : Prop :=\n  ${lines.join("\n  ")}.\n`;
}

/** The text of properties/proofs/Statements.v. */
export function statementsFile(claims: readonly Claim[]): string {
  const stated = claims.filter(
    ({ id, expected }) => (expected === "true" || id === REFUTED) && !HAND_STATED.includes(id),
  );
  return [
    "(* Written by `npm run prove` from the formulas in src/statements/. Do not edit. *)",
    "From Centercheck Require Import Definitions.\n",
    ...stated.map(statement),
  ].join("\n");
}
