// The words of the language, one a row. Checking, computing, printing and reading all work from this table.
import type { Arithmetic } from "../../arithmetic/arithmetic.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { conjugateGradients, type ConjugateGradientOptions } from "../../barrier/conjugate-gradients.js";
import type { LogBarrier } from "../../barrier/log-barrier.js";
import type { Subspace } from "../../barrier/polytope.js";
import { LEVEL } from "./syntax.js";

interface ValueOfType<T> {
  number: T;
  "R^n": Vector<T>;
  "R^m": Vector<T>;
  /** Absent for the axes. */
  basis: Matrix<T> | undefined;
  subspace: Subspace<T>;
  /** A listed row, counted from 1. */
  row: number;
  barrier: LogBarrier<T>;
}

/** What a word may take in place of one type. All such arguments of one call have the same type. */
interface ValueOfChoice<T> {
  vector: Vector<T>;
  "number or vector": T | Vector<T>;
}

export type Type = keyof ValueOfType<unknown>;
export type Value<T> = ValueOfType<T>[Type];
export type Parameter = Type | keyof ValueOfChoice<unknown>;
type ValueOf<T, Kind extends Parameter> = (ValueOfType<T> & ValueOfChoice<T>)[Kind];

export const CHOICES: Record<keyof ValueOfChoice<unknown>, readonly Type[]> = {
  vector: ["R^n", "R^m"],
  "number or vector": ["number", "R^n", "R^m"],
};

/**
 * A word in print, in plain text and in TeX, and how tightly that binds. `$k` is argument k, `#k` the same in brackets
 * unless it is an atom, and `@k` the same as a subscript.
 */
export type Form = readonly [text: string, tex: string, level?: number];

type Compute<Takes extends readonly Parameter[], Gives extends Parameter> = <T>(
  barrier: Barrier<T>,
  ...args: { [K in keyof Takes]: ValueOf<T, Takes[K]> }
) => ValueOf<T, Gives>;

interface Row<Takes extends readonly Parameter[], Gives extends Parameter> {
  /** With nothing to take, a word is written without brackets. */
  readonly takes: Takes;
  readonly mayOmitLast?: boolean;
  /** An argument that must be above a bound, or reach it, in each entry. */
  readonly limit?: readonly [argument: number, relation: "<" | "<=", bound: number];
  /** Whether it also takes several numbers, as the entries of its one vector. */
  readonly orNumbers?: boolean;
  /** Whether it also takes one number, as every entry of its vector of Rᵐ. */
  readonly orOneNumber?: boolean;
  readonly gives: Gives;
  /** What its value always is. That spares the search from looking for an undefined value where there is none. */
  readonly always?: "positive" | "not negative" | "inside";
  readonly compute: Compute<Takes, Gives>;
  /** In its place for vectors of Rᵐ, where a sum counts each copy of a row. */
  readonly overRows?: Compute<Takes, Gives>;
  /** For a reader: the names of its arguments, and what it is in terms of them. */
  readonly means: readonly [parameters: string, meaning: string];
  /** Default: as it is typed. */
  readonly form?: Form;
  /** The method of the barrier that a claim in JavaScript calls, with the same arguments. */
  readonly javascript?: keyof Barrier<unknown>;
  /** Its function in Coq or in Definitions.v, of numbers and vectors of Rⁿ in the same order. */
  readonly coq?: string;
  /** For a script that stands alone: a definition, or a name that Python or render/standalone/python-library.ts has. */
  readonly python: string;
  /** The argument that must be inside the barrier. A worked case shows the slacks there, and then these derivatives. */
  readonly workings?: readonly [point: number, ...derivatives: ("gradient" | "hessian")[]];
  /** The points on a method's way, from its start, which a worked case shows too. */
  readonly iterates?: <T>(barrier: Barrier<T>, ...args: { [K in keyof Takes]: ValueOf<T, Takes[K]> }) => Matrix<T>;
}

