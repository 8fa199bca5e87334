// Gives each expression of a claim its term: names are resolved, functions expanded and types checked.
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { counted } from "../../text.js";
import { unknownFunction, unknownName } from "./advice.js";
import { ambiguous, childrenOf, expressionSource, Fault, faultAt, FORMULA_LIMITS, tooDeep } from "./syntax.js";
import type { Call, Expression, Name, Operation } from "./syntax.js";
import { Terms, type Term } from "./term.js";
import { CHOICES, FUNCTIONS, type Type, type Word } from "./words.js";

/** What names mean at one place. A function of the claim's own keeps the names of the place where it was defined. */
export interface Meanings {
  readonly values: ReadonlyMap<string, Term>;
  readonly functions: ReadonlyMap<
    string,
    Meanings & { readonly parameters: readonly Name[]; readonly body: Expression }
  >;
}

export const NOUNS: Record<Type, string> = {
  number: "a number",
  "R^n": "a vector of R^n",
  "R^m": "a vector of R^m",
  row: "a row",
  basis: "a basis",
  subspace: "a subspace",
  barrier: "a barrier",
};

/** Where an expression starts; an operation's own place is that of its sign. */
export function startOf(expression: Expression): number {
  return expression.kind === "operation" || expression.kind === "entry"
    ? startOf(childrenOf(expression)[0])
    : expression.at;
}

function wrongCount({ name, args, at }: Call, least: number, most: number, extra = ""): Fault {
  const count = `${least < most ? `${least} or ` : ""}${counted(most, "argument")}${extra}`;
  const advice =
    name === "norm" && args.length < 2 ? "; norm(d, x) is the norm at x, and length(d) the Euclidean one" : "";
  return new Fault(at, `${name} takes ${count}, but it was given ${args.length}${advice}`);
}

export class ExpressionChecker {
  readonly terms = new Terms();
  /** For each product, whether it is of two vectors wherever it is used. */
  readonly isEntrywise = new Map<Expression, boolean>();
  /** What is allowed, but may well be a slip, by its place. */
  readonly warnings = new Map<number, string>();
  /** The words that have been called. */
  readonly used = new Set<string>();
  private depth = 0;
  private operations = 0;

  term(expression: Expression, meanings: Meanings): Term {
    if (++this.depth > 2 * FORMULA_LIMITS.nesting) throw tooDeep(expression.at);
    if (++this.operations > FORMULA_LIMITS.expanded) {
      const limit = `the limit of ${FORMULA_LIMITS.expanded} operations`;
      throw new Fault(expression.at, `with its functions expanded, this claim is past ${limit}`);
    }
    const term = this.unlimitedTerm(expression, meanings);
    if (term.height > FORMULA_LIMITS.nesting) throw tooDeep(expression.at);
    this.depth--;
    return term;
  }

  typed(expression: Expression, meanings: Meanings, what: string, types: readonly Type[]): Term {
    return this.ofType(this.term(expression, meanings), expression, what, types);
  }

  operand(expression: Expression, meanings: Meanings, what: string): Term {
    return this.typed(expression, meanings, what, CHOICES["number or vector"]);
  }

  /** The types in a function's body are known only where it is used, but a wrong name is wrong even if it never is. */
  checkNames(expression: Expression, meanings: Meanings, parameters: readonly string[]): void {
    if (expression.kind === "name" && !parameters.includes(expression.name)) this.named(expression, meanings);
    if (expression.kind === "call" && !meanings.functions.has(expression.name)) this.wordFor(expression, meanings);
    for (const child of childrenOf(expression)) this.checkNames(child, meanings, parameters);
  }

  private ofType(term: Term, expression: Expression, what: string, types: readonly Type[]): Term {
    if (types.includes(term.type)) return term;
    const wanted = types.length > 2 ? "a number or a vector" : types.length > 1 ? "a vector" : NOUNS[types[0]];
    const advice = wanted === NOUNS.row ? '; "for i in rows" gives one' : "";
    throw new Fault(startOf(expression), `${what} must be ${wanted}, but it is ${NOUNS[term.type]}${advice}`);
  }

  private named({ name, at }: Name, { values, functions }: Meanings): Term {
    const term = values.get(name) ?? (name === "P" ? this.terms.apply(name, []) : undefined);
    if (term) return term;
    if (FUNCTIONS.has(name) || functions.has(name)) throw new Fault(at, `${name} is a function; write ${name}(…)`);
    throw new Fault(at, unknownName(name, [...values.keys()]));
  }

  private wordFor({ name, at }: Call, { values, functions }: Meanings): Word {
    const word = FUNCTIONS.get(name);
    if (!word) throw new Fault(at, unknownFunction(name, [...functions.keys()], [...values.keys()]));
    this.used.add(name);
    return word;
  }

