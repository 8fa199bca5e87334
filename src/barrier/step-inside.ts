import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { doubles } from "../arithmetic/dense/doubles.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { iterateFrom, nextStage } from "./descend.js";
import { Weights } from "./weights.js";

/** The set of z that make all of margins + Σⱼ zⱼ·changes[j] positive. Each row's width is the scale of its margin. */
export interface Region<T> {
  readonly margins: Vector<T>;
  readonly changes: Matrix<T>;
  readonly widths: Vector<T>;
}

/**
 * Moves out each row whose margin is not well above 0, and adds a last coordinate, one unit of which brings them all
 * back. Gives the changes relative to the new margins, or undefined if no row had to move.
 */
function loosened<T>(num: Arithmetic<T>, { margins, changes, widths }: Region<T>): Matrix<T> | undefined {
  const isRoomy = margins.map((margin, i) => num.compare(num.add(margin, margin), widths[i]) === 1);
  if (isRoomy.every(Boolean)) return undefined;
  const roomy = margins.map((margin, i) => (isRoomy[i] ? margin : num.add(num.abs(margin), widths[i])));
  return [...changes, num.difference(margins, roomy)].map((change) => num.quotients(change, roomy));
}

/**
 * Raises the last coordinate u of {z : 1 + Σⱼ zⱼ·changes[j] > 0} along the central path, and gives the others once u
 * has passed 1. Undefined if the arithmetic gives out.
 *
 * In intervals, "never" is proved. If the decrement is below 1, a Newton step changes each slack sᵢ by a share |tᵢ| < 1.
 * Then the rows times the positive (1 − tᵢ)/sᵢ add up to the tilt, so u can rise by at most Σ(1 − tᵢ) < 2m over the
 * steepness.
 */
function pastOne<T>(num: Arithmetic<T>, changes: Matrix<T>): Vector<T> | "never" | undefined {
  const n = changes.length - 1;
  const slacks = changes[0].map(() => num.one);
  const origin = changes.map(() => num.zero);
  let z: Vector<T> = origin;
  let steepness = num.one;
  for (let stage = 10; num.compare(num.add(steepness, num.one), steepness) === 1; stage = nextStage(stage)) {
    const tilt = origin.with(n, num.neg(steepness));
    const restriction = { slacks, changes, weights: new Weights(num), tilt, isDoubtful: true };
    const model = iterateFrom(num, restriction, z, 0.1 / stage);
    z = model.z;
    if (num.compare(z[n], num.one) === 1) return z.slice(0, n);
    if (num.compare(model.decrement, num.one) !== -1) break;
    const left = num.mul(steepness, num.sub(num.one, z[n]));
    if (num.compare(left, num.of(Rational.of(2 * slacks.length))) === 1) return "never";
    steepness = num.midpoint(num.mul(steepness, num.near(stage)));
  }
  return undefined;
}

/** A guess at a z in the region; unknown if none was found. Plain doubles have the first try. */
export function stepInside<T>(num: Arithmetic<T>, region: Region<T>): Vector<T> {
  const { margins, changes } = region;
  const relative = loosened(num, region);
  if (!relative) return changes.map(() => num.zero);
  const rough = pastOne(
    doubles,
    relative.map((change) => change.map((entry) => num.toNumber(entry))),
  );
  if (typeof rough === "object") {
    const guess = rough.map((entry) => num.near(entry));
    const reached = guess.reduce((moved, entry, j) => num.along(moved, entry, changes[j]), margins);
    if (reached.every((slack) => num.compare(slack, num.zero) === 1)) return guess;
  }
  const z = num.precision > doubles.precision ? pastOne(num, relative) : undefined;
  return typeof z === "object" ? z : changes.map(() => num.unknown);
}

/** Whether the intervals prove that the region is empty. */
export function isProvedEmpty<T>(num: Intervals<T>, region: Region<T>): boolean {
  const relative = loosened(num, region);
  return relative !== undefined && pastOne(num, relative) === "never";
}
