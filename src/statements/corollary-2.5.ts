import { formulaStatement } from "./declaration.js";

/** Corollary 2.5: Theorem 1.1 with one factor 1 + ε fewer. */
export const corollary25 = formulaStatement({
  group: "paper",
  theorem: "corollary_2_5",
  formula: `
    claim corollary-2.5
    for v near omega
    let eps = norm(v - omega, omega)
    if eps < 1
    then norm(newton(v) - omega, omega) <= (1 + eps) * eps^2 / (1 - eps)
  `,
});
