import { defineClaim } from "../claim/claim.js";
import { interiorPoint, near, vector } from "../claim/fields.js";

/** Lemma 2.1, equation (10): the norms at nearby points are nearly equal. */
export const lemma21 = defineClaim({
  id: "lemma-2.1",
  statement: "If ε = ‖x − y‖_y, then (1 − ε)‖ξ‖_x ≤ ‖ξ‖_y ≤ (1 + ε)‖ξ‖_x.",
  tex: String.raw`\varepsilon = \|x-y\|_y \implies (1-\varepsilon)\|\xi\|_x \le \|\xi\|_y \le (1+\varepsilon)\|\xi\|_x`,
  expected: "true",
  inputs: { y: interiorPoint(), x: near("y"), xi: vector() },
  evaluate({ barrier, num: { add, sub, mul } }, { x, y, xi }) {
    const epsilon = barrier.distance(x, y, y);
    const [atX, atY] = [barrier.norm(xi, x), barrier.norm(xi, y)];
    return [
      { name: "lower", epsilon, sides: () => ({ lhs: mul(sub(1, epsilon), atX), rhs: atY }) },
      { name: "upper", epsilon, sides: () => ({ lhs: atY, rhs: mul(add(1, epsilon), atX) }) },
    ];
  },
});
