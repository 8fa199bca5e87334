import { defineClaim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";

/** Equation (15): Lemma 2.4 for the whole space. */
export const eq15 = defineClaim({
  id: "eq-15",
  statement: "If ε = ‖v − ω‖_ω < 1, then ‖x* − ω‖_v ≤ ε² / (1 − ε).",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega < 1 \implies \|x^*-\omega\|_v \le \frac{\varepsilon^2}{1-\varepsilon}`,
  expected: "true",
  inputs: { v: nearCenter({ upTo: 1 }) },
  evaluate({ barrier, num: { sub, div, square, below } }, { v }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: below(epsilon, 1),
      sides: () => ({
        lhs: barrier.distance(barrier.newtonPoint(v), barrier.center(), v),
        rhs: div(square(epsilon), sub(1, epsilon)),
      }),
    };
  },
});
