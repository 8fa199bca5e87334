import { defineClaim } from "../claim/claim.js";
import { basis, nearCenter } from "../claim/fields.js";

/** Theorem 1.2, the main result: one cycle of conjugate directions converges quadratically. */
export const theorem12 = defineClaim({
  id: "theorem-1.2",
  statement: "If ε = ‖v − ω‖_ω ≤ 1/6, then ‖yⁿ − ω‖_ω ≤ 23√n ε².",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega \le \tfrac16 \implies \|y^n-\omega\|_\omega \le 23\sqrt{n}\,\varepsilon^2`,
  expected: "true",
  inputs: { v: nearCenter({ upTo: 1 / 6 }), directions: basis() },
  evaluate({ barrier, num: { mul, sqrt, square, atMost } }, { v, directions }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: atMost(epsilon, "1/6"),
      sides: () => ({
        lhs: barrier.distanceToCenter(barrier.cyclePoint(v, directions)),
        rhs: mul(23, sqrt(barrier.n), square(epsilon)),
      }),
    };
  },
});
