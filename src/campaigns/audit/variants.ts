import { cholesky } from "../../arithmetic/cholesky.js";
import type { Factor } from "../../arithmetic/factor.js";
import { Float64 } from "../../arithmetic/float64.js";
import type { Matrix, Vector } from "../../arithmetic/rational-vectors.js";
import { Float64Barrier } from "../../barrier/float64-barrier.js";
import { gramSchmidt } from "../../barrier/gram-schmidt.js";
import type { Polytope } from "../../barrier/polytope.js";

// Each variant differs from our own float64 path in one choice.

class CholeskyFloat64 extends Float64 {
  override factor(U: Matrix<number>): Factor<number> {
    return cholesky(this, U);
  }
}

/** Forms the Hessian and factors it by Cholesky. */
export class CholeskyBarrier extends Float64Barrier {
  constructor(polytope: Polytope, start: Vector) {
    super(polytope, start, new CholeskyFloat64());
  }
}

/** Takes f from its definition. */
export class DifferenceBarrier extends Float64Barrier {
  override f(x: Vector<number>): number {
    return this.F(x) - this.F(this.center());
  }
}

/** Sweeps each direction once. */
export class OnePassBarrier extends Float64Barrier {
  override conjugateDirections(v: Vector<number>, basis?: Matrix<number>): Matrix<number> {
    return gramSchmidt(this, v, basis, 1);
  }
}
