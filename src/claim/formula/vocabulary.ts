import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { conjugateGradients, type ConjugateGradientOptions } from "../../barrier/conjugate-gradients.js";
import type { Subspace } from "../../barrier/polytope.js";

interface ValueOfType<T> {
  number: T;
  "R^n": Vector<T>;
  "R^m": Vector<T>;
  /** Absent for the axes. */
  basis: Matrix<T> | undefined;
  subspace: Subspace<T>;
}

export type Type = keyof ValueOfType<unknown>;
export type Value<T> = ValueOfType<T>[Type];

/** A function of the barrier. A basis that is its last argument may be left out. */
export interface Word {
  readonly takes: readonly Type[];
  readonly gives: Type;
  readonly compute: <T>(barrier: Barrier<T>, ...args: Value<T>[]) => Value<T>;
}

/** Ties the types of `compute` to those that formulas are checked against. */
function word<const Takes extends readonly Type[], Gives extends Type>(
  takes: Takes,
  gives: Gives,
  compute: <T>(barrier: Barrier<T>, ...args: { [K in keyof Takes]: ValueOfType<T>[Takes[K]] }) => ValueOfType<T>[Gives],
): Word {
  return { takes, gives, compute: compute as unknown as Word["compute"] };
}

function afterConjugateGradients(options: ConjugateGradientOptions): Word {
  return word(["R^n"], "R^n", (barrier, v) => conjugateGradients(barrier, v, options).at(-1) ?? v);
}

export const WORDS: ReadonlyMap<string, Word> = new Map(
  Object.entries({
    slacks: word(["R^n"], "R^m", (barrier, x) => barrier.signedSlacks(x)),
    changes: word(["R^n"], "R^m", (barrier, d) => barrier.changes(d)),
    combine: word(["R^m"], "R^n", (barrier, w) => barrier.transposeTimes(w)),
    F: word(["R^n"], "number", (barrier, x) => barrier.F(x)),
    f: word(["R^n"], "number", (barrier, x) => barrier.f(x)),
    grad: word(["R^n"], "R^n", (barrier, x) => barrier.gradient(x)),
    hess: word(["R^n", "R^n"], "R^n", (barrier, x, d) => barrier.hessianTimes(x, d)),
    solve: word(["R^n", "R^n"], "R^n", (barrier, x, g) => barrier.solve(x, g)),
    norm: word(["R^n", "R^n"], "number", (barrier, d, x) => barrier.norm(d, x)),
    dualnorm: word(["R^n", "R^n"], "number", (barrier, g, x) => barrier.dualNorm(g, x)),
    newton: word(["R^n"], "R^n", (barrier, x) => barrier.newtonPoint(x)),
    decrement: word(["R^n"], "number", (barrier, x) => barrier.newtonDecrement(x)),
    linesearch: word(["R^n", "R^n"], "R^n", (barrier, x, d) => barrier.lineSearch(x, d)),
    cycle: word(["R^n", "basis"], "R^n", (barrier, v, basis) => barrier.cyclePoint(v, basis)),
    excursion: word(["R^n", "basis"], "number", (barrier, v, basis) =>
      barrier
        .cycle(v, basis)
        .map((y) => barrier.distance(y, v, v))
        .reduce((a, b) => barrier.num.max(a, b)),
    ),
    drift: word(["R^n", "basis", "R^n"], "number", (barrier, v, basis, nu) => barrier.drift(v, basis, nu)),
    central: word(["R^n"], "R^n", (barrier, c) => barrier.central(c)),
    leverage: word(["R^n"], "R^m", (barrier, x) => barrier.leverage(x)),
    minimizer: word(["subspace"], "R^n", (barrier, S) => barrier.minimizer(S)),
    modelminimizer: word(["R^n", "subspace"], "R^n", (barrier, y, S) => barrier.modelMinimizer(y, S)),
    modelgrad: word(["R^n", "R^n"], "R^n", (barrier, y, x) => barrier.modelGradient(y, x)),
    cgfr: afterConjugateGradients({ rule: "fletcher-reeves" }),
    cgpr: afterConjugateGradients({ rule: "polak-ribiere" }),
    pcgfr: afterConjugateGradients({ rule: "fletcher-reeves", preconditioned: true }),
    pcgpr: afterConjugateGradients({ rule: "polak-ribiere", preconditioned: true }),
  }),
);

/** Functions of a number, which act on a vector entry by entry. */
export const ENTRYWISE = ["sqrt", "log", "exp", "abs"] as const;

/** Functions that make a number of a vector of either length. */
const REDUCTIONS = ["min", "max", "sum", "dot", "length"] as const;

export const FUNCTIONS: readonly string[] = [...ENTRYWISE, ...REDUCTIONS, ...WORDS.keys()];
