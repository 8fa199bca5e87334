import { solve } from "../../arithmetic/rational/elimination.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { axes, difference, dot, primitive, zeros, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks, type Polytope, type Subspace } from "../../barrier/polytope.js";
import { startOf } from "../../claim/case.js";
import { mapGeometry } from "../../claim/fields.js";
import { combination, inCoordinates, independent } from "./coordinates.js";
import { largestMagnitude, normalised, simplestNear } from "./simpler-numbers.js";
import type { Draft, Move, Subject } from "./subject.js";

// Long numbers often come from nothing but the choice of origin, axes and units. No change to one number can undo
// that, so these moves change coordinates and then round everything at once.

const TOLERANCES = [2, 5, 30, 1e3, 1e6].map((parts) => Rational.of(1, parts));
const SHARES_OF_THE_WAY = [Rational.of(1, 9), ...[2, 3, 5, 9].map((k) => Rational.of(k - 1, k))];

/** Coordinates in which the n nearest independent rows read zⱼ ≥ 0 and the first point is (at, …, at). */
function corner({ polytope, start }: Subject, at: number): Subspace {
  const slacks = exactSlacks(polytope, start);
  const relative = polytope.A.map((row, i) => row.map((entry) => entry.mul(Rational.of(at)).div(slacks[i])));
  const rows = independent(relative.toSorted((a, b) => largestMagnitude(b).compare(largestMagnitude(a))));
  const basis = axes(start.length).map((axis) => solve(rows, axis, start.length) ?? axis);
  return {
    point: difference(
      start,
      combination(
        start.map(() => Rational.of(at)),
        basis,
      ),
    ),
    basis,
  };
}

/** The user's own axes, moved to the first point, in units of the distance to the nearest row or as they were. */
function shifted({ polytope, start }: Subject, rescaled: boolean): Subspace {
  const slacks = exactSlacks(polytope, start);
  const steepest = largestMagnitude(polytope.A.map((row, i) => largestMagnitude(row).div(slacks[i])));
  const unit = rescaled ? Rational.ONE.div(steepest) : Rational.ONE;
  return { point: start, basis: axes(start.length).map((axis) => axis.map((entry) => entry.mul(unit))) };
}

/** Rounds each row by about that share of its largest entry and of its slack at x. */
function roundedRows({ A, b }: Polytope, x: Vector, share: Rational): Polytope {
  const rows = A.map((row, i) => {
    const slack = dot(row, x).sub(b[i]).div(largestMagnitude(row)).abs();
    const normal = normalised(row).map((entry) => simplestNear(entry, share));
    return { normal, bound: simplestNear(dot(normal, x).sub(slack), slack.mul(share)) };
  });
  return { A: rows.map(({ normal }) => normal), b: rows.map(({ bound }) => bound) };
}

function integerRows({ A, b }: Polytope): Polytope {
  const rows = A.map((row, i) => primitive([...row, b[i]]).map((entry) => Rational.of(entry)));
  return { A: rows.map((row) => row.slice(0, -1)), b: rows.map((row) => row[row.length - 1]) };
}

function* roundings(subject: Subject, draft: Draft): ReturnType<Move> {
  const start = startOf(subject.fields, draft);
  for (const share of TOLERANCES) {
    const inputs = mapGeometry(
      subject.fields,
      draft.inputs,
      (d) => normalised(d).map((entry) => simplestNear(entry, share)),
      (x) => x.map((entry) => simplestNear(entry, share)),
    );
    yield* subject.with({ ...draft, polytope: roundedRows(draft.polytope, start, share), inputs });
  }
  yield* subject.with({ ...draft, polytope: integerRows(draft.polytope) });
}

/**
 * Every row at slack 1 from the first point, and every offset a simple share of the way to the boundary. It frees a
 * point that hugs a distant row, where neither can be simplified without the other.
 */
function* evened(subject: Subject): ReturnType<Move> {
  const { polytope, inputs, offsets } = inCoordinates(subject, shifted(subject, false));
  const A = polytope.A.map((row) => normalised(row).map((entry) => simplestNear(entry, TOLERANCES[1])));
  for (const share of SHARES_OF_THE_WAY) {
    const rescaled = Object.entries(offsets).map(([name, h]) => {
      const steepest = largestMagnitude(
        A.map((row) => dot(row, h ?? zeros(row.length))).filter((change) => change.sign < 0),
      );
      return [name, steepest.sign === 0 ? h : h?.map((entry) => entry.mul(share).div(steepest))] as const;
    });
    yield* subject.with({
      polytope: { A, b: A.map(() => Rational.of(-1)) },
      inputs,
      offsets: Object.fromEntries(rescaled),
    });
  }
}

export function normalForms(subject: Subject): Move[] {
  const n = subject.start.length;
  const frames = [
    () => ({ point: zeros(n), basis: axes(n) }),
    ...[1, 2, 3].map((at) => () => corner(subject, at)),
    ...[true, false].map((rescaled) => () => shifted(subject, rescaled)),
  ];
  return [...frames.map((frame) => () => roundings(subject, inCoordinates(subject, frame()))), () => evened(subject)];
}
