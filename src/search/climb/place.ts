import type { Arithmetic } from "../../arithmetic/arithmetic.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import {
  anchorOf,
  entriesOf,
  number,
  type Entry,
  type Fields,
  type Inputs,
  type Placement,
} from "../../claim/fields.js";
import type { Range } from "../../claim/range.js";
import type { CaseParameters } from "./parameters.js";
import { split } from "./ranged.js";
import { rowPositions, SHORTEST_STEP, workingEpsilon, type Space } from "./space.js";

// From parameters to inputs. The climb does this on its tape, and a proof does it again in intervals.

/** The largest share of the way to the boundary that a point goes, and that of one that is placed freely. */
const [NEARLY_ALL, ALL_BUT_NOISE] = [1 - 1e-6, 1 - 1e-10];
/** How far a point goes towards a row whose slack it does not set. */
const MOST_OF_THE_WAY = 0.99;
const SHARES = number({ above: 0, below: 1 }).range;
/** A point is beside the boundary if less than this share of the way is left. */
const BESIDE = 0.05;

/** Factors that take points past what float64 can see. */
export interface Extremes {
  /** The share of its distance from its anchor that a point keeps. */
  readonly contraction: number;
  /** The share of its distance from the boundary that a point keeps, if it `approaches` that. */
  readonly approach: number;
}

/** Where a point came to lie. */
export interface Position {
  /** From its anchor, in the Hessian norm there. */
  readonly distance: number;
  readonly isContracted: boolean;
  readonly approaches: boolean;
}

export interface Placing<T> {
  readonly barrier: Barrier<T>;
  /** A function of u, given its value and slope there. */
  readonly apply: (u: T, value: number, slope: number) => T;
  /** What a proof adds. */
  readonly exact?: Extremes & {
    /** The share of `upTo` by which a point steps back, so that rounding keeps it inside the hypothesis. */
    readonly stepBack: number;
    /** Rounds an input before the next is placed. `latest` is the last point before it. */
    readonly round: (entry: Entry<T>, latest: Vector<T>, position: Position) => Inputs<Fields, T>[string];
  };
}

/** A point's array is made afresh for each evaluation, but for ω on a fixed polytope, whose frame is constant. */
const frames = new WeakMap<object, unknown>();

/** A basis that is orthonormal in the Hessian norm at a point. */
export function frameAt<T>(barrier: Barrier<T>, at: Vector<T>): Matrix<T> {
  const { num } = barrier;
  if (!frames.has(at)) {
    const unit = (d: Vector<T>): Vector<T> => {
      const length = barrier.norm(d, at);
      return d.map((entry) => num.midpoint(num.div(entry, length)));
    };
    frames.set(at, barrier.conjugateDirections(at).map(unit));
  }
  return frames.get(at) as Matrix<T>;
}

function leastOf<T>(num: Arithmetic<T>, entries: Vector<T>): T {
  return entries.reduce((least, entry) => (num.toNumber(entry) < num.toNumber(least) ? entry : least));
}

/** How far a point may go from its anchor, unless the boundary comes first. */
function reachOf(space: Space, hint: Placement | undefined, isFree: boolean): number {
  return hint && !isFree ? Math.min(hint.upTo, workingEpsilon(space)) : Infinity;
}

/** The shortest and the longest step from an anchor along a direction of unit norm, and the step to the boundary. */
export function stepRange<T>(
  barrier: Barrier<T>,
  anchor: Vector<T>,
  direction: Vector<T>,
  reach: number,
  isFree: boolean,
): { shortest: T; longest: T; toBoundary?: T } {
  const { num } = barrier;
  const shortest = num.near(isFree ? 0 : Math.min(SHORTEST_STEP, reach / 2));
  // The unit ball of the Hessian norm lies inside P.
  if (reach < NEARLY_ALL) return { shortest, longest: num.near(reach) };
  const steepest = leastOf(num, num.quotients(barrier.changes(direction), barrier.slacks(anchor)));
  const toBoundary = num.div(num.near(-1), steepest);
  const longest = num.mul(num.near(isFree ? ALL_BUT_NOISE : NEARLY_ALL), toBoundary);
  return { shortest, longest: num.toNumber(longest) > reach ? num.near(reach) : longest, toBoundary };
}

