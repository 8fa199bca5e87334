import { defineClaim } from "../claim/claim.js";
import { interiorPoint, near, vector } from "../claim/fields.js";

/** Lemma 2.3 as printed. It is false: its proof applies Lemma 2.1 with x and y exchanged. */
export const lemma23 = defineClaim({
  id: "lemma-2.3",
  statement: "If ε = ‖x − y‖_y, then |‖ξ‖_y² − ‖ξ‖_x²| ≤ (2 + ε)ε ‖ξ‖_y².",
  tex: String.raw`\varepsilon = \|x-y\|_y \implies \bigl|\|\xi\|_y^2-\|\xi\|_x^2\bigr| \le (2+\varepsilon)\varepsilon\,\|\xi\|_y^2`,
  expected: "false",
  inputs: { y: interiorPoint(), x: near("y"), xi: vector() },
  evaluate({ barrier, num: { add, sub, mul, abs, square } }, { x, y, xi }) {
    const epsilon = barrier.distance(x, y, y);
    const [atX, atY] = [square(barrier.norm(xi, x)), square(barrier.norm(xi, y))];
    return { epsilon, sides: () => ({ lhs: abs(sub(atY, atX)), rhs: mul(add(2, epsilon), epsilon, atY) }) };
  },
});
