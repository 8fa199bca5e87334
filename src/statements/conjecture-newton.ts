import { formulaStatement } from "./declaration.js";

/** Not in the paper: Corollary 2.5 with the constant 1, the best possible. Its id dates from before its proof. */
export const conjectureNewton = formulaStatement({
  group: "sharper",
  theorem: "conjecture_newton",
  formula: `
    claim conjecture-newton
    for v near omega
    let eps = norm(v - omega, omega)
    if eps < 1
    then norm(newton(v) - omega, omega) <= eps^2
  `,
});
