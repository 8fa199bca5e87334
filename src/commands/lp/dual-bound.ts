import { shifted } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Frame } from "../../polyhedra/center/frame.js";
import { FloatHessian, wellConditioned } from "../../polyhedra/center/well-conditioned.js";

/** Binary places of the gradient, which is summed in integers. */
const BITS = 80;

/**
 * A proved bound on how far the optimum is below cᵀx, as a multiple of h = λ − cᵀx. It is about 1 near the central
 * path, and undefined far from it. The frame and the slacks are those of the m rows, and last of cᵀx ≤ λ.
 *
 * Let U have the columns aᵢ/sᵢ and −c/h, let w = (1, …, 1, m), and let δ be the shortest vector with Uδ = Uw. Its
 * length is the norm of Uw in the inverse of UUᵀ. If that is at most r < 1, then U(w − δ) = 0 says that the multipliers
 * yᵢ = h(1 − δᵢ)/(sᵢ(m − δₘ₊₁)) are positive and have Aᵀy = c. So every feasible point costs at least
 * bᵀy = cᵀx − Σ yᵢsᵢ, and Σ yᵢsᵢ ≤ h(m + r√m)/(m − r). That proves y to exist, without the cost of solving for it.
 */
export function provedGap(frame: Frame, slacks: Vector<bigint>): Rational | undefined {
  const m = slacks.length - 1;
  const hessian = wellConditioned(new FloatHessian(frame, slacks, 0), slacks);
  const w = slacks.map((_, i) => shifted(BigInt(i < m ? 1 : m), BITS));
  const r = hessian.dualNormBound(hessian.times(w), BITS);
  if (r.compare(Rational.ONE) >= 0) return undefined;
  const [rows, root] = [Rational.of(m), Rational.of(Math.ceil(Math.sqrt(m)))];
  return rows.add(r.mul(root)).div(rows.sub(r));
}
