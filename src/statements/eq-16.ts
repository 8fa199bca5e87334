import { formulaStatement } from "./declaration.js";

/** Equation (16): no iterate of the cycle strays far from v. */
export const eq16 = formulaStatement({
  group: "paper",
  theorem: "eq_16",
  formula: `
    claim eq-16
    for v near omega
    for directions in bases
    let eps = norm(v - omega, omega)
    if eps <= 1/6
    then excursion(v, directions) <= 3 * eps
  `,
});
