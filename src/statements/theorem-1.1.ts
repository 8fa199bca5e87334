import { formulaStatement } from "./declaration.js";

/** Theorem 1.1, which the paper takes from Renegar: Newton's step converges quadratically. */
export const theorem11 = formulaStatement({
  group: "paper",
  theorem: "theorem_1_1",
  formula: `
    claim theorem-1.1
    for v near omega
    let eps = norm(v - omega, omega)
    if eps < 1
    then norm(newton(v) - omega, omega) <= (1 + eps)^2 * eps^2 / (1 - eps)
  `,
});
