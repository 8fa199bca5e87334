import type { Condition } from "../condition.js";
import { near, nearCenter, type Field, type Locate } from "../fields.js";
import type { Checked, Input } from "./check.js";
import { Frame } from "./evaluate.js";
import { barrierOf, type Term } from "./term.js";

// Where the search should put each point. That changes which cases are tried, and never a verdict.

/** A condition that keeps a point close to another. */
interface DistanceLimit {
  readonly anchor: Term;
  readonly upTo: number;
  /** Whether the distance may be in the norm at the point, and not at its anchor. */
  readonly eitherNorm: boolean;
}

/** `distance` ≤ upTo, as a limit on the point: the distance is a norm of point − anchor, or the least of several. */
function limitOf(point: Term, distance: Term, upTo: number): DistanceLimit | undefined {
  const norms = distance.operation === "min" ? distance.args : [distance];
  const limits = norms.map((norm) => {
    const [d, at] = norm.args;
    if (norm.operation !== "norm" || barrierOf(norm) || d.operation !== "-" || !d.args.includes(point))
      return undefined;
    const anchor = d.args.find(({ needs, type }) => needs < point.needs && type === "R^n");
    return anchor && (at === anchor || at === point) ? { anchor, upTo, eitherNorm: at === point } : undefined;
  });
  const [first] = limits;
  if (!first || limits.some((limit) => limit?.anchor !== first.anchor)) return undefined;
  return { ...first, eitherNorm: limits.some((limit) => limit?.eitherNorm) };
}

/** Whether `size` is the Newton decrement at the point, of the function that the anchor minimises. */
function isDecrement(size: Term, point: Term, anchor: Term): boolean {
  const { operation, args } = size;
  if (barrierOf(size)) return false;
  if (operation === "decrement") return anchor.operation === "omega" && args[0] === point;
  if (operation !== "dualnorm" || args[1] !== point || args[0].operation !== "+") return false;
  const terms = args[0].args;
  const hasGradient = terms.some((term) => term.operation === "grad" && !barrierOf(term) && term.args[0] === point);
  return anchor.operation === "central" && hasGradient && terms.includes(anchor.args[0]);
}

/** The tightest limit that one hypothesis puts on the input, among those that agree with its `near`. */
function tightestLimit({ term, near: asked }: Input, given: readonly Condition<Term>[]): DistanceLimit | undefined {
  const limits = given.flatMap((condition) => {
    if (!("lhs" in condition)) return [];
    const { lhs, rhs } = condition;
    const upTo = rhs.value?.toNumber() ?? 0;
    if (!(upTo > 0)) return [];
    // A decrement λ < 1 puts the minimiser within λ/(1 − λ), in the norm at the point.
    if (asked && upTo < 1 && isDecrement(lhs, term, asked.point)) {
      return { anchor: asked.point, upTo: upTo / (1 - upTo), eitherNorm: true };
    }
    const limit = limitOf(term, lhs, upTo);
    return limit && (!asked || limit.anchor === asked.point) ? limit : [];
  });
  return limits.sort((a, b) => a.upTo - b.upTo).at(0);
}

function anchorFor(anchor: Term, inputs: readonly Input[]): string | Locate {
  const isMinimizer = anchor.operation === "minimizer";
  const input = inputs.find(({ term }) => term === (isMinimizer ? anchor.args[0] : anchor));
  if (input && (isMinimizer || input.field.kind === "point")) return input.name;
  return ({ barrier }, earlier) => new Frame(barrier, earlier).vector(anchor);
}

/** A point goes near what its `near` names, or near what the hypothesis of every part keeps it close to. */
export function placedField(input: Input, { inputs, conclusions }: Checked): Field {
  if (input.field.kind !== "point") return input.field;
  const limits = conclusions.map(({ given }) => tightestLimit(input, given));
  const anchor = input.near?.point ?? limits[0]?.anchor;
  if (!anchor || (!input.near && limits.some((limit) => limit?.anchor !== anchor))) return input.field;
  const reach = input.near?.within?.toNumber() ?? Math.max(...limits.map((limit) => limit?.upTo ?? Infinity));
  const upTo = Math.max(reach, Number.MIN_VALUE);
  const eitherNorm = limits.some((limit) => limit?.eitherNorm) || undefined;
  if (anchor.operation !== "omega") return near(anchorFor(anchor, inputs), { upTo, eitherNorm });
  return eitherNorm ? { kind: "point", near: { upTo, eitherNorm } } : nearCenter({ upTo });
}
