import { formulaStatement } from "./declaration.js";

/** What removes √n from (18): steps of any lengths ν drift from the model by O(‖ν‖²). */
export const cycleHalving = formulaStatement({
  group: "sharper",
  theorem: "cycle_halving",
  formula: `
    claim cycle-halving
    for v in P
    for directions in bases
    for nu in R^n
    let eps = length(nu)
    if eps < 1
    let K = (1 / (1 - eps) + (2 - eps) / (1 - eps)^2) * (1 + sqrt(3)) / 2
    then drift(v, directions, nu) <= K * eps^2
  `,
});
