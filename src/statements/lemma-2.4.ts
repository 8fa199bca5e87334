import { defineClaim } from "../claim/claim.js";
import { near, subspace } from "../claim/fields.js";

/** Lemma 2.4: over an affine subspace, q_y's minimiser is close to f's. The paper leaves out ε < 1. */
export const lemma24 = defineClaim({
  id: "lemma-2.4",
  statement: "If ε = min(‖xᶠ − y‖_y, ‖xᶠ − y‖_xᶠ) < 1, then ‖x^q − xᶠ‖_y ≤ ε² / (1 − ε).",
  tex: String.raw`\varepsilon = \min(\|x^f-y\|_y, \|x^f-y\|_{x^f}) < 1 \implies \|x^q-x^f\|_y \le \frac{\varepsilon^2}{1-\varepsilon}`,
  expected: "true",
  inputs: { subspace: subspace(), y: near("subspace", { upTo: 1, eitherNorm: true }) },
  evaluate({ barrier, num: { sub, div, square, min, below } }, { y, subspace: S }) {
    const xf = barrier.minimizer(S);
    const branches = { "norm at y": barrier.distance(xf, y, y), "norm at xᶠ": barrier.distance(xf, y, xf) };
    const epsilon = min(...Object.values(branches));
    return {
      epsilon,
      branches,
      given: below(epsilon, 1),
      sides: () => ({
        lhs: barrier.distance(barrier.modelMinimizer(y, S), xf, y),
        rhs: div(square(epsilon), sub(1, epsilon)),
      }),
    };
  },
});
