import { defineClaim } from "../claim/claim.js";
import { interiorPoint, near, vector } from "../claim/fields.js";

/** A repair of Lemma 2.3 that keeps its norm and enlarges the constant. It follows from Lemma 2.1. */
export const lemma23LargerConstant = defineClaim({
  id: "lemma-2.3-larger-constant",
  statement: "If ε = ‖x − y‖_y < 1, then |‖ξ‖_y² − ‖ξ‖_x²| ≤ (2 − ε)ε / (1 − ε)² ‖ξ‖_y².",
  tex: String.raw`\varepsilon = \|x-y\|_y < 1 \implies \bigl|\|\xi\|_y^2-\|\xi\|_x^2\bigr| \le \frac{(2-\varepsilon)\varepsilon}{(1-\varepsilon)^2}\|\xi\|_y^2`,
  expected: "true",
  inputs: { y: interiorPoint(), x: near("y", { upTo: 1 }), xi: vector() },
  evaluate({ barrier, num: { sub, mul, div, abs, square, below } }, { x, y, xi }) {
    const epsilon = barrier.distance(x, y, y);
    const [atX, atY] = [square(barrier.norm(xi, x)), square(barrier.norm(xi, y))];
    return {
      epsilon,
      given: below(epsilon, 1),
      sides: () => ({
        lhs: abs(sub(atY, atX)),
        rhs: mul(div(mul(sub(2, epsilon), epsilon), square(sub(1, epsilon))), atY),
      }),
    };
  },
});
