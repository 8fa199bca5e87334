import { Rational } from "../../arithmetic/rational/rational.js";
import { along, axes, difference, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks, hasCopies, type Polytope } from "../../barrier/polytope.js";
import { FINE_RUNG } from "../../certify/prepared-polytope.js";
import { joinedRows, withRows } from "../../claim/case.js";
import { entriesOf } from "../../claim/fields.js";
import { middleOf } from "../rounding.js";
import { draftsIn } from "./coordinates.js";
import { normalised, simplestNear } from "./simpler-numbers.js";
import type { Move, Subject } from "./subject.js";

const FINE = Rational.of(1, 1e15);

/** The directions that the case itself singles out. */
function ownDirections({ fields, inputs, offsets, prepared, start }: Subject): Matrix {
  const omega = middleOf(prepared.barrier(FINE_RUNG), prepared.barrier(FINE_RUNG).center());
  const vectors = entriesOf(fields, inputs).map(({ kind, value }) => (kind === "vector" ? value : undefined));
  return [...Object.values(offsets), ...vectors, omega && difference(start, omega)]
    .filter((d): d is Vector => d?.some((entry) => entry.sign !== 0) === true)
    .map((d) => normalised(d).map((entry) => simplestNear(entry, FINE)));
}

/** Slices through the first point: a line, a plane with one of the case's own directions, or all axes but one. */
export function fewerDimensions(subject: Subject): Move[] {
  const n = subject.start.length;
  const [own, all] = [ownDirections(subject), axes(n)];
  const bases = [
    ...[...own, ...all].map((d) => [d]),
    ...own.slice(0, 1).flatMap((d) => all.map((axis) => [d, axis])),
    ...all.map((_, j) => all.toSpliced(j, 1)),
  ];
  return bases
    .filter((basis) => basis.length > 0 && basis.length < n)
    .map(
      (basis) =>
        function* () {
          for (const draft of draftsIn(subject, { point: subject.start, basis })) yield* subject.with(draft);
        },
    );
}

/** Drops runs of rows, long ones first; then merges pairs, which helps where no single row can go, as in a box. */
export function fewerRows(subject: Subject): Move[] {
  const { A, b } = subject.polytope;
  const spare = A.length - subject.start.length - 1;
  const moves: Move[] = [];
  const without = (rows: Polytope, from: number, count: number): ReturnType<Move> =>
    subject.with(
      withRows(subject.fields, { polytope: rows, inputs: subject.inputs }, [...A.keys()].toSpliced(from, count)),
    );
  const kinds = [...A.keys()];
  if (!hasCopies(subject.polytope) && subject.named("row-vector").length + subject.named("row").length === 0)
    for (const group of subject.equalRows()) for (const i of group) kinds[i] = group[0];
  const tried = new Set<string>();
  for (let run = spare; run > 0; run >>= 1) {
    for (let i = 0; i < A.length; i += run) {
      const from = Math.min(i, A.length - run);
      // Dropping one copy of a row is as good as dropping another, unless a row vector tells them apart.
      const dropped = String(kinds.slice(from, from + run));
      if (!tried.has(dropped)) moves.push(() => without(subject.polytope, from, run));
      tried.add(dropped);
    }
  }
  const slacks = exactSlacks(subject.polytope, subject.start);
  for (let i = 1; i < A.length && spare > 0; i++) {
    for (let k = Math.max(0, i - 3); k < i; k++) {
      if (kinds[k] === kinds[i] || tried.has(`${kinds[k]}+${kinds[i]}`)) continue;
      tried.add(`${kinds[k]}+${kinds[i]}`);
      moves.push(() => {
        const weight = simplestNear(slacks[k].div(slacks[i]), slacks[k].div(slacks[i].add(slacks[i])));
        const merged = {
          ...subject.polytope,
          A: A.with(k, along(A[k], weight, A[i])),
          b: b.with(k, b[k].add(weight.mul(b[i]))),
        };
        return without(merged, i, 1);
      });
    }
  }
  return moves;
}

/** Up to this many, copies go one at a time. A larger count is only made rounder, which leaves the numbers room to be short. */
const FEW_COPIES = 100;

function smallerCounts(count: number): number[] {
  const unit = 10 ** Math.floor(Math.log10(count));
  const steps = count <= FEW_COPIES ? [count - 1] : [unit, unit / 10].map((step) => step * Math.floor(count / step));
  return [...new Set([1, Math.ceil(count / 10), Math.ceil(count / 2), Math.ceil(0.8 * count), ...steps])].filter(
    (fewer) => fewer < count,
  );
}

/** Fewer copies of one row, where it stands or moved closer so that it pulls as hard; and equal rows listed once. */
export function fewerCopies(subject: Subject): Move[] {
  const { fields, polytope, start } = subject;
  // Rows that came written out stay so, since their reader may know nothing of copies.
  if (!hasCopies(polytope)) return [];
  const slacks = exactSlacks(polytope, start);
  const moves = polytope.copies.map(
    (count, i): Move =>
      function* () {
        for (const fewer of count > 1 ? smallerCounts(count) : []) {
          const copies = polytope.copies.with(i, fewer);
          const closer = polytope.b[i].add(slacks[i].mul(Rational.of(count - fewer, count)));
          for (const b of [polytope.b, polytope.b.with(i, closer)])
            yield* subject.with({ polytope: { ...polytope, b, copies } });
        }
      },
  );
  return [() => [joinedRows(fields, { polytope, inputs: subject.inputs })], ...moves];
}

/** Leaves out a basis, or one vector of a subspace. */
export function fewerVectors(subject: Subject): Move[] {
  const { fields, inputs } = subject;
  return entriesOf(fields, inputs).flatMap(({ name, kind, value }): Move[] => {
    if (kind === "basis" && value)
      return [() => [{ polytope: subject.polytope, inputs: { ...inputs, [name]: undefined } }]];
    if (kind !== "subspace") return [];
    return value.basis.map(
      (_, k) => () => subject.with({ inputs: { ...inputs, [name]: { ...value, basis: value.basis.toSpliced(k, 1) } } }),
    );
  });
}
