// The syntax tree of a claim, and its standard spelling. `at` is an offset into the text, for error messages.

import { InputError } from "../../input-error.js";
import type { Tree } from "../condition.js";

export type Operator = "+" | "-" | "*" | "/" | "^";
export type Direction = "least" | "largest";
export type Relation = "<" | "<=" | ">" | ">=" | "=";

export type Expression = { readonly at: number; readonly typed?: string } & (
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "negation"; readonly operand: Expression }
  | {
      readonly kind: "operation";
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
      /** How a product was typed: "*", "·", "∘" or with no sign at all. */
      readonly sign?: string;
      /** Whether it was typed as a name and a bracket, as ε(1 + ε) is. */
      readonly isLikeCall?: boolean;
    }
  | { readonly kind: "entry"; readonly vector: Expression; readonly row: Expression }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
);

export type Operation = Extract<Expression, { kind: "operation" }>;
export type Call = Extract<Expression, { kind: "call" }>;

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "negation":
      return [expression.operand];
    case "operation":
      return [expression.left, expression.right];
    case "entry":
      return [expression.vector, expression.row];
    case "call":
      return expression.args;
    default:
      return [];
  }
}

/** A < B <= C, or y in P: one relation fewer than terms. */
export interface Chain {
  readonly terms: readonly Expression[];
  readonly relations: readonly (Relation | "in")[];
}

/** An end of a range of numbers. An infinite end is absent. */
export interface End {
  readonly value: Expression;
  readonly closed: boolean;
}

export interface Interval {
  readonly kind: "range";
  readonly from?: End;
  readonly to?: End;
  /** For vectors with each entry in the range. */
  readonly power?: "n" | "m";
}

export type Domain =
  | { readonly kind: "P" | "rows" | "bases" | "subspaces" }
  | { readonly kind: "near"; readonly point: Expression; readonly within?: Expression }
  | Interval;

export interface Name {
  readonly name: string;
  readonly at: number;
}

export type Statement = { readonly at: number } & (
  | { readonly kind: "for"; readonly names: readonly Name[]; readonly domain: Domain }
  | { readonly kind: "find"; readonly direction: Direction; readonly unknown: Name; readonly domain: Interval }
  | { readonly kind: "let"; readonly name: string; readonly parameters?: readonly Name[]; readonly value: Expression }
  /** What "and" joins at the top. */
  | { readonly kind: "if"; readonly conditions: readonly Tree<Chain>[] }
  | { readonly kind: "then"; readonly conditions: readonly Tree<Chain>[] }
  | { readonly kind: "part"; readonly name: string }
);

export interface Syntax {
  readonly at: number;
  /** Absent if the text has no `claim` line. */
  readonly id?: string;
  readonly expected: "true" | "false" | "open";
  readonly statements: readonly Statement[];
}

/** How tightly each form binds. A root, or a fraction in TeX, needs brackets under a power only. */
export const LEVEL = { phrase: 0, sum: 1, product: 2, negation: 3, root: 3.5, power: 4, atom: 5 } as const;

export const FORMULA_LIMITS = {
  /** Characters in one text, which may hold many claims. */
  text: 1_000_000,
  /** Characters in one claim, without its comments. */
  claim: 10_000,
  /** Operations inside one another, through every `let`. */
  nesting: 200,
  /** Operations of one claim, once its own functions are expanded. */
  expanded: 20_000,
  /** Conclusions of one claim. */
  parts: 50,
  /** The size of a constant exponent. */
  exponent: 1_000,
} as const;

/** A fault at an offset of the text. It becomes an InputError that shows the place. */
export class Fault extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}

export function faultAt<Result>(at: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new Fault(at, error.message) : error;
  }
}

export function tooLong(at: number): Fault {
  return new Fault(at, `this claim is past the limit of ${FORMULA_LIMITS.claim} characters`);
}

export function tooDeep(at: number): Fault {
  return new Fault(at, `this is past the limit of ${FORMULA_LIMITS.nesting} operations inside one another`);
}

