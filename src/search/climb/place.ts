import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { anchorOf, entriesOf, number, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { numberAt } from "./ranged.js";
import type { Roaming, Sketch } from "./sketch.js";
import { SHORTEST_STEP, workingEpsilon, type Space } from "./space.js";
import type { CenteredBarrier } from "./tape-barrier.js";
import type { Traced } from "./tape.js";

/** The largest share of the way to the boundary that a point goes, and that of one that roams. */
const [NEARLY_ALL, ALL_BUT_NOISE] = [1 - 1e-6, 1 - 1e-10];
const SHARES = number({ above: 0, below: 1 }).range;

/** How a point lies from its anchor. */
export interface Offset {
  readonly from?: Placement;
  readonly vector: Vector<number>;
  /** In the Hessian norm at the anchor. */
  readonly length: number;
}

export interface Placed {
  readonly inputs: Inputs<Fields, Traced>;
  /** For each point and subspace. */
  readonly offsets: Readonly<Record<string, Offset>>;
}

/** A point's array is made afresh for each evaluation, but for ω on a fixed polytope, whose frame is constant. */
const frames = new WeakMap<Vector<Traced>, Matrix<Traced>>();

/** A basis that is orthonormal in the Hessian norm at a point. */
export function frameAt(barrier: CenteredBarrier, at: Vector<Traced>): Matrix<Traced> {
  const { num } = barrier;
  const known = frames.get(at);
  if (known) return known;
  const slacks = barrier.slacks(at);
  const frame = barrier.conjugateDirections(at).map((d) => {
    const length = num.length(num.quotients(barrier.changes(d), slacks));
    return d.map((entry) => num.div(entry, length));
  });
  frames.set(at, frame);
  return frame;
}

/** The shortest and the longest step from an anchor along a direction of unit norm. */
export function stepRange(
  space: Space,
  barrier: CenteredBarrier,
  anchor: Vector<Traced>,
  direction: Vector<Traced>,
  hint?: Placement,
  roams?: Roaming,
): readonly [Traced, Traced] {
  const { num } = barrier;
  const reach = hint && !roams ? Math.min(hint.upTo, workingEpsilon(space)) : Infinity;
  const shortest = num.near(roams ? 0 : Math.min(SHORTEST_STEP, reach / 2));
  // The unit ball of the Hessian norm lies inside P.
  if (reach < NEARLY_ALL) return [shortest, num.near(reach)];
  const shares = num.quotients(barrier.changes(direction), barrier.slacks(anchor));
  const steepest = shares.reduce((least, share) => (share.value < least.value ? share : least));
  return [shortest, num.min(num.div(num.near(roams ? -ALL_BUT_NOISE : -NEARLY_ALL), steepest), num.near(reach))];
}

/** The share of its range that a point goes. A squared sine reaches both ends, where most bounds are tightest. */
function shareAt({ num }: CenteredBarrier, u: Traced, roams: Roaming | undefined): Traced {
  return roams ? numberAt(num, SHARES, u) : num.apply(u, Math.sin(u.value) ** 2, Math.sin(2 * u.value));
}

/** At either end of its range a squared sine has no slope, so a start keeps this share of the range away. */
const OFF_THE_ENDS = 0.01;

/** Undoes `shareAt`, for a point that does not roam. */
export function coordinateOfShare(share: number): number {
  return Math.asin(Math.sqrt(Math.min(Math.max(share, OFF_THE_ENDS), 1 - OFF_THE_ENDS)));
}

/** The inputs that a sketch stands for, on that barrier's polytope. */
export function place(space: Space, barrier: CenteredBarrier, sketch: Sketch<Traced>): Placed {
  const { num } = barrier;
  const inputs: Record<string, Inputs<Fields, Traced>[string]> = {};
  const offsets: Record<string, Offset> = {};
  const { roams } = sketch;
  const origin = barrier.center();
  let latest = origin;

  const vectors = (coordinates: Matrix<Traced>, at = latest): Matrix<Traced> => {
    const frame = frameAt(barrier, at);
    return coordinates.map((weights) => barrier.combine(origin, weights, frame));
  };
  const point = (name: string, numbers: Vector<Traced>, hint?: Placement): Vector<Traced> => {
    const from = roams ? roams.placements[name] : hint;
    const anchor = anchorOf(barrier, from, inputs);
    const heading = numbers.slice(0, -1);
    const size = num.length(heading);
    const [direction] = vectors([heading.map((entry) => num.div(entry, size))], anchor);
    const [shortest, longest] = stepRange(space, barrier, anchor, direction, hint, roams);
    const step = num.add(shortest, num.mul(shareAt(barrier, numbers[barrier.n], roams), num.sub(longest, shortest)));
    offsets[name] = { from, vector: direction.map((entry) => step.value * entry.value), length: step.value };
    return (latest = num.along(anchor, step, direction));
  };
  const vector = (name: string, weights: Vector<Traced>): Vector<Traced> => {
    const [d] = vectors([weights]);
    if (!roams) return d;
    const size = num.length(weights);
    const scaled = num.along(origin, num.apply(size, Math.cosh(size.value), Math.sinh(size.value)), d);
    return roams.duals.includes(name) ? barrier.hessianTimes(latest, scaled) : scaled;
  };

  for (const entry of entriesOf(space.claim.inputs, sketch.inputs)) {
    const { name, kind, value } = entry;
    if (kind === "point") inputs[name] = point(name, value, entry.near);
    else if (kind === "number") inputs[name] = numberAt(num, entry.range, value);
    else if (kind === "row-vector") inputs[name] = barrier.b.map((_, i) => value[Math.min(i, value.length - 1)]);
    else if (kind === "vector") inputs[name] = vector(name, value);
    else if (kind === "basis") inputs[name] = value && vectors(value);
    else if (kind === "index" || kind === "row") inputs[name] = value;
    else inputs[name] = { point: point(name, value.point), basis: vectors(value.basis) };
  }
  return { inputs, offsets };
}
