import { formulaStatement } from "./declaration.js";

/** Lemma 2.4: over an affine subspace, q_y's minimiser is close to f's. The paper leaves out ε < 1. */
export const lemma24 = formulaStatement({
  group: "paper",
  theorem: "lemma_2_4",
  formula: `
    claim lemma-2.4
    for subspace in subspaces
    let xf = minimizer(subspace)
    for y near xf
    let eps = min(norm(xf - y, y), norm(xf - y, xf))
    if eps < 1
    let xq = modelminimizer(y, subspace)
    then norm(xq - xf, y) <= eps^2 / (1 - eps)
  `,
});