export function ambiguous(at: number, one: string, other: string): Fault {
  // The readings differ at their ends.
  const shown = (reading: string): string => (reading.length > 80 ? `…${reading.slice(-80)}` : reading);
  return new Fault(at, `this is ambiguous; write "${shown(one)}" or "${shown(other)}"`);
}

function levelOf(expression: Expression): number {
  if (expression.kind === "negation") return LEVEL.negation;
  if (expression.kind !== "operation") return LEVEL.atom;
  return expression.operator === "^" ? LEVEL.power : "*/".includes(expression.operator) ? LEVEL.product : LEVEL.sum;
}

/** With the fewest brackets that parse to the same tree. */
export function expressionSource(expression: Expression, least: number = LEVEL.sum): string {
  const level = levelOf(expression);
  if (level < least) return `(${expressionSource(expression)})`;
  switch (expression.kind) {
    case "number":
      return expression.text;
    case "name":
      return expression.name;
    case "negation":
      return `-${expressionSource(expression.operand, LEVEL.negation)}`;
    case "call":
      return `${expression.name}(${expression.args.map((arg) => expressionSource(arg)).join(", ")})`;
    case "entry":
      return `${expressionSource(expression.vector, LEVEL.atom)}[${expressionSource(expression.row)}]`;
    case "operation": {
      const { operator, left, right } = expression;
      if (operator === "^") return `${expressionSource(left, LEVEL.atom)}^${expressionSource(right, LEVEL.negation)}`;
      const gap = operator === "/" && left.kind === "number" && right.kind === "number" ? "" : " ";
      return [expressionSource(left, level), operator, expressionSource(right, level + 1)].join(gap);
    }
  }
}

function chainSource({ terms, relations }: Chain): string {
  return terms.map((term, k) => `${k > 0 ? ` ${relations[k - 1]} ` : ""}${expressionSource(term)}`).join("");
}

function conditionSource(condition: Tree<Chain>, isInAnd = false): string {
  if ("all" in condition)
    return condition.all.map((each, _, all) => conditionSource(each, all.length > 1)).join(" and ");
  if (!("any" in condition)) return chainSource(condition);
  const text = condition.any.map((each) => conditionSource(each)).join(" or ");
  return isInAnd ? `(${text})` : text;
}

export function domainSource(domain: Domain): string {
  if (domain.kind === "near") {
    return `near ${expressionSource(domain.point)}${domain.within ? ` within ${expressionSource(domain.within)}` : ""}`;
  }
  if (domain.kind !== "range") return `in ${domain.kind}`;
  const { from, to, power } = domain;
  if (!from && !to) return `in R${power ? `^${power}` : ""}`;
  const ends = [from ? expressionSource(from.value) : "-inf", to ? expressionSource(to.value) : "inf"];
  return `in ${from?.closed ? "[" : "("}${ends.join(", ")}${to?.closed ? "]" : ")"}${power ? `^${power}` : ""}`;
}

function statementSource(statement: Statement): string {
  switch (statement.kind) {
    case "for":
      return `for ${statement.names.map(({ name }) => name).join(", ")} ${domainSource(statement.domain)}`;
    case "find":
      return `find ${statement.direction} ${statement.unknown.name} ${domainSource(statement.domain)}`;
    case "let": {
      const { name, parameters, value } = statement;
      const list = parameters ? `(${parameters.map((parameter) => parameter.name).join(", ")})` : "";
      return `let ${name}${list} = ${expressionSource(value)}`;
    }
    case "part":
      return `part ${statement.name}`;
    default:
      return `${statement.kind} ${conditionSource({ all: statement.conditions })}`;
  }
}

/** All but the `claim` line. Two texts that differ only in spacing, comments, brackets or signs give the same. */
export function bodySource({ statements }: Syntax): string {
  return statements.map(statementSource).join("\n");
}

export function source(syntax: Syntax): string {
  const { id, expected } = syntax;
  const heading = id === undefined ? "" : `claim ${id}${expected === "true" ? "" : ` expected ${expected}`}\n`;
  return heading + bodySource(syntax);
}
