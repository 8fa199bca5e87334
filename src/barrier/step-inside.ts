import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { doubles } from "../arithmetic/dense/doubles.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { iterateFrom, nextStage } from "./descend.js";
import { Weights } from "./weights.js";

/**
 * Raises the last coordinate of {z : 1 + Σⱼ zⱼ·changes[j] > 0} along the central path, and gives the others once it has
 * passed 1. They are unknown if it cannot, or the arithmetic gives out.
 */
function pastOne<T>(num: Arithmetic<T>, changes: Matrix<T>): Vector<T> {
  const n = changes.length - 1;
  const slacks = changes[0].map(() => num.one);
  const origin = changes.map(() => num.zero);
  let z: Vector<T> = origin;
  let steepness = num.one;
  for (let stage = 10; num.compare(num.add(steepness, num.one), steepness) === 1; stage = nextStage(stage)) {
    const restriction = { slacks, changes, weights: new Weights(num), tilt: origin.with(n, num.neg(steepness)) };
    const model = iterateFrom(num, restriction, z, 0.1 / stage);
    z = model.z;
    const left = num.toNumber(num.mul(steepness, num.sub(num.one, z[n])));
    if (left < 0) return z.slice(0, n);
    // On the path, the coordinate is within m / steepness of its largest value.
    if (!(num.toNumber(model.decrement) < 1 && left < 2 * slacks.length)) break;
    steepness = num.midpoint(num.mul(steepness, num.near(stage)));
  }
  return origin.slice(0, n).map(() => num.unknown);
}

/**
 * A guess at a z that makes all of margins + Σⱼ zⱼ·changes[j] positive. Each row whose margin is not well above 0, on
 * the scale of its width, is moved out until it is, and then they are all brought back together.
 */
export function stepInside<T>(
  num: Arithmetic<T>,
  margins: Vector<T>,
  changes: Matrix<T>,
  widths: Vector<T>,
): Vector<T> {
  const isRoomy = margins.map((margin, i) => num.compare(num.add(margin, margin), widths[i]) === 1);
  if (isRoomy.every(Boolean)) return changes.map(() => num.zero);
  const roomy = margins.map((margin, i) => (isRoomy[i] ? margin : num.add(num.abs(margin), widths[i])));
  // One unit of the last coordinate brings every row back to where it was.
  const relative = [...changes, num.difference(margins, roomy)].map((change) => num.quotients(change, roomy));
  const rough = relative.map((change) => change.map((entry) => num.toNumber(entry)));
  const guess = pastOne(doubles, rough).map((entry) => num.near(entry));
  const reached = guess.reduce((moved, entry, j) => num.along(moved, entry, changes[j]), margins);
  if (num.precision <= 53 || reached.every((slack) => num.compare(slack, num.zero) === 1)) return guess;
  return pastOne(num, relative);
}
