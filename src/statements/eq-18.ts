import { defineClaim } from "../claim/claim.js";
import { basis, nearCenter } from "../claim/fields.js";

/** Equation (18): the cycle ends close to the Newton point. */
export const eq18 = defineClaim({
  id: "eq-18",
  statement: "If ε = ‖v − ω‖_ω ≤ 1/6, then ‖yⁿ − x*‖_v ≤ 18√n ε².",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega \le \tfrac16 \implies \|y^n-x^*\|_v \le 18\sqrt{n}\,\varepsilon^2`,
  expected: "true",
  inputs: { v: nearCenter({ upTo: 1 / 6 }), directions: basis() },
  evaluate({ barrier, num: { mul, sqrt, square, atMost } }, { v, directions }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: atMost(epsilon, "1/6"),
      sides: () => ({
        lhs: barrier.distance(barrier.cyclePoint(v, directions), barrier.newtonPoint(v), v),
        rhs: mul(18, sqrt(barrier.n), square(epsilon)),
      }),
    };
  },
});
