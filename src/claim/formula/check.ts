import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import { RESERVED_INPUTS } from "../claim.js";
import { basis, interiorPoint, number, rowVector, subspace, vector, type Field } from "../fields.js";
import { suggestion } from "../suggest.js";
import { Fault, FORMULA_LIMITS, tooDeep } from "./syntax.js";
import type { Chain, Domain, End, Expression, Name, Statement, Syntax } from "./syntax.js";
import { fold, type Term } from "./term.js";
import { FUNCTIONS, WORDS, type Parameter, type Type } from "./words.js";

/** lhs ≤ rhs, lhs < rhs or lhs = rhs: `>` and `>=` are turned round. */
export interface Comparison {
  readonly lhs: Term;
  readonly relation: "<" | "<=" | "=";
  readonly rhs: Term;
}

export interface Input {
  readonly term: Term;
  readonly name: string;
  readonly field: Field;
  readonly near?: { readonly point: Term; readonly within?: Rational };
}

export interface Definition {
  readonly name: string;
  readonly term: Term;
  readonly expression: Expression;
  /** The conditions above it. */
  readonly given: readonly Comparison[];
  /** The `part` that it stands in, if any. */
  readonly part?: string;
}

export type Premise = Extract<Statement, { kind: "let" | "if" }>;

/** One comparison of a `then` line, with all that stands above it. It becomes a part of the claim. */
export interface Conclusion extends Comparison {
  readonly name: string;
  readonly given: readonly Comparison[];
  readonly epsilon?: Pick<Definition, "term" | "given"> & { readonly expression?: Expression };
  /** The `let` and `if` lines that apply, and the comparison, as they were written. */
  readonly premises: readonly Premise[];
  readonly written: Chain;
}

export interface Checked {
  readonly inputs: readonly Input[];
  readonly definitions: readonly Definition[];
  readonly conclusions: readonly Conclusion[];
}

/** What the lines so far have set up. Each `part` starts from the scope above the first. */
interface Scope {
  readonly names: ReadonlyMap<string, Term>;
  readonly given: readonly Comparison[];
  readonly premises: readonly Premise[];
  readonly epsilon?: Conclusion["epsilon"];
}

const NOUNS: Record<Type, string> = {
  number: "a number",
  "R^n": "a vector of R^n",
  "R^m": "a vector of R^m",
  basis: "a basis",
  subspace: "a subspace",
};
const CHOICES: Partial<Record<Parameter, readonly Type[]>> = {
  vector: ["R^n", "R^m"],
  "number or vector": ["number", "R^n", "R^m"],
};
const GIVEN = new Map([...WORDS].filter(([name]) => !FUNCTIONS.has(name)));
const SETS = {
  P: ["R^n", interiorPoint],
  near: ["R^n", interiorPoint],
  "R^n": ["R^n", vector],
  "R^m": ["R^m", rowVector],
  bases: ["basis", basis],
  subspaces: ["subspace", subspace],
} as const;
/** Other names that people know our functions by. */
const SYNONYMS = new Map([
  ["ln", "log"],
  ["lambda", "decrement"],
  ["inner", "dot"],
]);

function faultAt<Result>(at: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new Fault(at, error.message) : error;
  }
}

/** Where an expression starts; an operation's own place is that of its sign. */
function startOf(expression: Expression): number {
  return expression.kind === "operation" ? startOf(expression.left) : expression.at;
}

class Checker {
  readonly inputs: Input[] = [];
  readonly definitions: Definition[] = [];
  readonly conclusions: Conclusion[] = [];
  private readonly terms = new Map<string, Term>();
  private scope: Scope;
  private shared?: Scope;
  private part?: Name;

  constructor() {
    const given = Array.from(GIVEN, ([name, { gives }]) => [name, this.intern(gives as Type, name, [])] as const);
    this.scope = { names: new Map(given), given: [], premises: [] };
  }

  private intern(type: Type, operation: string, args: readonly Term[], leaf: Partial<Term> = {}): Term {
    const folded = fold(
      operation,
      args.map((arg) => arg.value),
    );
    if (folded) return this.intern("number", "constant", [], { value: folded });
    const key = [operation, leaf.name, leaf.value, ...args.map((arg) => arg.id)].join(" ");
    const needs = Math.max(0, ...args.map((arg) => arg.needs));
    const height = Math.max(0, ...args.map((arg) => arg.height + 1));
    const term = this.terms.get(key) ?? { id: this.terms.size, type, operation, args, needs, height, ...leaf };
    this.terms.set(key, term);
    return term;
  }

  private typed(expression: Expression, what: string, ...types: readonly Type[]): Term {
    const term = this.term(expression);
    if (types.includes(term.type)) return term;
    const wanted = types.length > 2 ? "a number or a vector" : types.length > 1 ? "a vector" : NOUNS[types[0]];
    throw new Fault(startOf(expression), `${what} must be ${wanted}, but it is ${NOUNS[term.type]}`);
  }

  private operand(expression: Expression, what: string): Term {
    return this.typed(expression, what, "number", "R^n", "R^m");
  }

