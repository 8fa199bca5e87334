import { defineClaim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";

/** Not in the paper: Corollary 2.5 with the constant 1. */
export const conjectureNewton = defineClaim({
  id: "conjecture-newton",
  statement: "If ε = ‖v − ω‖_ω < 1, then ‖x* − ω‖_ω ≤ ε².",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega < 1 \implies \|x^*-\omega\|_\omega \le \varepsilon^2`,
  expected: "open",
  inputs: { v: nearCenter({ upTo: 1 }) },
  evaluate({ barrier, num: { square, below } }, { v }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: below(epsilon, 1),
      sides: () => ({ lhs: barrier.distanceToCenter(barrier.newtonPoint(v)), rhs: square(epsilon) }),
    };
  },
});
