import { formulaStatement } from "./declaration.js";

/** Not in the paper: Theorem 1.2 with 1 in place of 23√n. */
export const conjectureCycle = formulaStatement({
  group: "conjecture",
  formula: `
    claim conjecture-cycle expected open
    for v near omega
    for directions in bases
    let eps = norm(v - omega, omega)
    if eps <= 1/6
    then norm(cycle(v, directions) - omega, omega) <= eps^2
  `,
});
