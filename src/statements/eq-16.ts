import { formula } from "../claim/formula/formula.js";

/** Equation (16): no iterate of the cycle strays far from v. */
export const eq16 = formula(`
  claim eq-16
  for v near omega
  for directions in bases
  let eps = norm(v - omega, omega)
  if eps <= 1/6
  then excursion(v, directions) <= 3 * eps
`);
