import { formulaStatement } from "./declaration.js";

/** Equation (14), which the paper takes from Vaidya: f is quadratic up to third order. */
export const eq14 = formulaStatement({
  group: "paper",
  theorem: "eq_14",
  formula: `
    claim eq-14
    for x near omega
    let eps = norm(x - omega, omega)
    if eps < 1
    then abs(f(x) - eps^2 / 2) <= eps^3 / (3 * (1 - eps))
  `,
});
