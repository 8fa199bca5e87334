import { formulaStatement } from "./declaration.js";

/** Equation (18): the cycle ends close to the Newton point. */
export const eq18 = formulaStatement({
  group: "paper",
  theorem: "eq_18",
  formula: `
    claim eq-18
    for v near omega
    for directions in bases
    let eps = norm(v - omega, omega)
    if eps <= 1/6
    then norm(cycle(v, directions) - newton(v), v) <= 18 * sqrt(n) * eps^2
  `,
});
