import { defineClaim } from "../claim/claim.js";
import { interiorPoint, near, vector } from "../claim/fields.js";

/** A repair of Lemma 2.3 that keeps its constant and measures ξ at x. It follows from Lemma 2.1. */
export const lemma23NormAtX = defineClaim({
  id: "lemma-2.3-norm-at-x",
  statement: "If ε = ‖x − y‖_y, then |‖ξ‖_y² − ‖ξ‖_x²| ≤ (2 + ε)ε ‖ξ‖_x².",
  tex: String.raw`\varepsilon = \|x-y\|_y \implies \bigl|\|\xi\|_y^2-\|\xi\|_x^2\bigr| \le (2+\varepsilon)\varepsilon\,\|\xi\|_x^2`,
  expected: "true",
  inputs: { y: interiorPoint(), x: near("y"), xi: vector() },
  evaluate({ barrier, num: { add, sub, mul, abs, square } }, { x, y, xi }) {
    const epsilon = barrier.distance(x, y, y);
    const [atX, atY] = [square(barrier.norm(xi, x)), square(barrier.norm(xi, y))];
    return { epsilon, sides: () => ({ lhs: abs(sub(atY, atX)), rhs: mul(add(2, epsilon), epsilon, atX) }) };
  },
});