  /** Refuses or warns of a product that reads as something else. */
  private checkProduct(product: Operation, a: Term, b: Term): void {
    const { left, right, sign, at } = product;
    const ofVectors = a.type !== "number" && b.type !== "number";
    this.isEntrywise.set(product, ofVectors && this.isEntrywise.get(product) !== false);
    if (sign === "∘" && !ofVectors)
      throw new Fault(at, '"∘" joins two vectors; put brackets around the two that you mean');
    const last = left.kind === "operation" && left.operator === "*" ? left.right : left;
    const calledName = sign === "" && product.isLikeCall && last.kind === "name" ? last.name : undefined;
    const [first, second] = [expressionSource(last), expressionSource(right)];
    if (calledName === "omega" && b.type === "number") {
      throw new Fault(
        last.at,
        'omega is the centre; define a function by "let omega(t) = …", or write a product with "*"',
      );
    }
    // Nobody puts brackets around one name to multiply by it.
    const isDecrement = calledName === "lambda" && b.type === "R^n" && right.kind !== "operation";
    if (isDecrement || (calledName && right.kind === "name")) {
      const advice = isDecrement ? `; the Newton decrement is decrement(${second})` : "";
      this.warnings.set(at, `this is ${first} times ${second}, as the claim's ${first} is no function${advice}`);
      return;
    }
    if (!ofVectors || sign === "*" || sign === "∘") return;
    if (sign === "" && last.kind === "operation" && first.endsWith("^T")) {
      throw ambiguous(at, `dot(${expressionSource(last.left)}, ${second})`, `${first} * ${second}`);
    }
    this.warnings.set(
      at,
      'this multiplies two vectors entry by entry; write dot(u, w) for their inner product, or else "∘"',
    );
  }

  private operation(operation: Operation, meanings: Meanings): Term {
    const { operator, left, right, at, typed } = operation;
    const [a, b] = [left, right].map((side) => this.operand(side, meanings, `each side of "${operator}"`));
    if (a.type !== b.type && a.type !== "number" && b.type !== "number") {
      throw new Fault(at, `"${operator}" cannot join ${NOUNS[a.type]} and ${NOUNS[b.type]}`);
    }
    if (operator === "^" && b.value?.abs().compare(Rational.of(FORMULA_LIMITS.exponent)) === 1) {
      throw new Fault(startOf(right), `this exponent is past the limit of ±${FORMULA_LIMITS.exponent}`);
    }
    if (operator === "*") this.checkProduct(operation, a, b);
    return this.terms.apply(operator, [a, b], typed);
  }

  private call(call: Call, meanings: Meanings): Term {
    const { name, args, typed } = call;
    const own = meanings.functions.get(name);
    if (own) {
      const { parameters, body, values, functions } = own;
      if (args.length !== parameters.length) throw wrongCount(call, parameters.length, parameters.length);
      const given = args.map((arg, k) => [parameters[k].name, this.term(arg, meanings)] as const);
      return this.term(body, { functions, values: new Map([...values, ...given]) });
    }
    const word = this.wordFor(call, meanings);
    const terms = args.map((arg) => this.term(arg, meanings));
    const count = args.length - Number(word.onAnyBarrier !== undefined && terms.at(-1)?.type === "barrier");
    const takes = word.orNumbers && count > 1 ? args.map(() => "number" as const) : word.takes;
    const least = takes.length - Number(word.mayOmitLast === true);
    if (count < least || count > takes.length) {
      throw wrongCount(call, least, takes.length, word.onAnyBarrier ? ", and then perhaps a barrier" : "");
    }
    for (const [k, parameter] of takes.slice(0, count).entries()) {
      const place = `${takes.length > 1 ? `argument ${k + 1}` : "the argument"} of ${name}`;
      if (word.orOneNumber && terms[k].type === "number") continue;
      const wanted = word.orNumbers && count === 1 ? "number or vector" : parameter;
      const isChoice = wanted === "vector" || wanted === "number or vector";
      this.ofType(terms[k], args[k], place, !isChoice ? [wanted] : k > 0 ? [terms[0].type] : CHOICES[wanted]);
    }
    return this.terms.apply(name, terms, typed);
  }

  private unlimitedTerm(expression: Expression, meanings: Meanings): Term {
    const { at, typed } = expression;
    switch (expression.kind) {
      case "number":
        return this.terms.constant(faultAt(at, () => parseRational(expression.text)));
      case "name":
        return this.named(expression, meanings);
      case "negation":
        return this.terms.apply("negation", [this.operand(expression.operand, meanings, 'what follows "-"')], typed);
      case "operation":
        return this.operation(expression, meanings);
      case "entry": {
        const vector = this.typed(expression.vector, meanings, 'what stands before "[", which picks a row\'s entry,', [
          "R^m",
        ]);
        return this.terms.apply("entry", [vector, this.typed(expression.row, meanings, "an index", ["row"])], typed);
      }
      case "call":
        return this.call(expression, meanings);
    }
  }
}
