// Checks the statements of a claim, and gathers its inputs, definitions and conclusions.
import { Rational } from "../../arithmetic/rational/rational.js";
import { quote } from "../../text.js";
import { RESERVED_INPUTS } from "../claim.js";
import { mapLeaves, type Comparison, type Condition, type Tree } from "../condition.js";
import { number, type Field } from "../fields.js";
import { ExpressionChecker, NOUNS, startOf, type Meanings } from "./expression-checker.js";
import { childrenOf, Fault, faultAt, FORMULA_LIMITS } from "./syntax.js";
import type { Chain, Domain, End, Expression, Interval, Name, Statement, Syntax } from "./syntax.js";
import type { Term, Terms } from "./term.js";
import { FUNCTIONS, WORDS, type Type } from "./words.js";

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
  readonly given: readonly Condition<Term>[];
  /** The `part` that it stands in, if any. */
  readonly part?: string;
}

export type Premise = Extract<Statement, { kind: "let" | "if" }>;

/** One comparison of a `then` line, or its alternatives, with all that stands above it. It becomes a part of the claim. */
export interface Conclusion {
  readonly name: string;
  /** `>` and `>=` are turned round, and a side may be a vector. */
  readonly condition: Condition<Term>;
  readonly given: readonly Condition<Term>[];
  readonly epsilon?: Pick<Definition, "term" | "given"> & { readonly expression?: Expression };
  /** The `let` and `if` lines that apply, and the condition, as they were written. */
  readonly premises: readonly Premise[];
  readonly written: Tree<Chain>;
}

export interface Checked {
  readonly inputs: readonly Input[];
  readonly definitions: readonly Definition[];
  readonly conclusions: readonly Conclusion[];
  readonly terms: Terms;
  /** Every name that the claim gives a meaning, in any part or function. */
  readonly names: ReadonlySet<string>;
  /** Those of them that are functions. */
  readonly functions: readonly string[];
  /** The products of two vectors. */
  readonly entrywise: ReadonlySet<Expression>;
  readonly warnings: readonly Fault[];
}

/** What the lines so far have set up. Each `part` starts from the scope above the first. */
interface Scope extends Meanings {
  readonly given: readonly Condition<Term>[];
  readonly premises: readonly Premise[];
  readonly epsilon?: Conclusion["epsilon"];
}

const GIVEN = [...WORDS.keys()].filter((name) => !FUNCTIONS.has(name));
const SETS = {
  P: ["R^n", "point"],
  near: ["R^n", "point"],
  rows: ["row", "row"],
  bases: ["basis", "basis"],
  subspaces: ["subspace", "subspace"],
} as const;

/** A chain as its single comparisons. */
function links({ terms, relations }: Chain): Chain[] {
  return relations.map((relation, k) => ({ terms: terms.slice(k, k + 2), relations: [relation] }));
}

function callOf(name: string, expression: Expression): Expression | undefined {
  if (expression.kind === "call" && expression.name === name) return expression;
  return childrenOf(expression)
    .map((child) => callOf(name, child))
    .find(Boolean);
}

class Checker {
  readonly inputs: Input[] = [];
  readonly definitions: Definition[] = [];
  readonly conclusions: Conclusion[] = [];
  readonly names = new Set<string>();
  readonly expressions = new ExpressionChecker();
  private scope: Scope;
  private shared?: Scope;
  private part?: Name;

  constructor() {
    const values = new Map(GIVEN.map((name) => [name, this.expressions.terms.apply(name, [])]));
    this.scope = { values, functions: new Map(), given: [], premises: [] };
  }

  private typed(expression: Expression, what: string, type: Type): Term {
    return this.expressions.typed(expression, this.scope, what, [type]);
  }

  private constant(expression: Expression, what: string): Rational {
    const { value } = this.typed(expression, what, "number");
    if (value) return value;
    throw new Fault(startOf(expression), `${what} must be a constant such as 1/6; put other limits in an "if" line`);
  }

  /** `y in Q`, as 0 < its least slack. After "in", P is the polytope even if the claim has a number of that name. */
  private membership([point, set]: readonly Expression[]): Comparison<Term> {
    const { terms } = this.expressions;
    const args = [this.typed(point, 'what stands before "in"', "R^n")];
    if (set.kind !== "name" || set.name !== "P") args.push(this.typed(set, 'what follows "in"', "barrier"));
    const rhs = terms.apply("least slack", args, `the least slack of ${point.typed ?? "the point"}`);
    return { lhs: terms.constant(Rational.ZERO), relation: "<", rhs };
  }

  private comparison({ terms, relations: [relation] }: Chain): Comparison<Term> {
    if (relation === "in") return this.membership(terms);
    const [a, b] = terms.map((side) => this.expressions.operand(side, this.scope, "each side of a comparison"));
    if (a.type !== b.type && a.type !== "number" && b.type !== "number") {
      throw new Fault(startOf(terms[1]), `this is ${NOUNS[b.type]}, which cannot be compared with ${NOUNS[a.type]}`);
    }
    if (relation !== ">" && relation !== ">=") return { lhs: a, relation, rhs: b };
    return { lhs: b, relation: relation === ">" ? "<" : "<=", rhs: a, reversed: true };
  }

