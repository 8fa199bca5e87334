import { conjugateGradients, type ConjugateGradientOptions } from "../barrier/conjugate-gradients.js";
import { defineClaim, type Claim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";

/** The question that §4 leaves open, read literally: Theorem 1.2 with conjugate gradients in place of the cycle. */
export function conjugateGradientConjecture(id: string, options: ConjugateGradientOptions): Claim {
  const rule = options.rule === "fletcher-reeves" ? "Fletcher–Reeves" : "Polak–Ribière";
  const method = options.preconditioned ? `preconditioned ${rule}` : rule;
  return defineClaim({
    id,
    statement: `If ε = ‖v − ω‖_ω ≤ 1/6, then n ${method} steps end at zⁿ with ‖zⁿ − ω‖_ω ≤ 23√n ε².`,
    tex: String.raw`\varepsilon = \|v-\omega\|_\omega \le \tfrac16 \implies \|z^n_{\text{${method}}}-\omega\|_\omega \le 23\sqrt{n}\,\varepsilon^2`,
    expected: options.preconditioned ? "open" : "false",
    inputs: { v: nearCenter({ upTo: 1 / 6 }) },
    evaluate({ barrier, num: { mul, sqrt, square, atMost } }, { v }) {
      const epsilon = barrier.distanceToCenter(v);
      return {
        epsilon,
        given: atMost(epsilon, "1/6"),
        sides: () => ({
          lhs: barrier.distanceToCenter(conjugateGradients(barrier, v, options).at(-1) ?? v),
          rhs: mul(23, sqrt(barrier.n), square(epsilon)),
        }),
      };
    },
  });
}

export const conjectureCgFr = conjugateGradientConjecture("conjecture-cg-fr", { rule: "fletcher-reeves" });
export const conjectureCgPr = conjugateGradientConjecture("conjecture-cg-pr", { rule: "polak-ribiere" });