export interface Word extends Omit<Row<readonly Parameter[], Parameter>, "compute" | "overRows" | "iterates"> {
  readonly iterates?: <T>(barrier: Barrier<T>, ...args: Value<T>[]) => Matrix<T>;
  readonly compute: <T>(barrier: Barrier<T>, ...args: Value<T>[]) => Value<T>;
  readonly overRows?: Word["compute"];
  /** If it has this, a barrier may follow its arguments, and takes the place of P's. */
  readonly onAnyBarrier?: <T>(Q: LogBarrier<T>, ...args: Value<T>[]) => Value<T>;
}

/** Ties the types of `compute` to those that formulas are checked against. */
function word<const Takes extends readonly Parameter[], Gives extends Parameter>(row: Row<Takes, Gives>): Word {
  return row as unknown as Word;
}

/** A word that needs no more than every barrier has. */
function onAnyBarrier<const Takes extends readonly Parameter[], Gives extends Parameter>(
  row: Omit<Row<Takes, Gives>, "compute"> & {
    readonly compute: <T>(Q: LogBarrier<T>, ...args: { [K in keyof Takes]: ValueOf<T, Takes[K]> }) => ValueOf<T, Gives>;
  },
): Word {
  return { ...word(row), onAnyBarrier: row.compute as unknown as Word["onAnyBarrier"] };
}

function entrywise(
  apply: <T>(num: Arithmetic<T>, a: T) => T,
  row: Pick<Word, "means" | "limit" | "always" | "form" | "coq" | "python">,
): Word {
  return word({
    takes: ["number or vector"],
    gives: "number or vector",
    compute: <T>({ num }: Barrier<T>, a: T | Vector<T>) =>
      Array.isArray(a) ? a.map((entry: T) => apply(num, entry)) : apply(num, a as T),
    ...row,
  });
}

function extreme(which: "min" | "max", row: Pick<Word, "means" | "coq" | "python">): Word {
  return word({
    takes: ["vector"],
    orNumbers: true,
    gives: "number",
    compute: ({ num }, u) => u.reduce((best, entry) => num[which](best, entry)),
    ...row,
  });
}

const tex = String.raw;

function conjugateGradientSteps(name: string, method: string, options: ConjugateGradientOptions): Word {
  return word({
    takes: ["R^n"],
    gives: "R^n",
    compute: (barrier, v) => conjugateGradients(barrier, v, options).at(-1) ?? v,
    means: ["v", `the end of n ${method} conjugate gradient steps from v`],
    python: `def ${name}(v): return conjugate_gradients(v, "${options.rule}", preconditioned=${options.preconditioned ? "True" : "False"})`,
    workings: options.preconditioned ? [0, "gradient", "hessian"] : [0, "gradient"],
    iterates: (barrier, v) => conjugateGradients(barrier, v, options),
    form: [
      `the end of n ${method} steps from $0`,
      tex`\text{the end of } n \text{ ${method} steps from } $0`,
      LEVEL.phrase,
    ],
  });
}

