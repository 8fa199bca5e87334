import { InputError } from "../../input-error.js";
import { printable, quote } from "../../text.js";
import { checkDefinition, type Claim, type Context, type Part } from "../claim.js";
import { nameOf } from "../evaluate.js";
import { mapInputs, type Field, type Fields, type Inputs, type Locate } from "../fields.js";
import { formula, type Warn } from "../formula/formula.js";
import { bodySource } from "../formula/syntax.js";
import { ValueGuard, fieldsOf, mismatch } from "./value-guard.js";
import type { Claim as UserClaim, Locate as UserLocate, Value } from "./claim-types.js";
import { guardedContext } from "./guarded-context.js";

/** The module that a claim came from. */
export interface Origin {
  readonly name: string;
  readonly url: string;
}

/** Any exception from a user's code as bad input, with the line of their module if the stack shows it. */
export function blamed(error: unknown, origin?: Origin, id?: string): InputError {
  const stack = error instanceof Error ? String(error.stack) : "";
  const line = origin && /^\d+/.exec(stack.split(`${origin.url}:`).at(1) ?? "")?.[0];
  const place = [origin?.name, line && `line ${line}`, id && `claim "${id}"`].filter(Boolean);
  const cause = error instanceof Error && error.name === "InputError" ? error.message : String(error);
  return new InputError([...place, printable(cause)].join(": "), { cause: error });
}

function joinedConditions(): InputError {
  return new InputError(
    "a condition was made that no given holds; &&, || and ?: drop conditions, " +
      "so write given: [first, second] for both, and a part of its own for each alternative",
  );
}

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const JOINER = String.raw`\s*(?:&&|\|\||\?(?![.?]))`;

/**
 * Whether the source of a function joins or tests a condition. Counting conditions at run time cannot see
 * `below(a, b) || below(c, d)`, as the second is never made.
 */
function joinsConditions(source: string): boolean {
  const code = source.replace(COMMENTS_AND_STRINGS, " ");
  for (const call of code.matchAll(/(?:\bconst\s+(\w+)\s*=\s*(?:\w+\.)*)?\b(?:below|atMost)\(/g)) {
    let end = call.index + call[0].length;
    for (let depth = 1; depth > 0 && end < code.length; end++)
      depth += code[end] === "(" ? 1 : code[end] === ")" ? -1 : 0;
    const name = call.at(1);
    if (new RegExp(`^${JOINER}${name ? String.raw`|[^\w$.]${name}${JOINER}` : ""}`).test(code.slice(end))) return true;
  }
  return false;
}

type Guard = <Result>(work: () => Result) => Result;

function checkedPart<T>(found: unknown, valueGuard: ValueGuard<T>, guard: Guard, isEquality?: boolean): Part<T> {
  const {
    name,
    epsilon,
    given = [],
    equality = isEquality,
    sides,
  } = fieldsOf(found, "what evaluate returns", ["name", "epsilon", "given", "equality", "sides"]);
  if (name !== undefined && typeof name !== "string") throw mismatch("the name of a part", "text", name);
  if (equality !== undefined && typeof equality !== "boolean") throw mismatch("equality", "true or false", equality);
  if (typeof sides !== "function") throw mismatch("sides", "a function that returns { lhs, rhs }", sides);
  return {
    name,
    epsilon: epsilon === undefined ? undefined : valueGuard.value(epsilon, "epsilon"),
    given: Array.from(Array.isArray(given) ? given : [given], (condition) => valueGuard.condition(condition, "given")),
    sides: () =>
      guard(() => {
        const { lhs, rhs } = fieldsOf(sides.call(found), "what sides returns", ["lhs", "rhs"]);
        const values = { lhs: valueGuard.value(lhs, "lhs"), rhs: valueGuard.value(rhs, "rhs") };
        if (valueGuard.unused.size > 0) throw joinedConditions();
        return { ...values, relation: equality ? "=" : "<=" };
      }),
  };
}

function checkedParts<T>(found: unknown, valueGuard: ValueGuard<T>, guard: Guard, isEquality?: boolean): Part<T>[] {
  // An async evaluate is refused below. If it also rejects, that must not end the process first.
  if (found instanceof Promise) found.catch(() => undefined);
  const parts = Array.from(Array.isArray(found) ? found : [found], (part) =>
    checkedPart(part, valueGuard, guard, isEquality),
  );
  if (parts.length === 0) throw new InputError("evaluate returned no parts");
  if (valueGuard.unused.size > 0) throw joinedConditions();
  const repeated = parts.map(nameOf).find((name, k, names) => names.indexOf(name) < k);
  if (repeated !== undefined) throw new InputError(`two parts are called ${quote(repeated)}; give each its own name`);
  return parts;
}

/** Marks the `evaluate` of a formula with its text. The symbol is global, as a user's module may load its own copy of us. */
const FORMULA = Symbol.for("centercheck.formula");

/** A formula as users hold it. It is compiled again from its text wherever it is used, so it needs no guard. */
export function exposedFormula(text: unknown, warn: Warn): UserClaim {
  if (typeof text !== "string") throw mismatch("a formula", "text", text);
  const { id, statement, tex, expected, equality, inputs, formula: source, syntax } = formula(text, undefined, warn);
  const evaluate = (): never => {
    throw new InputError("a formula cannot be evaluated by hand; give it to checkCase or assertClaim");
  };
  Object.assign(evaluate, { [FORMULA]: bodySource(syntax) });
  return { id, statement, tex, expected, equality, inputs, formula: source, evaluate };
}

/**
 * A user's claim as one of ours. Plain JavaScript lets many slips through that would yield a confident, wrong verdict;
 * here each is an InputError.
 */
export function guardClaim(claim: UserClaim, origin?: Origin): Claim {
  checkDefinition(claim);
  const { id, statement, tex, expected, equality, inputs: fields } = claim;
  const own = Reflect.get(claim, "evaluate") as { [FORMULA]?: string };
  if (own[FORMULA] !== undefined) return formula(`claim ${id} expected ${expected}\n${own[FORMULA]}`);
  if (joinsConditions(Function.prototype.toString.call(own))) throw blamed(joinedConditions(), undefined, id);
  const guard: Guard = (work) => {
    try {
      return work();
    } catch (error) {
      throw blamed(error, origin, id);
    }
  };
  function evaluate<T>(context: Context<T>, inputs: Inputs<Fields, T>): Part<T>[] {
    const valueGuard = new ValueGuard(context.num, context.barrier);
    const sealed = mapInputs(fields, inputs, (x) => valueGuard.seal(x) as Value[]);
    return guard(() =>
      checkedParts(claim.evaluate(guardedContext(valueGuard, context), sealed), valueGuard, guard, equality),
    );
  }
  function guardedField(field: Field): Field {
    if (field.kind !== "point" || typeof field.near?.anchor !== "function") return field;
    const locate = field.near.anchor as unknown as UserLocate;
    const anchor: Locate = (context, earlier) => {
      const valueGuard = new ValueGuard(context.num, context.barrier);
      const sealed = mapInputs(fields, earlier, (x) => valueGuard.seal(x) as Value[]);
      return guard(() =>
        valueGuard.vector(locate(guardedContext(valueGuard, context), sealed), "the point given to near"),
      );
    };
    return { ...field, near: { ...field.near, anchor } };
  }
  const inputs = Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, guardedField(field)]));
  return { id, statement, tex, expected, equality, inputs, evaluate };
}
