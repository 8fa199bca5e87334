import { defineClaim } from "../claim/claim.js";
import { basis, nearCenter } from "../claim/fields.js";

/** Equation (16): no iterate of the cycle strays far from v. */
export const eq16 = defineClaim({
  id: "eq-16",
  statement: "If ε = ‖v − ω‖_ω ≤ 1/6, then ‖yᵏ − v‖_v ≤ 3ε for every k.",
  tex: String.raw`\varepsilon = \|v-\omega\|_\omega \le \tfrac16 \implies \max_k \|y^k-v\|_v \le 3\varepsilon`,
  expected: "true",
  inputs: { v: nearCenter({ upTo: 1 / 6 }), directions: basis() },
  evaluate({ barrier, num: { mul, max, atMost } }, { v, directions }) {
    const epsilon = barrier.distanceToCenter(v);
    return {
      epsilon,
      given: atMost(epsilon, "1/6"),
      sides: () => ({
        lhs: max(...barrier.cycle(v, directions).map((y) => barrier.distance(y, v, v))),
        rhs: mul(3, epsilon),
      }),
    };
  },
});
