import { InputError } from "../../input-error.js";
import { counted } from "../../text.js";
import type { Context } from "../claim.js";
import type { Condition } from "../condition.js";
import { WORDS, type Parameter as WordParameter } from "../formula/words.js";
import type { ValueGuard } from "./value-guard.js";
import type { Barrier, Num } from "./claim-types.js";

/** As in formulas, the vectors of one call have any one length, and a basis may be left out. */
type Parameter = WordParameter | "exponent";
/** "numbers" stands for one number or more. */
type Signature = readonly Parameter[] | "numbers";

const NUM: Record<keyof Num, Signature> = {
  of: ["number"],
  add: "numbers",
  sub: ["number", "number"],
  mul: "numbers",
  div: ["number", "number"],
  abs: ["number"],
  square: ["number"],
  sqrt: ["number"],
  log: ["number"],
  exp: ["number"],
  pow: ["number", "exponent"],
  min: "numbers",
  max: "numbers",
  dot: ["vector", "vector"],
  difference: ["vector", "vector"],
  along: ["vector", "number", "vector"],
  residual: ["vector", "vector"],
  below: ["number", "number"],
  atMost: ["number", "number"],
};

/** The methods that are words of formulas, and those that only JavaScript has. */
const BARRIER: Record<string, Signature> = {
  ...Object.fromEntries(
    [...WORDS.values()].flatMap(({ javascript, takes }) => (javascript ? [[javascript, takes]] : [])),
  ),
  hessian: ["R^n"],
  distance: ["R^n", "R^n", "R^n"],
  distanceToCenter: ["R^n"],
  modelChange: ["R^n", "R^n"],
  conjugateDirections: ["R^n", "basis"],
  cycle: ["R^n", "basis"],
};

function checkedArguments<T>(
  valueGuard: ValueGuard<T>,
  name: string,
  signature: Signature,
  given: unknown[],
): unknown[] {
  const parameters = signature === "numbers" ? ["number", ...given.slice(1).map(() => "number")] : signature;
  // `map` adds an index and the array, which a function of one argument may ignore.
  const isMapped = signature.length === 1 && typeof given[1] === "number" && Array.isArray(given[2]);
  if (given.length > parameters.length && !isMapped) {
    throw new InputError(`${name} takes ${counted(parameters.length, "argument")}, but it was given ${given.length}`);
  }
  return parameters.map((parameter, k) => {
    const [found, what] = [given[k], `argument ${k + 1} of ${name}`];
    if (parameter === "number") return valueGuard.value(found, what);
    if (parameter === "exponent") return valueGuard.operand(found, what);
    if (parameter === "R^m") return valueGuard.vector(found, what, valueGuard.m);
    if (parameter === "R^n") return valueGuard.vector(found, what);
    if (parameter === "subspace") return valueGuard.subspace(found, what);
    if (parameter === "basis") return found === undefined ? undefined : valueGuard.vectors(found, what, valueGuard.n);
    return valueGuard.vector(found, what, Array.isArray(given[0]) ? given[0].length : valueGuard.n);
  });
}

function guardedFunctions<T>(
  valueGuard: ValueGuard<T>,
  owner: string,
  target: object,
  table: Record<string, Signature>,
): object {
  const guarded: Record<string, unknown> = {};
  for (const name in table) {
    guarded[name] = (...given: unknown[]): unknown => {
      const checked = checkedArguments(valueGuard, `${owner}.${name}`, table[name], given);
      const result = (target as Record<string, (...checked: unknown[]) => unknown>)[name](...checked);
      return name === "below" || name === "atMost"
        ? valueGuard.sealCondition(result as Condition<T>)
        : valueGuard.seal(result);
    };
  }
  return guarded;
}

/** The documented part of `barrier` and `num`, with every argument checked and every result sealed. */
export function guardedContext<T>(
  valueGuard: ValueGuard<T>,
  { barrier, num }: Context<T>,
): { barrier: Barrier; num: Num } {
  return {
    barrier: Object.assign(guardedFunctions(valueGuard, "barrier", barrier, BARRIER), {
      n: barrier.n,
      m: barrier.listed,
    }) as Barrier,
    num: guardedFunctions(valueGuard, "num", num, NUM) as Num,
  };
}
