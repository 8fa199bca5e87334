import { rank } from "../../arithmetic/rational/elimination.js";
import { simplestBetween } from "../../arithmetic/rational/rational.js";
import { along, difference, dot, zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks, type Subspace } from "../../barrier/polytope.js";
import { FINE_RUNG } from "../../certify/prepared-polytope.js";
import { entriesOf, followRows, mapGeometry, type Fields, type Inputs } from "../../claim/fields.js";
import type { Draft, Subject } from "./subject.js";

/** The vectors that are independent of those before them. */
export function independent(vectors: Matrix): Matrix {
  return vectors.reduce<Matrix>((kept, d) => (rank([...kept, d]) > kept.length ? [...kept, d] : kept), []);
}

/** In fewer dimensions a basis has vectors to spare, and an index may be too high. */
function fitted(fields: Fields, inputs: Inputs, n: number): Inputs {
  const result = { ...inputs };
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "index") result[name] = Math.min(value, n);
    if (kind === "basis") result[name] = value && independent(value);
    if (kind === "subspace") result[name] = { point: value.point, basis: independent(value.basis) };
  }
  return result;
}

/**
 * The case in the coordinates z of x = point + Σ zⱼ·basisⱼ. With fewer than n vectors that is a slice of P, and what
 * lies outside it is projected in the Hessian's metric, which never lengthens an offset however thin P is.
 */
export function inCoordinates(subject: Subject, { point, basis }: Subspace): Draft {
  const { fields, polytope, start } = subject;
  const barrier = subject.prepared.barrier(FINE_RUNG + 1);
  const { num } = barrier;
  const slacks = barrier.slacks(num.vector(start));
  const U = barrier.U(
    num.vector(start),
    basis.map((d) => num.vector(d)),
  );
  const factor = barrier.weights.factor(U);
  const project = (h: Vector): Vector =>
    factor
      .solve(num.product(U, barrier.weights.times(num.quotients(barrier.changes(num.vector(h)), slacks))))
      .map((entry, j) => {
        const range = num.enclosure(entry)?.bounds(0);
        return range ? simplestBetween(...range) : h[j];
      });

  const atPoint = exactSlacks(polytope, point);
  const rows = polytope.A.map((row, i) => ({
    normal: basis.map((d) => dot(row, d)),
    bound: atPoint[i].neg(),
    i,
  })).filter(({ normal }) => normal.some((entry) => entry.sign !== 0));
  const kept = followRows(
    fields,
    subject.inputs,
    rows.map(({ i }) => i),
  );
  const inputs = mapGeometry(fields, kept, project, (x) => project(difference(x, point)));
  return {
    polytope: {
      A: rows.map(({ normal }) => normal),
      b: rows.map(({ bound }) => bound),
      copies: rows.map(({ i }) => polytope.copies[i]),
    },
    inputs: fitted(fields, inputs, basis.length),
    offsets: Object.fromEntries(Object.entries(subject.offsets).map(([name, h]) => [name, h && project(h)])),
  };
}

/** The case in those coordinates, once for each guess at which of its vectors are directions and which objectives. */
export function* draftsIn(subject: Subject, frame: Subspace): Generator<Draft> {
  const names = subject.named("vector");
  const guesses = [[], ...names.map((name) => [name]), ...(names.length > 1 ? [names] : [])];
  const draft = inCoordinates(subject, frame);
  for (const duals of guesses) {
    const inputs = { ...draft.inputs };
    // An objective changes as the rows do.
    for (const name of duals) inputs[name] = frame.basis.map((d) => dot(subject.inputs[name] as Vector, d));
    yield { ...draft, inputs };
  }
}

/** Σ weightsⱼ·vectorsⱼ. */
export function combination(weights: Vector, vectors: Matrix): Vector {
  return weights.reduce((sum, weight, j) => along(sum, weight, vectors[j]), zeros(vectors[0].length));
}