  private constant(expression: Expression, what: string): Rational {
    const { value } = this.typed(expression, what, "number");
    if (value) return value;
    throw new Fault(startOf(expression), `${what} must be a constant such as 1/6; put other limits in an "if" line`);
  }

  private named({ name, at }: Name): Term {
    const term = this.scope.names.get(name);
    if (term) return term;
    if (FUNCTIONS.has(name)) throw new Fault(at, `${name} is a function; write ${name}(…)`);
    const advice = suggestion(name, this.scope.names.keys()) || '; a "for" or "let" line above must define it';
    throw new Fault(at, `unknown name ${quote(name)}${advice}`);
  }

  private operation({ operator, left, right, at }: Extract<Expression, { kind: "operation" }>): Term {
    const [a, b] = [left, right].map((side) => this.operand(side, `each side of "${operator}"`));
    if (a.type !== b.type && a.type !== "number" && b.type !== "number") {
      throw new Fault(at, `"${operator}" cannot join ${NOUNS[a.type]} and ${NOUNS[b.type]}`);
    }
    if (operator === "^" && b.value?.abs().compare(Rational.of(FORMULA_LIMITS.exponent)) === 1) {
      throw new Fault(startOf(right), `this exponent is past the limit of ±${FORMULA_LIMITS.exponent}`);
    }
    return this.intern(a.type === "number" ? b.type : a.type, operator, [a, b]);
  }

  private call({ name, args, at }: Extract<Expression, { kind: "call" }>): Term {
    const word = FUNCTIONS.get(name);
    if (!word) {
      if (this.scope.names.has(name)) throw new Fault(at, `${quote(name)} is no function; a product needs "*"`);
      const advice = suggestion(SYNONYMS.get(name) ?? name, FUNCTIONS.keys());
      throw new Fault(at, `unknown function ${quote(name)}${advice}`);
    }
    const takes = word.orNumbers && args.length > 1 ? args.map(() => "number" as const) : word.takes;
    const most = takes.length;
    const least = takes.at(-1) === "basis" ? most - 1 : most;
    if (args.length < least || args.length > most) {
      const count = `${least < most ? `${least} or ` : ""}${counted(most, "argument")}`;
      const advice = name === "norm" ? "; norm(d, x) is the norm at x, and length(d) the Euclidean one" : "";
      throw new Fault(at, `${name} takes ${count}, but it was given ${args.length}${advice}`);
    }
    let chosen: Type | undefined;
    const terms = args.map((arg, k) => {
      const place = `${most > 1 ? `argument ${k + 1}` : "the argument"} of ${name}`;
      const choices = CHOICES[word.orNumbers && most === 1 ? "number or vector" : takes[k]];
      const term = this.typed(arg, place, ...(choices ? (chosen ? [chosen] : choices) : [takes[k] as Type]));
      if (choices) chosen = term.type;
      return term;
    });
    return this.intern(CHOICES[word.gives] && chosen ? chosen : (word.gives as Type), name, terms);
  }

  private unlimitedTerm(expression: Expression): Term {
    switch (expression.kind) {
      case "number":
        return this.intern("number", "constant", [], {
          value: faultAt(expression.at, () => parseRational(expression.text)),
        });
      case "name":
        return this.named(expression);
      case "negation": {
        const operand = this.operand(expression.operand, 'what follows "-"');
        return this.intern(operand.type, "negation", [operand]);
      }
      case "operation":
        return this.operation(expression);
      case "call":
        return this.call(expression);
    }
  }

  private term(expression: Expression): Term {
    const term = this.unlimitedTerm(expression);
    if (term.height > FORMULA_LIMITS.nesting) throw tooDeep(expression.at);
    return term;
  }

  private comparisons({ terms, relations }: Chain): Comparison[] {
    const sides = terms.map((expression) => {
      const term = this.operand(expression, "each side of a comparison");
      if (term.type === "number") return term;
      const advice = "compare a number made from it, by max, min, norm or length";
      throw new Fault(startOf(expression), `this is ${NOUNS[term.type]}, which cannot be compared; ${advice}`);
    });
    return relations.map((relation, k) =>
      relation === ">" || relation === ">="
        ? { lhs: sides[k + 1], relation: relation === ">" ? "<" : "<=", rhs: sides[k] }
        : { lhs: sides[k], relation, rhs: sides[k + 1] },
    );
  }

  private define({ name, at }: Name, term: Term, expression?: Expression): void {
    const { names, given, epsilon } = this.scope;
    if (names.has(name)) {
      throw new Fault(at, `${quote(name)} is ${GIVEN.has(name) ? "built in" : "already defined"}; choose another name`);
    }
    this.scope = {
      ...this.scope,
      names: new Map(names).set(name, term),
      epsilon:
        name === "eps" && term.type === "number" ? { term, given: expression ? given : [], expression } : epsilon,
    };
  }

