import { InputError } from "../../input-error.js";
import { counted } from "../../text.js";
import type { Context } from "../claim.js";
import type { Condition } from "../condition.js";
import type { ValueGuard } from "./value-guard.js";
import type { Barrier, Num } from "./claim-types.js";

/** A point has n entries and "rows" has m; the vectors of one call have any one length; a basis may be left out. */
type Parameter = "value" | "exponent" | "point" | "rows" | "vector" | "basis" | "subspace";
/** "values" stands for one value or more. */
type Signature = readonly Parameter[] | "values";

const NUM: Record<keyof Num, Signature> = {
  of: ["value"],
  add: "values",
  sub: ["value", "value"],
  mul: "values",
  div: ["value", "value"],
  abs: ["value"],
  square: ["value"],
  sqrt: ["value"],
  log: ["value"],
  exp: ["value"],
  pow: ["value", "exponent"],
  min: "values",
  max: "values",
  dot: ["vector", "vector"],
  difference: ["vector", "vector"],
  along: ["vector", "value", "vector"],
  residual: ["vector", "vector"],
  below: ["value", "value"],
  atMost: ["value", "value"],
};

const BARRIER: Record<Exclude<keyof Barrier, "n" | "m">, Signature> = {
  slacks: ["point"],
  changes: ["point"],
  transposeTimes: ["rows"],
  F: ["point"],
  f: ["point"],
  gradient: ["point"],
  hessian: ["point"],
  hessianTimes: ["point", "point"],
  solve: ["point", "point"],
  dualNorm: ["point", "point"],
  leverage: ["point"],
  central: ["point"],
  lineSearch: ["point", "point"],
  drift: ["point", "basis", "point"],
  norm: ["point", "point"],
  distance: ["point", "point", "point"],
  center: [],
  distanceToCenter: ["point"],
  newtonPoint: ["point"],
  newtonDecrement: ["point"],
  modelChange: ["point", "point"],
  modelGradient: ["point", "point"],
  minimizer: ["subspace"],
  modelMinimizer: ["point", "subspace"],
  conjugateDirections: ["point", "basis"],
  cycle: ["point", "basis"],
  cyclePoint: ["point", "basis"],
};

function checkedArguments<T>(
  valueGuard: ValueGuard<T>,
  name: string,
  signature: Signature,
  given: unknown[],
): unknown[] {
  const parameters = signature === "values" ? ["value", ...given.slice(1).map(() => "value")] : signature;
  // `map` adds an index and the array, which a function of one argument may ignore.
  const isMapped = signature.length === 1 && typeof given[1] === "number" && Array.isArray(given[2]);
  if (given.length > parameters.length && !isMapped) {
    throw new InputError(`${name} takes ${counted(parameters.length, "argument")}, but it was given ${given.length}`);
  }
  return parameters.map((parameter, k) => {
    const [found, what] = [given[k], `argument ${k + 1} of ${name}`];
    if (parameter === "value") return valueGuard.value(found, what);
    if (parameter === "exponent") return valueGuard.operand(found, what);
    if (parameter === "rows") return valueGuard.vector(found, what, valueGuard.m);
    if (parameter === "point") return valueGuard.vector(found, what);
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
      m: barrier.m,
    }) as Barrier,
    num: guardedFunctions(valueGuard, "num", num, NUM) as Num,
  };
}
