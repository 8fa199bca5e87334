import { float64 } from "../../arithmetic/float64.js";
import { transpose, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { evaluable, joinedRows, startOf, takesCopies } from "../../claim/case.js";
import { nameOf, partsAt } from "../../claim/evaluate.js";
import { anchorOf, entriesOf, mapInputs, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import type { Witness } from "../witness.js";
import type { CaseParameters } from "./parameters.js";
import { coordinateOfStep, frameAt } from "./place.js";
import { coordinateOf } from "./ranged.js";
import type { Space } from "./space.js";
import { centeredBarrier, type CenteredBarrier } from "./tape-barrier.js";
import type { Traced } from "./tape.js";

/** Undoes `place`, except that distances are brought into the range that it allows, and vectors to unit length. */
function coordinatesOf(space: Space, barrier: CenteredBarrier, placed: Inputs<Fields, Traced>): Inputs<Fields, number> {
  const { num } = barrier;
  const inputs: Record<string, Inputs<Fields, number>[string]> = {};
  let latest = barrier.center();

  const vectors = (all: Matrix<Traced>, at = latest): Matrix<number> =>
    all.map((d) => {
      const weights = num.product(frameAt(barrier, at), barrier.hessianTimes(at, d));
      const length = num.length(weights).value;
      return weights.map(({ value }) => value / length);
    });
  const point = (x: Vector<Traced>, placement?: Placement): Vector<number> => {
    const anchor = anchorOf(barrier, placement, placed);
    const offset = num.difference(x, anchor);
    latest = x;
    return [...vectors([offset], anchor)[0], coordinateOfStep(space, barrier, anchor, offset, placement)];
  };

  for (const entry of entriesOf(space.claim.inputs, placed)) {
    const { name, kind, value } = entry;
    if (kind === "point") inputs[name] = point(value, entry.near);
    else if (kind === "number") inputs[name] = coordinateOf(entry.range, value.value);
    else if (kind === "row-vector" || kind === "vector") {
      const { range } = entry;
      const entries = value.map((x) => (range ? coordinateOf(range, x.value) : x.value));
      inputs[name] = range || kind === "row-vector" ? entries : vectors([value])[0];
    } else if (kind === "basis") inputs[name] = value && vectors(value);
    else if (kind === "index" || kind === "row") inputs[name] = value;
    else inputs[name] = { point: point(value.point), basis: vectors(value.basis) };
  }
  return inputs;
}

/** Every row but the last is free. The stretch takes up the columns' lengths, so that steps suit every entry. */
function freeRows({ A, b }: CenteredBarrier, copies: readonly number[]): Pick<CaseParameters, "rows" | "stretch"> {
  const rows = A.map((row, i) => row.map(({ value }) => (-copies[i] * value) / b[i].value));
  const lengths = transpose(rows).map((column) => float64.length(column));
  return { rows: rows.slice(0, -1).map((row) => float64.quotients(row, lengths)), stretch: lengths.map(Math.log) };
}

/** Parameters close to a case, following its tightest part. Their copies are the case's, which may not fit the space. */
export function parametersOf(
  space: Space,
  witness: Pick<Witness, "instance" | "part">,
): (CaseParameters & { readonly copies: readonly number[] }) | undefined {
  const { claim, tape, fixed } = space;
  const joined = takesCopies(claim) ? joinedRows(claim.inputs, witness.instance) : witness.instance;
  const instance = fixed ? witness.instance : evaluable(claim, joined);
  const prepared = fixed?.prepared ?? new PreparedPolytope(instance.polytope, startOf(claim.inputs, instance));
  const barrier = fixed?.barrier ?? centeredBarrier(tape, prepared);
  if (!barrier) return undefined;
  const placed = withEnoughPrecision(prepared, (precise) => {
    const { num } = precise;
    const omega = precise.center();
    if (omega.some((entry) => !num.enclosure(entry))) return undefined;
    return mapInputs(
      claim.inputs,
      instance.inputs,
      (x) => tape.vector(x),
      (x) => num.difference(num.vector(x), omega).map((entry) => tape.near(num.toNumber(entry))),
    );
  });
  if (!placed) return undefined;
  const { copies } = instance.polytope;
  return {
    n: barrier.n,
    ...(fixed ? { rows: [], copies: [], stretch: [] } : { ...freeRows(barrier, copies), copies }),
    inputs: coordinatesOf(space, barrier, placed),
    goal: { part: Math.max(0, partsAt(claim, barrier, placed).map(nameOf).indexOf(witness.part)) },
  };
}
