import { formula } from "../claim/formula/formula.js";

/** The step of `cycle-dimension-free` that removes √n: steps of any lengths ν drift from the model by O(‖ν‖²). */
export const cycleHalving = formula(`
  claim cycle-halving
  for v in P
  for directions in bases
  for nu in R^n
  let eps = length(nu)
  if eps < 1
  let K = (1 / (1 - eps) + (2 - eps) / (1 - eps)^2) * (1 + sqrt(3)) / 2
  then drift(v, directions, nu) <= K * eps^2
`);
