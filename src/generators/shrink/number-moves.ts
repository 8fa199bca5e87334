import { Rational } from "../../arithmetic/rational/rational.js";
import { along, difference, type Vector } from "../../arithmetic/rational/vectors.js";
import { FINE_RUNG } from "../../certify/prepared-polytope.js";
import { entriesOf, mapGeometry, mapInputs, type Inputs } from "../../claim/fields.js";
import { middleOf } from "../rounding.js";
import { simplestPoint } from "./offsets.js";
import { largestMagnitude, normalised, roundedBy, simplerNumbers } from "./simpler-numbers.js";
import type { Move, Subject } from "./subject.js";

const STRETCHES = [1e9, 1e6, 1e3, 30, 10, 3, 2, 1, 0.5].map((factor) => Rational.fromDouble(factor));

/** A point that is further from its anchor, or from the boundary, needs fewer digits. */
export function roomierPoints(subject: Subject): Move[] {
  const { fields, inputs, offsets, prepared } = subject;
  const stretched = STRETCHES.map((factor): Move => () => {
    const longer = Object.entries(offsets).map(([name, h]) => [name, h?.map((entry) => entry.mul(factor))] as const);
    return subject.with({ offsets: Object.fromEntries(longer) });
  });
  const inward = [1, 0.5, 0.125, 1 / 1024, 0].map((share): Move => () => {
    const omega = middleOf(prepared.barrier(FINE_RUNG), prepared.barrier(FINE_RUNG).center());
    if (!omega) return [];
    const moved = (x: Vector): Vector =>
      simplestPoint(prepared, along(x, Rational.fromDouble(share), difference(omega, x)), 0.3) ?? x;
    return subject.with({ inputs: mapGeometry(fields, inputs, (d) => d, moved) });
  });
  return [...stretched, ...inward];
}

/** For each vector of the inputs, the inputs with that one replaced. */
function vectorSlots({ fields, inputs }: Subject): { vector: Vector; replaced: (x: Vector) => Inputs }[] {
  const vectors: Vector[] = [];
  mapInputs(fields, inputs, (x) => (vectors.push(x), x));
  return vectors.map((vector, k) => ({
    vector,
    replaced: (x) => {
      let position = 0;
      return mapInputs(fields, inputs, (original) => (position++ === k ? x : original));
    },
  }));
}

const ROUNDINGS = [4, 30, 1e3].map((parts) => Rational.of(1, parts));

/** The same direction at a simpler length, and the vector or its direction rounded all at once. */
function simplerVectors(x: Vector): Vector[] {
  if (x.length === 1) return [];
  const direction = normalised(x);
  const lengths = simplerNumbers(largestMagnitude(x)).map((size) => direction.map((entry) => entry.mul(size)));
  return [...ROUNDINGS.flatMap((share) => [roundedBy(direction, share), roundedBy(x, share)]), ...lengths];
}

/** Simple values close to an end of a number's range, which rounding the number itself would step over. */
function nearEnds({ fields, polytope, inputs }: Subject): Move[] {
  return entriesOf(fields, inputs).flatMap((entry) => {
    if (entry.kind !== "number") return [];
    const ends = [entry.range.lower, entry.range.upper].flatMap((end) => end?.value ?? []);
    return ends.map(
      (end): Move =>
        () =>
          simplerNumbers(entry.value.sub(end)).map((gap) => ({
            polytope,
            inputs: { ...inputs, [entry.name]: end.add(gap) },
          })),
    );
  });
}

/** One number of the inputs at a time. */
export function simplerInputs(subject: Subject): Move[] {
  const { fields, polytope, inputs } = subject;
  const numbers = vectorSlots(subject).flatMap(({ vector, replaced }) => [
    () => simplerVectors(vector).map((simpler) => ({ polytope, inputs: replaced(simpler) })),
    ...vector.map(
      (entry, j) => () =>
        simplerNumbers(entry).map((simpler) => ({ polytope, inputs: replaced(vector.with(j, simpler)) })),
    ),
  ]);
  const indices = entriesOf(fields, inputs).filter(({ kind }) => kind === "index");
  return [
    ...nearEnds(subject),
    ...numbers,
    ...indices.map(({ name }) => () => [{ polytope, inputs: { ...inputs, [name]: 1 } }]),
  ];
}

/** One number of the polytope at a time, in all copies of its row. */
export function simplerRows(subject: Subject): Move[] {
  const { A, b } = subject.polytope;
  return subject.equalRows().flatMap((group) => {
    const entries = [...A[group[0]], b[group[0]]];
    const replaced = <Entry>(all: readonly Entry[], entry: Entry): Entry[] =>
      all.map((old, i) => (group.includes(i) ? entry : old));
    const withRow = (changed: Vector): ReturnType<Move> =>
      subject.with({
        polytope: {
          ...subject.polytope,
          A: replaced(A, changed.slice(0, -1)),
          b: replaced(b, changed[changed.length - 1]),
        },
      });
    return entries.map(
      (entry, j) =>
        function* () {
          for (const simpler of simplerNumbers(entry)) {
            if (isShorter(simpler, entry)) yield* withRow(entries.with(j, simpler));
          }
        },
    );
  });
}

/** Checked early, because moving the points to a new ω is costly. */
function isShorter(a: Rational, b: Rational): boolean {
  const height = (x: Rational): bigint => (x.abs().numerator + 1n) * (x.denominator + 1n);
  return height(a) < height(b);
}
