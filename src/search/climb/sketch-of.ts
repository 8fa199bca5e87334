import { float64 } from "../../arithmetic/float64.js";
import { transpose, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { nameOf, partsAt } from "../../claim/evaluate.js";
import { anchorOf, entriesOf, mapInputs, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import type { Witness } from "../witness.js";
import { coordinateOfShare, frameAt, stepRange } from "./place.js";
import { coordinateOf } from "./ranged.js";
import type { Sketch } from "./sketch.js";
import type { Space } from "./space.js";
import { centeredBarrier, type CenteredBarrier } from "./tape-barrier.js";
import type { Traced } from "./tape.js";

/** Undoes `place`, except that distances are brought into the range that it allows. */
function coordinatesOf(space: Space, barrier: CenteredBarrier, placed: Inputs<Fields, Traced>): Inputs<Fields, number> {
  const { num } = barrier;
  const inputs: Record<string, Inputs<Fields, number>[string]> = {};
  let latest = barrier.center();

  const vectors = (all: Matrix<Traced>, at = latest): Matrix<number> => {
    const image = (d: Vector<Traced>): Vector<Traced> => num.quotients(barrier.changes(d), barrier.slacks(at));
    const frame = frameAt(barrier, at).map(image);
    return all.map((d) => {
      const weights = num.product(frame, image(d));
      const length = num.length(weights).value;
      return weights.map(({ value }) => value / length);
    });
  };
  const point = (x: Vector<Traced>, placement?: Placement): Vector<number> => {
    const anchor = anchorOf(barrier, placement, placed);
    const offset = num.difference(x, anchor);
    const step = barrier.norm(offset, anchor);
    const direction = offset.map((entry) => num.div(entry, step));
    const [shortest, longest] = stepRange(space, barrier, anchor, direction, placement);
    const share = (step.value - shortest.value) / (longest.value - shortest.value);
    latest = x;
    return [...vectors([offset], anchor)[0], coordinateOfShare(share)];
  };

  for (const entry of entriesOf(space.claim.inputs, placed)) {
    const { name, kind, value } = entry;
    if (kind === "point") inputs[name] = point(value, entry.near);
    else if (kind === "number") inputs[name] = coordinateOf(entry.range, value.value);
    else if (kind === "row-vector") inputs[name] = value.map((weight) => weight.value);
    else if (kind === "vector") inputs[name] = vectors([value])[0];
    else if (kind === "basis") inputs[name] = value && vectors(value);
    else if (kind === "index" || kind === "row") inputs[name] = value;
    else inputs[name] = { point: point(value.point), basis: vectors(value.basis) };
  }
  return inputs;
}

/** Every row but the last is free. The stretch takes up the columns' lengths, so that steps suit every entry. */
function freed({ A, b }: CenteredBarrier): Pick<Sketch, "rows" | "copies" | "stretch"> {
  const rows = A.map((row, i) => row.map(({ value }) => -value / b[i].value));
  const lengths = transpose(rows).map((column) => float64.length(column));
  return {
    rows: rows.slice(0, -1).map((row) => float64.quotients(row, lengths)),
    copies: 1,
    stretch: lengths.map(Math.log),
  };
}

/** A sketch close to a case on that polytope, following the case's tightest part. */
export function sketchOf(space: Space, { instance, part }: Witness, prepared: PreparedPolytope): Sketch | undefined {
  const { claim, tape, fixed } = space;
  const barrier = fixed?.barrier ?? centeredBarrier(tape, prepared);
  if (!barrier) return undefined;
  const constants = (x: Vector<number>): Vector<Traced> => x.map((entry) => tape.near(entry));
  const placed = withEnoughPrecision(prepared, (precise) => {
    const { num } = precise;
    const omega = precise.center();
    if (omega.some((entry) => !num.enclosure(entry))) return undefined;
    const fromCenter = (x: Vector): Vector<number> =>
      num.difference(num.vector(x), omega).map((entry) => num.toNumber(entry));
    return mapInputs(
      claim.inputs,
      instance.inputs,
      (x) => tape.vector(x),
      (x) => constants(fromCenter(x)),
    );
  });
  if (!placed) return undefined;
  return {
    n: barrier.n,
    ...(fixed ? { rows: [], copies: 0, stretch: [] } : freed(barrier)),
    inputs: coordinatesOf(space, barrier, placed),
    part: Math.max(0, partsAt(claim, barrier, placed).map(nameOf).indexOf(part)),
  };
}
