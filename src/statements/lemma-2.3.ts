import { formulaStatement } from "./declaration.js";

/** Lemma 2.3 as printed. It is false: its proof applies Lemma 2.1 with x and y exchanged. */
export const lemma23 = formulaStatement({
  group: "paper",
  formula: `
    claim lemma-2.3 expected false
    for y in P
    for x near y
    for xi in R^n
    let eps = norm(x - y, y)
    then abs(norm(xi, y)^2 - norm(xi, x)^2) <= (2 + eps) * eps * norm(xi, y)^2
  `,
});
