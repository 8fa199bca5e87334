import { formulaStatement } from "./declaration.js";

/** A repair of Lemma 2.3 that keeps its constant and measures ξ at x. It follows from Lemma 2.1. */
export const lemma23NormAtX = formulaStatement({
  group: "repair",
  theorem: "lemma_2_3_norm_at_x",
  formula: `
    claim lemma-2.3-norm-at-x
    for y in P
    for x near y
    for xi in R^n
    let eps = norm(x - y, y)
    then abs(norm(xi, y)^2 - norm(xi, x)^2) <= (2 + eps) * eps * norm(xi, x)^2
  `,
});
