import type { Factor } from "../arithmetic/arithmetic.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";

/** The function φ that Newton's method minimises, to second order at z. */
export interface Model<T> {
  readonly z: Vector<T>;
  /** The changes, relative to the slacks at z. φ's Hessian is UUᵀ. */
  readonly U: Matrix<T>;
  /** −∇φ. */
  readonly pull: Vector<T>;
  readonly factor: Pick<Factor<T>, "solve" | "dualNorm">;
  readonly decrement: T;
}

function dot(a: Vector<number>, b: Vector<number>, length: number): number {
  let total = 0;
  for (let j = 0; j < length; j++) total += a[j] * b[j];
  return total;
}

/**
 * The model of −Σ ln(1 + Σⱼ zⱼ·changes[j])ᵢ in doubles, for few dimensions. Every case starts with several, so it has
 * its own Cholesky factorisation: the general one boxes each double, and the dense kernel's arrays are slow to allocate.
 */
export function roughModel(changes: Matrix<number>, z: Vector<number>): Model<number> {
  const n = z.length;
  const m = changes[0].length;
  const U = changes.map((change) => change.slice());
  for (let i = 0; i < m; i++) {
    let slack = 1;
    for (let j = 0; j < n; j++) slack += z[j] * changes[j][i];
    for (let j = 0; j < n; j++) U[j][i] /= slack > 0 ? slack : NaN;
  }
  const L: number[][] = [];
  const pull: number[] = [];
  for (let j = 0; j < n; j++) {
    const row: number[] = [];
    for (let k = 0; k < j; k++) row.push((dot(U[j], U[k], m) - dot(row, L[k], k)) / L[k][k]);
    const pivot = dot(U[j], U[j], m) - dot(row, row, j);
    row.push(pivot > 0 ? Math.sqrt(pivot) : NaN);
    L.push(row);
    pull.push(U[j].reduce((total, entry) => total + entry));
  }
  const forward = (g: Vector<number>): number[] => {
    const y: number[] = [];
    for (let j = 0; j < n; j++) y.push((g[j] - dot(L[j], y, j)) / L[j][j]);
    return y;
  };
  const dualNorm = (g: Vector<number>): number => {
    const y = forward(g);
    return Math.sqrt(dot(y, y, n));
  };
  const solve = (g: Vector<number>): number[] => {
    const x = forward(g);
    for (let j = n - 1; j >= 0; j--) {
      x[j] /= L[j][j];
      for (let k = 0; k < j; k++) x[k] -= L[j][k] * x[j];
    }
    return x;
  };
  return { z, U, pull, factor: { solve, dualNorm }, decrement: dualNorm(pull) };
}
