import { formulaStatement } from "./declaration.js";

/** Lemma 2.1, equation (10): the norms at nearby points are nearly equal. */
export const lemma21 = formulaStatement({
  group: "paper",
  theorem: "lemma_2_1",
  formula: `
    claim lemma-2.1
    for y in P
    for x near y
    for xi in R^n
    let eps = norm(x - y, y)
    part lower
    then (1 - eps) * norm(xi, x) <= norm(xi, y)
    part upper
    then norm(xi, y) <= (1 + eps) * norm(xi, x)
  `,
});
