import { solve } from "../../arithmetic/rational/elimination.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { axes, difference, dot, primitive, zeros, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks, type Polytope, type Subspace } from "../../barrier/polytope.js";
import { FINE_RUNG } from "../../certify/prepared-polytope.js";
import { startOf } from "../../claim/case.js";
import { mapGeometry, type Inputs } from "../../claim/fields.js";
import { middleOf } from "../rounding.js";
import { simplestPoint } from "./offsets.js";
import { combination, draftsIn, inCoordinates, independent } from "./coordinates.js";
import { largestMagnitude, normalised, roundedBy, simplestNear } from "./simpler-numbers.js";
import { groupsOf, Subject, type Draft, type Move } from "./subject.js";

// Long numbers often come from nothing but the choice of origin, axes and units. No change to one number can undo
// that, so these moves change coordinates and then round everything at once.

const TOLERANCES = [2, 5, 30, 200, 1e3, 1e6].map((parts) => Rational.of(1, parts));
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

/** The user's own axes, moved to ω. A point close to it is then a small number, and no longer a long one. */
function centered({ prepared, start }: Subject): Subspace {
  const omega = middleOf(prepared.barrier(FINE_RUNG), prepared.barrier(FINE_RUNG).center());
  return { point: (omega && simplestPoint(prepared, omega, 1e-30)) ?? start, basis: axes(start.length) };
}

/** Rounds each row by about that share of its largest entry and of its slack at x. */
function roundedRows({ A, b, copies }: Polytope, x: Vector, share: Rational): Polytope {
  const rows = A.map((row, i) => {
    const slack = dot(row, x).sub(b[i]).div(largestMagnitude(row)).abs();
    const normal = normalised(row).map((entry) => simplestNear(entry, share));
    return { normal, bound: simplestNear(dot(normal, x).sub(slack), slack.mul(share)) };
  });
  return { A: rows.map(({ normal }) => normal), b: rows.map(({ bound }) => bound), copies };
}

function integerRows({ A, b, copies }: Polytope): Polytope {
  const rows = A.map((row, i) => primitive([...row, b[i]]).map((entry) => Rational.of(entry)));
  return { A: rows.map((row) => row.slice(0, -1)), b: rows.map((row) => row[row.length - 1]), copies };
}

/** Each row vector as it is, and as it would follow the rows when they are normalised: as slacks do, or as weights. */
function rescalings(subject: Subject, { polytope, inputs }: Draft): Inputs[] {
  const names = subject.named("row-vector");
  const sizes = polytope.A.map(largestMagnitude);
  const scaled = (operation: "div" | "mul"): Inputs => ({
    ...inputs,
    ...Object.fromEntries(
      names.map((name) => [name, (inputs[name] as Vector).map((entry, i) => entry[operation](sizes[i]))]),
    ),
  });
  return names.length > 0 ? [inputs, scaled("div"), scaled("mul")] : [inputs];
}

function* roundings(subject: Subject, frame: Subspace): ReturnType<Move> {
  const { fields } = subject;
  for (const draft of draftsIn(subject, frame)) {
    const start = startOf(fields, draft);
    for (const share of TOLERANCES) {
      const polytope = roundedRows(draft.polytope, start, share);
      const point = (x: Vector): Vector => x.map((entry) => simplestNear(entry, share));
      // The length of a vector matters to some claims, and not to others.
      const vectors = [(d: Vector) => roundedBy(normalised(d), share), (d: Vector) => roundedBy(d, share)];
      for (const vector of vectors.slice(0, subject.named("vector").length > 0 ? 2 : 1)) {
        for (const inputs of rescalings(subject, draft)) {
          yield* subject.with({ ...draft, polytope, inputs: mapGeometry(fields, inputs, vector, point) });
        }
      }
    }
    yield* subject.with({ ...draft, polytope: integerRows(draft.polytope) });
  }
}

/** Rows that face the same way become copies of one, with the gradient at the first point kept. Undefined if none do. */
function pooled(subject: Subject): Subject | undefined {
  const { fields, polytope, inputs, start } = subject;
  const A = polytope.A.map(normalised);
  const groups = groupsOf(A);
  if (groups.length === subject.equalRows().length) return undefined;
  const slacks = exactSlacks(polytope, start);
  const b = [...polytope.b];
  for (const group of groups) {
    const copies = group.map((i) => Rational.of(polytope.copies[i]));
    const pull = dot(
      copies,
      group.map((i) => largestMagnitude(polytope.A[i]).div(slacks[i])),
    );
    const count = copies.reduce((sum, some) => sum.add(some));
    if (pull.sign > 0) for (const i of group) b[i] = dot(A[i], start).sub(count.div(pull));
  }
  return new Subject(fields, { polytope: { A, b, copies: polytope.copies }, inputs });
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
      polytope: { A, b: A.map(() => Rational.of(-1)), copies: subject.polytope.copies },
      inputs,
      offsets: Object.fromEntries(rescaled),
    });
  }
}

function inEachFrame(subject: Subject): Move[] {
  const n = subject.start.length;
  const frames = [
    () => ({ point: zeros(n), basis: axes(n) }),
    ...[1, 2, 3].map((at) => () => corner(subject, at)),
    ...[true, false].map((rescaled) => () => shifted(subject, rescaled)),
    () => centered(subject),
  ];
  return frames.map((frame) => () => roundings(subject, frame()));
}

export function normalForms(subject: Subject): Move[] {
  function* afterPooling(): ReturnType<Move> {
    const even = pooled(subject);
    for (const move of even ? inEachFrame(even) : []) yield* move();
  }
  return [afterPooling, ...inEachFrame(subject), () => evened(subject)];
}
