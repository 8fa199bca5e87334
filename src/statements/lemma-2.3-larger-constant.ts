import { formulaStatement } from "./declaration.js";

/** A repair of Lemma 2.3 that keeps its norm and enlarges the constant. It follows from Lemma 2.1. */
export const lemma23LargerConstant = formulaStatement({
  group: "repair",
  theorem: "lemma_2_3_larger_constant",
  formula: `
    claim lemma-2.3-larger-constant
    for y in P
    for x near y
    for xi in R^n
    let eps = norm(x - y, y)
    if eps < 1
    then abs(norm(xi, y)^2 - norm(xi, x)^2) <= (2 - eps) * eps / (1 - eps)^2 * norm(xi, y)^2
  `,
});