/** At either end of its range a squared sine has no slope, so a start keeps this share of the range away. */
const OFF_THE_ENDS = 0.01;

/** The last number of a point that follows its hint, and lies at that offset from its anchor. */
export function coordinateOfStep<T>(
  space: Space,
  barrier: Barrier<T>,
  anchor: Vector<T>,
  offset: Vector<T>,
  hint?: Placement,
): number {
  const { num } = barrier;
  const step = barrier.norm(offset, anchor);
  const direction = offset.map((entry) => num.div(entry, step));
  const { shortest, longest } = stepRange(barrier, anchor, direction, reachOf(space, hint, false), false);
  const share = num.toNumber(num.div(num.sub(step, shortest), num.sub(longest, shortest)));
  return Math.asin(Math.sqrt(Math.min(Math.max(share, OFF_THE_ENDS), 1 - OFF_THE_ENDS)));
}

/** Places a case's inputs one after another. */
class Placer<T> {
  readonly inputs: Record<string, Inputs<Fields, T>[string]> = {};
  private readonly barrier: Barrier<T>;
  private readonly num: Arithmetic<T>;
  private readonly origin: Vector<T>;
  private latest: Vector<T>;
  private position: Position = { distance: 1, isContracted: false, approaches: false };

  constructor(
    private readonly space: Space,
    private readonly parameters: CaseParameters<T>,
    private readonly placing: Placing<T>,
  ) {
    this.barrier = placing.barrier;
    this.num = this.barrier.num;
    this.latest = this.barrier.center();
    this.origin = this.latest.map(() => this.num.zero);
  }

  add(entry: Entry<T>): void {
    const { exact } = this.placing;
    const value = this.valueOf(entry);
    const placed = exact ? exact.round({ ...entry, value } as Entry<T>, this.latest, this.position) : value;
    this.inputs[entry.name] = placed;
    if (entry.kind === "point") this.latest = placed as Vector<T>;
    if (entry.kind === "subspace") this.latest = (placed as typeof entry.value).point;
  }

  private valueOf(entry: Entry<T>): Inputs<Fields, T>[string] {
    const { name, kind, value } = entry;
    if (kind === "point") return this.point(name, value, entry.near);
    if (kind === "number") return this.numberIn(entry.range, value);
    if (kind === "row-vector") return this.rowVector(name, value, entry.range);
    if (kind === "vector") return this.vector(name, value, entry.range);
    if (kind === "basis") return value && this.vectors(value, this.latest);
    if (kind !== "subspace") return value;
    const point = this.point(name, value.point);
    return { point, basis: this.vectors(value.basis, point) };
  }

  private function(u: T, value: (u: number) => number, slope: (u: number) => number): T {
    const at = this.num.toNumber(u);
    return this.placing.apply(u, value(at), slope(at));
  }

  private numberIn(range: Range, u: T): T {
    const { num } = this;
    const { from, scale, share, slope } = split(range, num.toNumber(u));
    return num.add(num.of(from), num.mul(num.of(scale), this.placing.apply(u, share, slope)));
  }

  private vectors(coordinates: Matrix<T>, at: Vector<T>): Matrix<T> {
    const frame = frameAt(this.barrier, at);
    return coordinates.map((weights) => this.barrier.combine(this.origin, weights, frame));
  }

  private vector(name: string, coordinates: Vector<T>, range?: Range): Vector<T> {
    const { num, latest } = this;
    const { free } = this.parameters;
    if (range) return coordinates.map((u) => this.numberIn(range, u));
    const [d] = this.vectors([coordinates], latest);
    if (!free) return d;
    const scaled = num.along(this.origin, this.function(num.length(coordinates), Math.cosh, Math.sinh), d);
    return free.duals.includes(name) ? this.barrier.hessianTimes(latest, scaled) : scaled;
  }

  /** One entry for each of the barrier's rows. A list that is too short repeats its last entry. */
  private byRow(entries: Vector<T>): Vector<T> {
    return rowPositions(this.space, this.parameters).map((i) => entries[Math.min(i, entries.length - 1)]);
  }

