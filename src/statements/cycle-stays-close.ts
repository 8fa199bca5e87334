import { formulaStatement } from "./declaration.js";

/** Not in the paper: the cycle ends within 1.3ε of v, where (16) has 3ε. */
export const cycleStaysClose = formulaStatement({
  group: "sharper",
  theorem: "cycle_stays_close",
  formula: `
    claim cycle-stays-close
    for v near omega
    for directions in bases
    let eps = norm(v - omega, omega)
    if eps <= 1/6
    then norm(cycle(v, directions) - v, v) <= 1.3 * eps
  `,
});
