import { defineClaim, type Claim } from "../../claim/claim.js";
import { interiorPoint } from "../../claim/fields.js";
import type { Operation } from "./operations.js";

/** Each requirement, where δ is the tolerance plus the allowance. */
export const REQUIREMENTS = {
  inside: "Ax > b",
  center: "‖x − ω‖_ω ≤ δ",
  "newton-point": "‖x − x*‖_v ≤ δ",
  "corollary-2.5": "‖x − ω‖_ω ≤ (1 + ε)ε²/(1 − ε) + 2δ",
  "theorem-1.2": "‖x − ω‖_ω ≤ 23√n ε² + δ",
  descent: "F(x) − F(v) ≤ 2δ(ε + δ)",
} as const;

/** What an answer x inside P must meet, as a claim that the precision ladder can decide. */
export function requirementsOf(operation: Operation, tolerance: number, allowance: number): Claim {
  return defineClaim({
    id: operation,
    statement: `x answers ${operation} from v.`,
    expected: "open",
    inputs: { v: interiorPoint(), x: interiorPoint() },
    evaluate({ barrier, num: { add, sub, mul, div, log, sqrt, square, below, atMost } }, { v, x }) {
      const delta = add(tolerance, allowance);
      const [epsilon, error] = [barrier.distanceToCenter(v), barrier.distanceToCenter(x)];
      if (operation === "center") return { name: "center", sides: () => ({ lhs: error, rhs: delta }) };
      if (operation === "newton-step") {
        // A slack at v is at most 1 + ε times that at ω, so δ in the norm at v is less than 2δ in the norm at ω.
        const bound = add(div(mul(add(1, epsilon), square(epsilon)), sub(1, epsilon)), mul(2, delta));
        return [
          { name: "newton-point", sides: () => ({ lhs: barrier.distance(x, barrier.newtonPoint(v), v), rhs: delta }) },
          { name: "corollary-2.5", given: below(epsilon, 1), sides: () => ({ lhs: error, rhs: bound }) },
        ];
      }
      // The solver chooses its directions, so there is no one point to match.
      const given = atMost(epsilon, "1/6");
      const bound = add(mul(23, sqrt(barrier.n), square(epsilon)), delta);
      const rise = log(mul(...barrier.num.quotients(barrier.slacks(v), barrier.slacks(x))));
      return [
        { name: "theorem-1.2", given, sides: () => ({ lhs: error, rhs: bound }) },
        // Where F ≤ F(v) its gradient is shorter than 2ε, so moving by δ raises it by less than this.
        { name: "descent", given, sides: () => ({ lhs: rise, rhs: mul(2, delta, add(epsilon, delta)) }) },
      ];
    },
  });
}