const TABLE: Record<string, Word> = {
  n: word({
    takes: [],
    gives: "number",
    compute: ({ num, n }) => num.of(Rational.of(n)),
    always: "positive",
    means: ["", "the dimension"],
    python: "n",
  }),
  m: word({
    takes: [],
    gives: "number",
    compute: ({ m }) => m,
    always: "positive",
    means: ["", "the number of rows"],
    python: "m",
  }),
  omega: word({
    takes: [],
    gives: "R^n",
    compute: (barrier) => barrier.center(),
    always: "inside",
    means: ["", "the analytic centre, where F is least"],
    javascript: "center",
    python: "def omega(): return minimize(exact(inside), axes)",
  }),

  sqrt: entrywise((num, a) => num.sqrt(a), {
    limit: [0, "<=", 0],
    always: "not negative",
    means: ["a", "the square root of a"],
    form: ["√#0", tex`\sqrt{$0}`, LEVEL.root],
    coq: "sqrt",
    python: "sqrt",
  }),
  log: entrywise((num, a) => num.log(a), {
    limit: [0, "<", 0],
    means: ["a", "the natural logarithm of a"],
    form: ["ln($0)", tex`\ln($0)`],
    python: "log",
  }),
  exp: entrywise((num, a) => num.exp(a), {
    always: "positive",
    means: ["a", "e to the power a"],
    python: "def exp(a): return rounded(a).exp()",
  }),
  log1p: entrywise((num, a) => num.log1p(a), {
    limit: [0, "<", -1],
    means: ["a", "ln(1 + a), computed so that a small a loses no digits"],
    python: "def log1p(a): return log(1 + a)",
  }),
  expm1: entrywise((num, a) => num.expm1(a), {
    means: ["a", "exp(a) − 1, computed so that a small a loses no digits"],
    python: "def expm1(a): return exp(a) - 1",
  }),
  abs: entrywise((num, a) => num.abs(a), {
    always: "not negative",
    means: ["a", "the absolute value of a"],
    form: ["|$0|", tex`\left|$0\right|`],
    coq: "Rabs",
    python: "abs",
  }),
  min: extreme("min", {
    means: ["u", "the least entry of u, or the least of several numbers"],
    coq: "Rmin",
    python: "min",
  }),
  max: extreme("max", { means: ["u", "the largest entry of u, or the largest of several numbers"], python: "max" }),
  sum: word({
    takes: ["vector"],
    gives: "number",
    compute: ({ num }, u) => num.sum(u),
    overRows: ({ weights }, u) => weights.sum(u),
    means: ["u", "the sum of the entries of u"],
    python: "total",
  }),
  dot: word({
    takes: ["vector", "vector"],
    gives: "number",
    compute: ({ num }, u, w) => num.dot(u, w),
    overRows: ({ weights }, u, w) => weights.dot(u, w),
    means: ["u, w", "the inner product of u and w"],
    form: ["#0ᵀ#1", tex`#0^\top #1`, LEVEL.product],
    coq: "dot",
    python: "def dot(u, w): return total(u * w)",
  }),
  length: word({
    takes: ["vector"],
    gives: "number",
    compute: ({ num }, u) => num.length(u),
    overRows: ({ weights }, u) => weights.length(u),
    always: "not negative",
    means: ["u", "the Euclidean length of u"],
    form: ["‖$0‖", tex`\|$0\|`],
    coq: "length",
    python: "def length(u): return sqrt(total(u * u))",
  }),
  unit: word({
    takes: ["row"],
    gives: "R^m",
    compute: (barrier, i) => barrier.unit(i),
    means: ["i", "the vector with 1 for the row i, and 0 for the others"],
    python: "def unit(i): return Vector(Fraction(k == i - 1) for k in range(len(A)))",
  }),

  slacks: onAnyBarrier({
    takes: ["R^n"],
    gives: "R^m",
    compute: (Q, x) => Q.signedSlacks(x),
    means: ["x", "Ax − b, the slack of each row at x"],
    // Both meanings are released: a formula's slacks have a sign, and JavaScript's are undefined unless positive.
    javascript: "slacks",
    python: "def slacks(x, Q=P): return Vector(a @ x - b for w, a, b in Q[:len(A)])",
  }),
  changes: word({
    takes: ["R^n"],
    gives: "R^m",
    compute: (barrier, d) => barrier.changes(d),
    means: ["d", "how each slack changes along d"],
    form: ["A#0", "A #0", LEVEL.product],
    javascript: "changes",
    python: "def changes(d): return Vector(a @ d for a in A)",
  }),
  combine: word({
    takes: ["R^m"],
    gives: "R^n",
    compute: (barrier, w) => barrier.transposeTimes(w),
    means: ["w", "the sum of the rows of A, each times its entry of w"],
    form: ["Aᵀ#0", tex`A^\top #0`, LEVEL.product],
    javascript: "transposeTimes",
    python: "def combine(w): return A @ (copies * w)",
  }),
  F: onAnyBarrier({
    takes: ["R^n"],
    gives: "number",
    compute: (Q, x) => Q.F(x),
    means: ["x", "the barrier, minus the sum of the logarithms of the slacks at x"],
    javascript: "F",
    workings: [0],
    python: "def F(x, Q=P): return -sum(w * log(s) for w, a, s in rows_at(x, Q))",
  }),
  f: word({
    takes: ["R^n"],
    gives: "number",
    compute: (barrier, x) => barrier.f(x),
    always: "not negative",
    means: ["x", "F(x) − F(ω), how far the barrier is above its least value"],
    javascript: "f",
    workings: [0],
    python: "def f(x): return F(x) - F(omega())",
  }),
  grad: onAnyBarrier({
    takes: ["R^n"],
    gives: "R^n",
    compute: (Q, x) => Q.gradient(x),
    means: ["x", "the gradient of the barrier at x"],
    form: ["∇F($0)", tex`\nabla F($0)`],
    javascript: "gradient",
    coq: "grad",
    workings: [0],
    python: "def grad(x, Q=P): return -sum(w * a / s for w, a, s in rows_at(x, Q))",
  }),
  hess: onAnyBarrier({
    takes: ["R^n", "R^n"],
    gives: "R^n",
    compute: (Q, x, d) => Q.hessianTimes(x, d),
    means: ["x, d", "the Hessian of the barrier at x, times d"],
    form: ["∇²F($0)#1", tex`\nabla^2 F($0)\,#1`, LEVEL.product],
    javascript: "hessianTimes",
    workings: [0, "hessian"],
    python: "def hess(x, d, Q=P): return hessian(x, Q) @ d",
  }),
  solve: onAnyBarrier({
    takes: ["R^n", "R^n"],
    gives: "R^n",
    compute: (Q, x, g) => Q.solve(x, g),
    means: ["x, g", "the inverse of the Hessian at x, times g"],
    form: ["∇²F($0)⁻¹#1", tex`\nabla^2 F($0)^{-1} #1`, LEVEL.product],
    javascript: "solve",
    workings: [0, "hessian"],
    python: "def solve(x, g, Q=P): return gauss(hessian(x, Q), g)",
  }),
  norm: onAnyBarrier({
    takes: ["R^n", "R^n"],
    gives: "number",
    compute: (Q, d, x) => Q.norm(d, x),
    always: "not negative",
    means: ["d, x", "√(dᵀ∇²F(x)d), the length of d in the Hessian norm at x"],
    form: ["‖$0‖_@1", tex`\|$0\|_{$1}`],
    javascript: "norm",
    coq: "norm",
    workings: [1, "hessian"],
    python: "def norm(d, x, Q=P): return sqrt(d @ (hessian(x, Q) @ d))",
  }),
  dualnorm: onAnyBarrier({
    takes: ["R^n", "R^n"],
    gives: "number",
    compute: (Q, g, x) => Q.dualNorm(g, x),
    always: "not negative",
    means: ["g, x", "√(gᵀ∇²F(x)⁻¹g), the dual norm of g at x"],
    form: ["‖$0‖*_@1", tex`\|$0\|^*_{$1}`, LEVEL.power],
    javascript: "dualNorm",
    workings: [1, "hessian"],
    python: "def dualnorm(g, x, Q=P): return sqrt(g @ solve(x, g, Q))",
  }),
  newton: onAnyBarrier({
    takes: ["R^n"],
    gives: "R^n",
    compute: (Q, x) => Q.newtonPoint(x),
    means: ["x", "where one full Newton step from x ends"],
    javascript: "newtonPoint",
    workings: [0, "gradient", "hessian"],
    python: "def newton(x, Q=P): return x - solve(x, grad(x, Q), Q)",
  }),
  decrement: onAnyBarrier({
    takes: ["R^n"],
    gives: "number",
    compute: (Q, x) => Q.newtonDecrement(x),
    always: "not negative",
    means: ["x", "the Newton decrement, the length of the Newton step from x in the norm at x"],
    form: ["λ($0)", tex`\lambda($0)`],
    javascript: "newtonDecrement",
    workings: [0, "gradient", "hessian"],
    python: "def decrement(x, Q=P): return sqrt(grad(x, Q) @ solve(x, grad(x, Q), Q))",
  }),
  leverage: onAnyBarrier({
    takes: ["R^n"],
    gives: "R^m",
    compute: (Q, x) => Q.leverage(x),
    always: "not negative",
    means: ["x", "for each row, aᵢᵀ∇²F(x)⁻¹aᵢ divided by its squared slack"],
    javascript: "leverage",
    workings: [0, "hessian"],
    python:
      "def leverage(x, Q=P): return Vector(w and w / k * a @ gauss(hessian(x, Q), a) / (a @ x - b)**2 for (w, a, b), k in zip(Q, copies))",
  }),
  logdet: onAnyBarrier({
    takes: ["R^n"],
    gives: "number",
    compute: (Q, x) => Q.logDeterminant(x),
    means: ["x", "the logarithm of the determinant of the Hessian at x"],
    workings: [0, "hessian"],
    python: "def logdet(x, Q=P): return log(determinant(hessian(x, Q)))",
  }),

  weighted: onAnyBarrier({
    takes: ["R^m"],
    orOneNumber: true,
    limit: [0, "<=", 0],
    gives: "barrier",
    compute: (Q, w) => Q.weighted(w),
    means: ["w", "the barrier in which the term of each row is multiplied by its entry of w"],
    python: "weighted",
  }),
  shifted: onAnyBarrier({
    takes: ["R^m"],
    orOneNumber: true,
    gives: "barrier",
    compute: (Q, r) => Q.shifted(r),
    means: ["r", "the barrier in which r is added to the slacks"],
    python: "shifted",
  }),
  cut: onAnyBarrier({
    takes: ["R^n", "number", "number"],
    mayOmitLast: true,
    limit: [2, "<", 0],
    gives: "barrier",
    compute: (Q, g, beta, k) => Q.cut(g, beta, k),
    means: ["g, beta, k", "the barrier with one more row, gᵀx ≥ β, of weight k or else 1"],
    python: "cut",
  }),
  center: word({
    takes: ["barrier"],
    gives: "R^n",
    compute: (barrier, Q) => barrier.centerOf(Q),
    always: "inside",
    means: ["Q", "the point that minimises the barrier Q"],
    python: "def center(Q): return minimize(point_in(Q), axes, Q)",
  }),

  central: word({
    takes: ["R^n"],
    gives: "R^n",
    compute: (barrier, c) => barrier.central(c),
    always: "inside",
    means: ["c", "the point of the central path that minimises cᵀx + F(x)"],
    javascript: "central",
    python: "def central(c): return minimize(exact(inside), axes, P, c)",
  }),
  linesearch: word({
    takes: ["R^n", "R^n"],
    gives: "R^n",
    compute: (barrier, x, d) => barrier.lineSearch(x, d),
    always: "inside",
    means: ["x, d", "the point that minimises F on the line through x along d"],
    javascript: "lineSearch",
    workings: [0],
    python: "def linesearch(x, d): return minimize(x, [d])",
  }),
  minimizer: word({
    takes: ["subspace"],
    gives: "R^n",
    compute: (barrier, S) => barrier.minimizer(S),
    always: "inside",
    means: ["S", "the point that minimises F on the subspace S"],
    form: ["argmin_@0 F", tex`\operatorname{arg\,min}_{$0} F`, LEVEL.phrase],
    javascript: "minimizer",
    python: "def minimizer(S): return minimize(*S)",
  }),
  modelgrad: word({
    takes: ["R^n", "R^n"],
    gives: "R^n",
    compute: (barrier, y, x) => barrier.modelGradient(y, x),
    means: ["y, x", "the gradient at x of the quadratic model of f at y"],
    form: ["∇q_@0($1)", tex`\nabla q_{$0}($1)`],
    javascript: "modelGradient",
    coq: "modelgrad",
    workings: [0, "gradient", "hessian"],
    python: "def modelgrad(y, x): return grad(y) + hessian(y) @ (x - y)",
  }),
  modelminimizer: word({
    takes: ["R^n", "subspace"],
    gives: "R^n",
    compute: (barrier, y, S) => barrier.modelMinimizer(y, S),
    means: ["y, S", "the point of the subspace S that minimises the quadratic model of f at y"],
    form: ["argmin_@1 q_@0", tex`\operatorname{arg\,min}_{$1} q_{$0}`, LEVEL.phrase],
    javascript: "modelMinimizer",
    workings: [0, "gradient", "hessian"],
    python:
      "def modelminimizer(y, S): return S[0] - sum(d @ modelgrad(y, S[0]) / (d @ (hessian(y) @ d)) * d for d in conjugate(y, S[1]))",
  }),

  cycle: word({
    takes: ["R^n", "basis"],
    mayOmitLast: true,
    gives: "R^n",
    compute: (barrier, v, basis) => barrier.cyclePoint(v, basis),
    always: "inside",
    means: ["v, D", "the end of one cycle of n line searches from v, along the basis D made conjugate at v"],
    javascript: "cyclePoint",
    workings: [0, "gradient", "hessian"],
    iterates: (barrier, v, basis) => barrier.cycle(v, basis),
    python: "def cycle(v, D=axes): return iterates(v, D)[-1]",
  }),
  excursion: word({
    takes: ["R^n", "basis"],
    mayOmitLast: true,
    gives: "number",
    compute: (barrier, v, basis) =>
      barrier
        .cycle(v, basis)
        .map((y) => barrier.distance(y, v, v))
        .reduce((a, b) => barrier.num.max(a, b)),
    means: ["v, D", "the farthest that one cycle of line searches goes from v, in the norm at v"],
    workings: [0, "gradient", "hessian"],
    iterates: (barrier, v, basis) => barrier.cycle(v, basis),
    python: "def excursion(v, D=axes): return max(norm(y - v, v) for y in iterates(v, D))",
  }),
  drift: word({
    takes: ["R^n", "basis", "R^n"],
    gives: "number",
    compute: (barrier, v, basis, nu) => barrier.drift(v, basis, nu),
    means: [
      "v, D, nu",
      "how far steps of lengths ν along the conjugate directions drift from the quadratic model at v",
    ],
    javascript: "drift",
    coq: "drift",
    workings: [0, "hessian"],
    python: "drift",
  }),
  cgfr: conjugateGradientSteps("cgfr", "Fletcher–Reeves", { rule: "fletcher-reeves" }),
  cgpr: conjugateGradientSteps("cgpr", "Polak–Ribière", { rule: "polak-ribiere" }),
  pcgfr: conjugateGradientSteps("pcgfr", "preconditioned Fletcher–Reeves", {
    rule: "fletcher-reeves",
    preconditioned: true,
  }),
  pcgpr: conjugateGradientSteps("pcgpr", "preconditioned Polak–Ribière", {
    rule: "polak-ribiere",
    preconditioned: true,
  }),
};

export const WORDS: ReadonlyMap<string, Word> = new Map(Object.entries(TABLE));

/** The words that take arguments. */
export const FUNCTIONS: ReadonlyMap<string, Word> = new Map([...WORDS].filter(([, { takes }]) => takes.length > 0));

/** The functions of release 0.2.0, where a claim could define a value such as `f` and still call ours. The list is closed. */
const NEVER_HIDDEN = `sqrt log exp abs min max sum dot length slacks changes combine F f grad hess solve norm dualnorm
  newton decrement linesearch cycle excursion drift central leverage minimizer modelminimizer modelgrad cgfr cgpr pcgfr
  pcgpr`.split(/\s+/);

/** Whether a claim that defines a value of this name hides the function. */
export function isHiddenByValue(name: string): boolean {
  return !NEVER_HIDDEN.includes(name);
}
