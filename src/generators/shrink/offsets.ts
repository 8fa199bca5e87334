import { Rational } from "../../arithmetic/rational/rational.js";
import { difference, type Vector } from "../../arithmetic/rational/vectors.js";
import { FINE_RUNG, PAIR_RUNG, QUICK_RUNGS, type PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Case } from "../../claim/case.js";
import { entriesOf, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { anchorAmong } from "../inputs.js";
import { gridExponents, middleOf, withEnoughPrecision } from "../rounding.js";
import { simplestNear } from "./simpler-numbers.js";

/**
 * Where each placed point lies relative to its anchor. Changing the polytope moves ω by far more than ε, so a point
 * has to move with its anchor for a failure to survive.
 */
export type Offsets = Readonly<Record<string, Vector | undefined>>;

/** A point without a hint follows an anchor that is closer than this. */
const CLOSE = 0.5;
/** A hint gives way to an anchor that is this many times closer. */
const MUCH_CLOSER = 10;

/** The fields with each point's hint replaced by what it really lies near: ω, an earlier point, or the hint itself. */
export function withTrueAnchors(fields: Fields, inputs: Inputs, prepared: PreparedPolytope): Fields {
  const barrier = prepared.barrier(FINE_RUNG);
  const result = { ...fields };
  const others: Placement[] = [{ upTo: Infinity }];
  for (const entry of entriesOf(fields, inputs)) {
    if (entry.kind === "point") {
      const distanceFrom = (placement: Placement): number => {
        const anchor = anchorAmong(barrier, placement, fields, inputs);
        return barrier.num.toNumber(barrier.distance(barrier.num.vector(entry.value), anchor, anchor));
      };
      const hinted = entry.near ? distanceFrom(entry.near) : NaN;
      let [near, least] = Number.isNaN(hinted)
        ? [undefined, CLOSE]
        : [entry.near, Math.min(hinted / MUCH_CLOSER, CLOSE)];
      for (const placement of others) {
        const distance = distanceFrom(placement);
        if (distance < least) [near, least] = [placement, distance];
      }
      result[entry.name] = { kind: "point", near };
    }
    if (entry.kind === "point" || entry.kind === "subspace") others.push({ anchor: entry.name, upTo: Infinity });
  }
  return result;
}

export function offsetsOf(fields: Fields, inputs: Inputs, prepared: PreparedPolytope): Offsets {
  const offsets: Record<string, Vector | undefined> = {};
  for (const entry of entriesOf(fields, inputs)) {
    if (entry.kind !== "point" || !entry.near) continue;
    const anchor = withEnoughPrecision(
      prepared,
      (barrier) => middleOf(barrier, anchorAmong(barrier, entry.near, fields, inputs)),
      QUICK_RUNGS,
    );
    offsets[entry.name] = anchor && difference(entry.value, anchor);
  }
  return offsets;
}

/** The simplest point within `tolerance` of x in its own norm; undefined if x is not inside P. */
export function simplestPoint(prepared: PreparedPolytope, x: Vector, tolerance: number): Vector | undefined {
  const barrier = prepared.barrier(FINE_RUNG);
  const exponents = gridExponents(barrier, barrier.num.vector(x), tolerance);
  return exponents && x.map((entry, j) => simplestNear(entry, Rational.scientific(3n, exponents[j])));
}

/** The case with each placed point put back at its offset, to within the share `slack` of its distance. */
export function atOffsets(
  fields: Fields,
  { polytope, inputs }: Case,
  prepared: PreparedPolytope,
  offsets: Offsets,
  slack: number,
): Case | undefined {
  const moved = { ...inputs };
  for (const entry of entriesOf(fields, inputs)) {
    const offset = offsets[entry.name];
    if (entry.kind !== "point" || !offset) continue;
    const found = withEnoughPrecision(
      prepared,
      (barrier) => {
        const { num } = barrier;
        const [anchor, h] = [anchorAmong(barrier, entry.near, fields, moved), num.vector(offset)];
        const x = middleOf(barrier, num.along(anchor, num.one, h));
        return x && { x, distance: num.toNumber(barrier.norm(h, anchor)) };
      },
      QUICK_RUNGS,
      PAIR_RUNG,
    );
    const point = found && simplestPoint(prepared, found.x, slack * Math.min(Math.max(found.distance, 1e-60), 1));
    if (!point) return undefined;
    moved[entry.name] = point;
  }
  return { polytope, inputs: moved };
}
