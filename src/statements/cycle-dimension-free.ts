import { formula } from "../claim/formula/formula.js";

/** Not in the paper: Theorem 1.2 with 10 in place of 23√n, in every dimension. */
export const cycleDimensionFree = formula(`
  claim cycle-dimension-free
  for v near omega
  for directions in bases
  let eps = norm(v - omega, omega)
  if eps <= 1/6
  then norm(cycle(v, directions) - omega, omega) <= 10 * eps^2
`);
