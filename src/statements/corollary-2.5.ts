import { defineClaim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";

/** Corollary 2.5: Theorem 1.1 with one factor 1 + ε fewer. */
export const corollary25 = defineClaim({
  id: "corollary-2.5",
  statement: "If ε = ‖v − ω‖_ω < 1, then ‖x* − ω‖_ω ≤ (1 + ε)ε² / (1 − ε).",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega < 1 \implies \|x^*-\omega\|_\omega \le \frac{(1+\varepsilon)\varepsilon^2}{1-\varepsilon}`,
  expected: "true",
  inputs: { v: nearCenter({ upTo: 1 }) },
  evaluate({ barrier, num: { add, sub, mul, div, square, below } }, { v }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: below(epsilon, 1),
      sides: () => ({
        lhs: barrier.distanceToCenter(barrier.newtonPoint(v)),
        rhs: div(mul(add(1, epsilon), square(epsilon)), sub(1, epsilon)),
      }),
    };
  },
});
