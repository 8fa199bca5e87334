import { defineClaim } from "../claim/claim.js";
import { nearCenter } from "../claim/fields.js";

/** Lemma 2.6, for one point x. Each inclusion takes the least ε that puts x in its smaller set. */
export const lemma26 = defineClaim({
  id: "lemma-2.6",
  statement: "If ε ≤ 1/6, then E(ε) ⊂ L(2ε²/3) ⊂ E(√2 ε), for E(r) = {‖x − ω‖_ω ≤ r} and L(c) = {f(x) ≤ c}.",
  tex: String.raw`\varepsilon \le \tfrac16 \implies E(\varepsilon) \subset L(2\varepsilon^2/3) \subset E(\sqrt2\,\varepsilon)`,
  expected: "true",
  // By (14), the outer part's hypothesis reaches to a distance of about 0.21.
  inputs: { x: nearCenter({ upTo: 0.21 }) },
  evaluate({ barrier, num: { mul, sqrt, square, atMost } }, { x }) {
    const distance = barrier.distanceToCenter(x);
    const f = barrier.f(x);
    const level = sqrt(mul("3/2", f));
    return [
      {
        name: "inner",
        epsilon: distance,
        given: atMost(distance, "1/6"),
        sides: () => ({ lhs: f, rhs: mul("2/3", square(distance)) }),
      },
      {
        name: "outer",
        epsilon: level,
        given: atMost(level, "1/6"),
        sides: () => ({ lhs: distance, rhs: mul(sqrt(2), level) }),
      },
    ];
  },
});