  /** What "and" joins at the top, each link of a chain on its own: as it was written, and checked. */
  private conditions(conditions: readonly Tree<Chain>[]): Pick<Conclusion, "written" | "condition">[] {
    const checked = (chain: Chain): Condition<Term> => {
      const all = links(chain).map((link) => this.comparison(link));
      return all.length > 1 ? { all } : all[0];
    };
    return conditions
      .flatMap((condition): Tree<Chain>[] => ("terms" in condition ? links(condition) : [condition]))
      .map((written) => ({ written, condition: mapLeaves(written, checked) }));
  }

  private claimName({ name, at }: Name, isTaken: boolean): void {
    if (isTaken) {
      throw new Fault(
        at,
        `${quote(name)} is ${GIVEN.includes(name) ? "built in" : "already defined"}; choose another name`,
      );
    }
    this.names.add(name);
  }

  private define({ name, at }: Name, term: Term, expression?: Expression): void {
    const { values, functions, given, epsilon } = this.scope;
    this.claimName({ name, at }, values.has(name) || functions.has(name));
    if (name === "P" && term.type === "barrier")
      throw new Fault(at, "P is the polytope; give this barrier another name");
    this.scope = {
      ...this.scope,
      values: new Map(values).set(name, term),
      epsilon:
        name === "eps" && term.type === "number" ? { term, given: expression ? given : [], expression } : epsilon,
    };
  }

  /** ω(t) is a usual name for a function, and brackets tell it from the centre. */
  private defineFunction({ name, at }: Name, parameters: readonly Name[], body: Expression): void {
    const { values, functions } = this.scope;
    const recursion = callOf(name, body);
    if (recursion) throw new Fault(recursion.at, `${name} cannot call itself`);
    this.claimName({ name, at }, (values.has(name) && name !== "omega") || functions.has(name));
    if (this.expressions.used.has(name)) throw new Fault(at, `the built-in ${name} is used above; choose another name`);
    const names = parameters.map((parameter) => parameter.name);
    for (const [k, parameter] of parameters.entries()) {
      const isTaken = [...GIVEN, name].includes(names[k]) || functions.has(names[k]) || names.indexOf(names[k]) < k;
      this.claimName(parameter, isTaken);
    }
    this.expressions.checkNames(body, this.scope, names);
    this.scope = { ...this.scope, functions: new Map(functions).set(name, { values, functions, parameters, body }) };
  }

  private range({ from, to, power }: Interval, at: number): [Type, Field] {
    const limit = (end: End | undefined, closed: string, open: string): object =>
      end ? { [end.closed ? closed : open]: this.constant(end.value, "the end of a range") } : {};
    const limits = { ...limit(from, "atLeast", "above"), ...limit(to, "atMost", "below") };
    const field = faultAt(from ? startOf(from.value) : at, () => number(limits));
    if (!power) return ["number", field];
    const kind = power === "n" ? "vector" : "row-vector";
    return [`R^${power}`, (from ?? to) ? { kind, range: field.range } : { kind }];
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
    const [type, field]: [Type, Field] =
      domain.kind === "range" ? this.range(domain, at) : [SETS[domain.kind][0], { kind: SETS[domain.kind][1] }];
    for (const { name, at: place } of names) {
      if ([...RESERVED_INPUTS, "formula", "replay"].includes(name)) {
        throw new Fault(place, `a case file has its own use for ${quote(name)}; choose another name`);
      }
      const term = this.expressions.terms.input(name, type);
      this.define({ name, at: place }, term);
      this.inputs.push({ name, term, field, near });
    }
  }

  private conclude({ conditions, at }: Extract<Statement, { kind: "then" }>): void {
    const { given, premises, epsilon } = this.scope;
    for (const conclusion of this.conditions(conditions)) {
      this.conclusions.push({ ...conclusion, name: this.part?.name ?? "bound", given, premises, epsilon });
    }
    if (this.conclusions.length > FORMULA_LIMITS.parts) {
      throw new Fault(at, `this is past the limit of ${FORMULA_LIMITS.parts} conclusions`);
    }
  }

  private assume(premise: Premise): void {
    const { given, premises } = this.scope;
    const added = premise.kind === "if" ? this.conditions(premise.conditions).map(({ condition }) => condition) : [];
    if (premise.kind === "let") {
      const { name, parameters, value: expression } = premise;
      if (parameters) this.defineFunction(premise, parameters, expression);
      else {
        const term = this.expressions.term(expression, this.scope);
        this.define(premise, term, expression);
        this.definitions.push({ name, term, expression, given, part: this.part?.name });
      }
    }
    this.scope = { ...this.scope, given: [...given, ...added], premises: [...premises, premise] };
  }

  read(statement: Statement): void {
    if (statement.kind === "find") throw new Error("an unknown is checked as an input");
    if (statement.kind === "for") this.declare(statement);
    else if (statement.kind === "then") this.conclude(statement);
    else if (statement.kind === "part") {
      if (this.conclusions.some(({ name }) => name === statement.name)) {
        throw new Fault(statement.at, `another part is already called ${quote(statement.name)}`);
      }
      this.part = statement;
      this.scope = this.shared ??= this.scope;
    } else this.assume(statement);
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
  const { inputs, definitions, conclusions, names, expressions } = checker;
  return {
    inputs,
    definitions,
    conclusions: numbered(conclusions, syntax.at),
    terms: expressions.terms,
    names,
    functions: syntax.statements.flatMap((each) => (each.kind === "let" && each.parameters ? [each.name] : [])),
    entrywise: new Set([...expressions.isEntrywise].flatMap(([product, isSo]) => (isSo ? [product] : []))),
    warnings: Array.from(expressions.warnings, ([at, message]) => new Fault(at, message)),
  };
}
