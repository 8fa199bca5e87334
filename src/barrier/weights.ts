import type { Arithmetic, Factor, WeightedKernels } from "../arithmetic/arithmetic.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";

/**
 * A positive weight wᵢ on each listed row, and the sums over rows that count it. Without `values` every weight is 1,
 * and each sum is the arithmetic's own, to the last bit.
 */
export class Weights<T> {
  private made?: WeightedKernels<T>;

  constructor(
    private readonly num: Arithmetic<T>,
    readonly values?: Vector<T>,
  ) {}

  private get kernels(): WeightedKernels<T> {
    return (this.made ??= this.values ? this.num.weighted(this.values) : this.num);
  }

  /** Each wᵢuᵢ. */
  times(u: Vector<T>): Vector<T> {
    return this.values ? this.num.products(u, this.values) : u;
  }

  /** Σ wᵢuᵢ. */
  sum(u: Vector<T>): T {
    return this.num.sum(this.times(u));
  }

  /** Σ wᵢuᵢvᵢ. */
  dot(u: Vector<T>, v: Vector<T>): T {
    return this.num.dot(this.times(u), v);
  }

  /** √(Σ wᵢuᵢ²). */
  length(u: Vector<T>): T {
    return this.kernels.length(u);
  }

  /** Factors UWUᵀ, where W has the weights on its diagonal. */
  factor(U: Matrix<T>): Factor<T> {
    return this.kernels.factor(U);
  }

  /** Σ wᵢ ln uᵢ. Logarithms are slow at high precision, so the rows of weight 1 share one. Powers would overflow. */
  logOfProduct(u: Vector<T>): T {
    const { num, values } = this;
    const logOfAll = (factors: Vector<T>): T => num.log(factors.reduce((product, entry) => num.mul(product, entry)));
    if (!values) return logOfAll(u);
    const single = u.filter((_, i) => values[i] === num.one);
    const others = values.flatMap((weight, i) => (weight === num.one ? [] : [num.mul(weight, num.log(u[i]))]));
    return num.sum(single.length > 0 ? [logOfAll(single), ...others] : others);
  }
}
