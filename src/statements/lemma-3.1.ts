import { basis, index, interiorPoint, vector } from "../claim/fields.js";
import { codedStatement } from "./declaration.js";

/** Lemma 3.1. The directions are not normalised, which keeps it rational: λ absorbs their lengths. */
export const lemma31 = codedStatement({
  group: "paper",
  theorem: "lemma_3_1",
  id: "lemma-3.1",
  statement: "If y = x* + Σ λᵢdⁱ, then along dʲ from y, q_v is least at x* + Σ_{i≠j} λᵢdⁱ.",
  tex: String.raw`y = x^*+\sum_i \lambda_i d^i \implies \operatorname*{arg\,min}_{y+\alpha d^j} q_v = x^*+\sum_{i\ne j}\lambda_i d^i`,
  expected: "true",
  equality: true,
  inputs: { v: interiorPoint(), directions: basis(), lambda: vector(), j: index() },
  evaluate({ barrier, num: { of, along, residual } }, { v, directions, lambda, j }) {
    const d = barrier.conjugateDirections(v, directions);
    const named = barrier.combine(barrier.newtonPoint(v), lambda.with(j - 1, of(0)), d);
    const y = along(named, lambda[j - 1], d[j - 1]);
    const minimizer = barrier.modelMinimizer(v, { point: y, basis: [d[j - 1]] });
    return { name: "minimizer", sides: () => ({ lhs: residual(minimizer, named), rhs: of(0), relation: "=" }) };
  },
});
