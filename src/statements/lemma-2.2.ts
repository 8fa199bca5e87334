import { formulaStatement } from "./declaration.js";

/** Lemma 2.2: the error in the quadratic model's gradient. The paper leaves out ε < 1, without which it is false. */
export const lemma22 = formulaStatement({
  group: "paper",
  theorem: "lemma_2_2",
  formula: `
    claim lemma-2.2
    for y in P
    for x near y
    for xi in R^n
    let eps = min(norm(x - y, y), norm(x - y, x))
    if eps < 1
    then abs(dot(modelgrad(y, x) - grad(x), xi)) <= eps^2 / (1 - eps) * norm(xi, y)
  `,
});