  private range({ from, to }: Extract<Domain, { kind: "range" }>, at: number): Field {
    const limit = (end: End | undefined, closed: string, open: string): object =>
      end ? { [end.closed ? closed : open]: this.constant(end.value, "the end of a range") } : {};
    const limits = { ...limit(from, "atLeast", "above"), ...limit(to, "atMost", "below") };
    return faultAt(from ? startOf(from.value) : at, () => number(limits));
  }

  private nearness({ point, within }: Extract<Domain, { kind: "near" }>): Input["near"] {
    const term = this.typed(point, 'what follows "near"', "R^n");
    const distance = within && this.constant(within, 'what follows "within"');
    if (within && distance?.sign !== 1) throw new Fault(startOf(within), "this distance must be above 0");
    return { point: term, within: distance };
  }

  private declare({ names, domain, at }: Extract<Statement, { kind: "for" }>): void {
    if (this.part) throw new Fault(at, 'all parts share their inputs, so "for" must stand above the first "part"');
    const near = domain.kind === "near" ? this.nearness(domain) : undefined;
    const type = domain.kind === "range" ? "number" : SETS[domain.kind][0];
    const field = domain.kind === "range" ? this.range(domain, at) : SETS[domain.kind][1]();
    for (const { name, at: place } of names) {
      if ([...RESERVED_INPUTS, "formula", "replay"].includes(name)) {
        throw new Fault(place, `a case file has its own use for ${quote(name)}; choose another name`);
      }
      const term = this.intern(type, "input", [], { name, needs: this.inputs.length + 1 });
      this.define({ name, at: place }, term);
      this.inputs.push({ name, term, field, near });
    }
  }

  private conclude({ chains, at }: Extract<Statement, { kind: "then" }>): void {
    const { given, premises, epsilon } = this.scope;
    for (const chain of chains) {
      for (const [k, comparison] of this.comparisons(chain).entries()) {
        const written = { terms: chain.terms.slice(k, k + 2), relations: [chain.relations[k]] };
        this.conclusions.push({ ...comparison, name: this.part?.name ?? "bound", given, premises, epsilon, written });
      }
    }
    if (this.conclusions.length > FORMULA_LIMITS.parts) {
      throw new Fault(at, `this is past the limit of ${FORMULA_LIMITS.parts} conclusions`);
    }
  }

  read(statement: Statement): void {
    if (statement.kind === "for") this.declare(statement);
    else if (statement.kind === "find") throw new Error("an unknown is checked as an input");
    else if (statement.kind === "then") this.conclude(statement);
    else if (statement.kind === "part") {
      if (this.conclusions.some(({ name }) => name === statement.name)) {
        throw new Fault(statement.at, `another part is already called ${quote(statement.name)}`);
      }
      this.part = statement;
      this.scope = this.shared ??= this.scope;
    } else {
      const { given, premises } = this.scope;
      const added = statement.kind === "if" ? statement.chains.flatMap((chain) => this.comparisons(chain)) : [];
      if (statement.kind === "let") {
        const { name, value: expression } = statement;
        const term = this.term(expression);
        this.define(statement, term, expression);
        this.definitions.push({ name, term, expression, given, part: this.part?.name });
      }
      this.scope = { ...this.scope, given: [...given, ...added], premises: [...premises, statement] };
    }
  }
}

/** An `if` that no `then` follows was surely meant for one above it, which would be judged without it. */
function checkOrder({ statements, at }: Syntax): void {
  let waiting: Statement | undefined;
  let inPart = false;
  for (const statement of [...statements, undefined]) {
    if (waiting && (!statement || (statement.kind === "part" && inPart))) {
      const advice = waiting.kind === "if" ? "; a hypothesis stands above its conclusion" : "";
      throw new Fault(waiting.at, `no "then" follows this ${waiting.kind === "if" ? '"if"' : "part"}${advice}`);
    }
    if (statement?.kind === "then") waiting = undefined;
    if (statement?.kind === "if" || statement?.kind === "part") waiting = statement;
    inPart ||= statement?.kind === "part";
  }
  if (!statements.some(({ kind }) => kind === "then")) throw new Fault(at, 'this claim has no "then" line');
}

/** Conclusions that share a name are told apart as name-1, name-2 and so on. */
function numbered(conclusions: readonly Conclusion[], at: number): Conclusion[] {
  const named = conclusions.map((conclusion) => {
    const namesakes = conclusions.filter(({ name }) => name === conclusion.name);
    const suffix = namesakes.length > 1 ? `-${namesakes.indexOf(conclusion) + 1}` : "";
    return { ...conclusion, name: conclusion.name + suffix };
  });
  const repeated = named.find(({ name }, k) => named.findIndex((other) => other.name === name) < k);
  if (repeated) throw new Fault(at, `two parts would be called ${quote(repeated.name)}; rename one`);
  return named;
}

/** Resolves every name and checks every type. It throws a Fault. */
export function check(syntax: Syntax): Checked {
  const checker = new Checker();
  for (const statement of syntax.statements) checker.read(statement);
  checkOrder(syntax);
  const { inputs, definitions, conclusions } = checker;
  return { inputs, definitions, conclusions: numbered(conclusions, syntax.at) };
}
