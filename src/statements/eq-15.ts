import { formulaStatement } from "./declaration.js";

/** Equation (15): Lemma 2.4 for the whole space. */
export const eq15 = formulaStatement({
  group: "paper",
  theorem: "eq_15",
  formula: `
    claim eq-15
    for v near omega
    let eps = norm(v - omega, omega)
    if eps < 1
    then norm(newton(v) - omega, v) <= eps^2 / (1 - eps)
  `,
});