  private rowVector(name: string, coordinates: Vector<T>, range?: Range): Vector<T> {
    const { free, slackPowers } = this.parameters;
    if (range) return this.byRow(coordinates.map((u) => this.numberIn(range, u)));
    const entries = this.byRow(free ? coordinates.map((u) => this.function(u, Math.sinh, Math.cosh)) : coordinates);
    const power = slackPowers?.[name];
    return power ? this.num[power > 0 ? "products" : "quotients"](entries, this.barrier.slacks(this.latest)) : entries;
  }

  private point(name: string, numbers: Vector<T>, hint?: Placement): Vector<T> {
    const { num, barrier, space } = this;
    const { free } = this.parameters;
    const { exact } = this.placing;
    if (free?.bySlacks.includes(name)) return this.pointBySlacks(numbers);
    const anchor = anchorOf(barrier, free ? free.placements[name] : hint, this.inputs);
    const [heading, u] = [numbers.slice(0, -1), numbers[barrier.n]];
    const size = num.length(heading);
    const [direction] = this.vectors([heading.map((entry) => num.div(entry, size))], anchor);
    const reach = reachOf(space, hint, free !== undefined) * (1 - (exact?.stepBack ?? 0));
    const { shortest, longest, toBoundary } = stepRange(barrier, anchor, direction, reach, free !== undefined);
    // A squared sine reaches both ends, where most bounds are tightest.
    const share = free
      ? this.numberIn(SHARES, u)
      : this.function(
          u,
          (angle) => Math.sin(angle) ** 2,
          (angle) => Math.sin(2 * angle),
        );
    let step = num.add(shortest, num.mul(share, num.sub(longest, shortest)));
    if (exact) {
      // ε is the distance of the points that are declared near something; with none declared, it may be that of any.
      const isContracted =
        hint !== undefined || !Object.values(space.claim.inputs).some((field) => field.kind === "point" && field.near);
      if (isContracted) step = num.mul(step, num.near(exact.contraction));
      const left = toBoundary && num.sub(toBoundary, step);
      // A point that others are placed from can go to the boundary from anywhere, since they follow it.
      const approaches = !!toBoundary && !!left && (!isContracted || num.toNumber(num.div(left, toBoundary)) < BESIDE);
      if (approaches) step = num.sub(toBoundary, num.mul(num.near(exact.approach), left));
      this.position = { distance: num.toNumber(step), isContracted, approaches };
    }
    return num.along(anchor, step, direction);
  }

  /** The point at which the slack of each of the first n rows is e^u times that at ω, drawn in if another row cuts it off. */
  private pointBySlacks(numbers: Vector<T>): Vector<T> {
    const { num, barrier } = this;
    const { approach = 1 } = this.placing.exact ?? {};
    const positions = rowPositions(this.space, this.parameters);
    const rows = numbers.map((_, j) => barrier.A[positions.indexOf(j)]);
    const isClose = (u: T): boolean => Math.exp(num.toNumber(u)) < BESIDE;
    const slacks = numbers.map((u) =>
      num.mul(this.function(u, Math.exp, Math.exp), num.near(isClose(u) ? approach : 1)),
    );
    // The polytope is Ax ≥ −1, so a row's change from ω = 0 is its slack less 1.
    const changes = slacks.map((slack) => num.sub(slack, num.one));
    const x = barrier.combine(this.origin, num.factor(rows).solve(changes), rows);
    const others = barrier.A.filter((_, i) => positions[i] >= barrier.n);
    const steepest = leastOf(num, num.product(others, x));
    const isCutOff = num.toNumber(steepest) < -MOST_OF_THE_WAY;
    this.position = { distance: 1, isContracted: false, approaches: !isCutOff && numbers.some(isClose) };
    return isCutOff ? num.along(this.origin, num.div(num.near(-MOST_OF_THE_WAY), steepest), x) : x;
  }
}

/** The inputs that the parameters stand for, on that barrier's polytope. */
export function place<T>(space: Space, parameters: CaseParameters<T>, placing: Placing<T>): Inputs<Fields, T> {
  const placer = new Placer(space, parameters, placing);
  for (const entry of entriesOf(space.claim.inputs, parameters.inputs)) placer.add(entry);
  return placer.inputs;
}
