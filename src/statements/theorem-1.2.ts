import { formulaStatement } from "./declaration.js";

/** Theorem 1.2, the main result: one cycle of conjugate directions converges quadratically. */
export const theorem12 = formulaStatement({
  group: "paper",
  theorem: "theorem_1_2",
  formula: `
    claim theorem-1.2
    for v near omega
    for directions in bases
    let eps = norm(v - omega, omega)
    if eps <= 1/6
    then norm(cycle(v, directions) - omega, omega) <= 23 * sqrt(n) * eps^2
  `,
});
