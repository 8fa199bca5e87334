import { formulaStatement } from "./declaration.js";

/** Lemma 2.6, for one point x. Each inclusion takes the least ε that puts x in its smaller set. */
export const lemma26 = formulaStatement({
  group: "paper",
  theorem: "lemma_2_6",
  formula: `
    claim lemma-2.6
    for x near omega within 0.21  # by (14), as far as the outer part reaches
    part inner
    let eps = norm(x - omega, omega)
    if eps <= 1/6
    then f(x) <= 2/3 * eps^2
    part outer
    let eps = sqrt(3/2 * f(x))
    if eps <= 1/6
    then norm(x - omega, omega) <= sqrt(2) * eps
  `,
});
