import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { anchorOf, entriesOf, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { numberAt } from "./ranged.js";
import type { Sketch } from "./sketch.js";
import { SHORTEST_STEP, workingEpsilon, type CenteredBarrier, type Space } from "./space.js";
import type { Traced } from "./tape.js";

/** The largest share of the way to the boundary that a point goes. */
const NEARLY_ALL = 1 - 1e-6;

/** How a point lies from its anchor. */
export interface Offset {
  readonly vector: Vector<number>;
  /** In the Hessian norm at the anchor. */
  readonly length: number;
}

export interface Placed {
  readonly inputs: Inputs<Fields, Traced>;
  /** For each point and subspace. */
  readonly offsets: Readonly<Record<string, Offset>>;
}

/** A basis that is orthonormal in the Hessian norm at a point. */
export function frameAt(barrier: CenteredBarrier, at: Vector<Traced>): Matrix<Traced> {
  const { num } = barrier;
  const slacks = barrier.slacks(at);
  return barrier.conjugateDirections(at).map((d) => {
    const length = num.length(num.quotients(barrier.changes(d), slacks));
    return d.map((entry) => num.div(entry, length));
  });
}

/** How far from its anchor a point may go, unless the boundary comes first. */
export function reachOf(space: Space, placement: Placement | undefined, roams: boolean): number {
  return placement && !roams ? Math.min(placement.upTo, workingEpsilon(space)) : Infinity;
}

/** The shortest and the longest step from an anchor along a direction of unit norm. */
export function stepRange(
  barrier: CenteredBarrier,
  anchor: Vector<Traced>,
  direction: Vector<Traced>,
  reach: number,
): readonly [Traced, Traced] {
  const { num } = barrier;
  const shortest = num.near(Math.min(SHORTEST_STEP, reach / 2));
  // The unit ball of the Hessian norm lies inside P.
  if (reach < NEARLY_ALL) return [shortest, num.near(reach)];
  const shares = num.quotients(barrier.changes(direction), barrier.slacks(anchor));
  const steepest = shares.reduce((least, share) => (share.value < least.value ? share : least));
  return [shortest, num.min(num.div(num.near(-NEARLY_ALL), steepest), num.near(reach))];
}

/** The inputs that a sketch stands for, on that barrier's polytope. */
export function place(space: Space, barrier: CenteredBarrier, sketch: Sketch<Traced>): Placed {
  const { num } = barrier;
  const inputs: Record<string, Inputs<Fields, Traced>[string]> = {};
  const offsets: Record<string, Offset> = {};
  const origin = barrier.center();
  let latest = origin;

  const vectors = (coordinates: Matrix<Traced>, at = latest): Matrix<Traced> => {
    const frame = frameAt(barrier, at);
    return coordinates.map((weights) => barrier.combine(origin, weights, frame));
  };
  const point = (name: string, numbers: Vector<Traced>, placement?: Placement): Vector<Traced> => {
    const [heading, angle] = [numbers.slice(0, -1), numbers[barrier.n]];
    const anchor = anchorOf(barrier, placement, inputs);
    const size = num.length(heading);
    const [direction] = vectors([heading.map((entry) => num.div(entry, size))], anchor);
    const [shortest, longest] = stepRange(barrier, anchor, direction, reachOf(space, placement, sketch.roams));
    const share = num.apply(angle, Math.sin(angle.value) ** 2, Math.sin(2 * angle.value));
    const step = num.add(shortest, num.mul(share, num.sub(longest, shortest)));
    offsets[name] = { vector: direction.map((entry) => step.value * entry.value), length: step.value };
    return (latest = num.along(anchor, step, direction));
  };

  for (const entry of entriesOf(space.claim.inputs, sketch.inputs)) {
    const { name, kind, value } = entry;
    if (kind === "point") inputs[name] = point(name, value, entry.near);
    else if (kind === "number") inputs[name] = numberAt(num, entry.range, value);
    else if (kind === "row-vector") inputs[name] = barrier.b.map((_, i) => value[Math.min(i, value.length - 1)]);
    else if (kind === "vector") inputs[name] = vectors([value])[0];
    else if (kind === "basis") inputs[name] = value && vectors(value);
    else if (kind === "index") inputs[name] = value;
    else inputs[name] = { point: point(name, value.point), basis: vectors(value.basis) };
  }
  return { inputs, offsets };
}
