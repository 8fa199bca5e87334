import { defineClaim } from "../claim/claim.js";
import { basis, nearCenter } from "../claim/fields.js";

/** Not in the paper: Theorem 1.2 with 1 in place of 23√n. */
export const conjectureCycle = defineClaim({
  id: "conjecture-cycle",
  statement: "If ε = ‖v − ω‖_ω ≤ 1/6, then ‖yⁿ − ω‖_ω ≤ ε².",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega \le \tfrac16 \implies \|y^n-\omega\|_\omega \le \varepsilon^2`,
  expected: "open",
  inputs: { v: nearCenter({ upTo: 1 / 6 }), directions: basis() },
  evaluate({ barrier, num: { square, atMost } }, { v, directions }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: atMost(epsilon, "1/6"),
      sides: () => ({ lhs: barrier.distanceToCenter(barrier.cyclePoint(v, directions)), rhs: square(epsilon) }),
    };
  },
});
