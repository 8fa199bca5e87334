import { defineClaim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";

/** Equation (14), which the paper takes from Vaidya: f is quadratic up to third order. */
export const eq14 = defineClaim({
  id: "eq-14",
  statement: "If ε = ‖x − ω‖_ω < 1, then |f(x) − ε²/2| ≤ ε³ / (3(1 − ε)).",
  tex: String.raw`\varepsilon = \|x-\omega\|_\omega < 1 \implies \left|f(x)-\frac{\varepsilon^2}{2}\right| \le \frac{\varepsilon^3}{3(1-\varepsilon)}`,
  expected: "true",
  inputs: { x: nearCenter({ upTo: 1 }) },
  evaluate({ barrier, num: { sub, mul, div, abs, square, below } }, { x }) {
    const epsilon = barrier.distanceToCenter(x);
    return {
      epsilon,
      given: below(epsilon, 1),
      sides: () => ({
        lhs: abs(sub(barrier.f(x), div(square(epsilon), 2))),
        rhs: div(mul(epsilon, epsilon, epsilon), mul(3, sub(1, epsilon))),
      }),
    };
  },
});
