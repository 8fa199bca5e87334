import type { ConjugateGradientOptions } from "../barrier/conjugate-gradients.js";
import type { FormulaClaim } from "../claim/formula/formula.js";
import { formulaStatement } from "./declaration.js";

/** The question that §4 leaves open, read literally: Theorem 1.2 with conjugate gradients in place of the cycle. */
export function conjugateGradientConjecture(id: string, options: ConjugateGradientOptions): FormulaClaim {
  const method = `${options.preconditioned ? "p" : ""}cg${options.rule === "fletcher-reeves" ? "fr" : "pr"}`;
  return formulaStatement({
    group: "conjecture",
    formula: `
      claim ${id} expected ${options.preconditioned ? "open" : "false"}
      for v near omega
      let eps = norm(v - omega, omega)
      if eps <= 1/6
      let z = ${method}(v)
      then norm(z - omega, omega) <= 23 * sqrt(n) * eps^2
    `,
  });
}

export const conjectureCgFr = conjugateGradientConjecture("conjecture-cg-fr", { rule: "fletcher-reeves" });
export const conjectureCgPr = conjugateGradientConjecture("conjecture-cg-pr", { rule: "polak-ribiere" });
