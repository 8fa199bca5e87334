import { defineClaim } from "../claim/claim.js";
import { interiorPoint, near, vector } from "../claim/fields.js";

/** Lemma 2.2: the error in the quadratic model's gradient. The paper leaves out ε < 1, without which it is false. */
export const lemma22 = defineClaim({
  id: "lemma-2.2",
  statement: "If ε = min(‖x − y‖_y, ‖x − y‖_x) < 1, then |(∇q_y(x) − ∇F(x))ᵀξ| ≤ ε² / (1 − ε) ‖ξ‖_y.",
  tex: String.raw`\varepsilon = \min(\|x-y\|_y, \|x-y\|_x) < 1 \implies |(\nabla q_y(x)-\nabla F(x))^T\xi| \le \frac{\varepsilon^2}{1-\varepsilon}\|\xi\|_y`,
  expected: "true",
  inputs: { y: interiorPoint(), x: near("y", { upTo: 1, eitherNorm: true }), xi: vector() },
  evaluate({ barrier, num: { sub, mul, div, abs, square, min, dot, difference, below } }, { x, y, xi }) {
    const branches = { "norm at y": barrier.distance(x, y, y), "norm at x": barrier.distance(x, y, x) };
    const epsilon = min(...Object.values(branches));
    return {
      epsilon,
      branches,
      given: below(epsilon, 1),
      sides: () => ({
        lhs: abs(dot(difference(barrier.modelGradient(y, x), barrier.gradient(x)), xi)),
        rhs: mul(div(square(epsilon), sub(1, epsilon)), barrier.norm(xi, y)),
      }),
    };
  },
});
