import { integerDot, scaledDouble, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { absolute, bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Point, Rows } from "../diagnosis/integer-system.js";
import type { Frame } from "./frame.js";
import { wellConditioned, type Conditioned } from "./well-conditioned.js";

/**
 * The polytope seen from an exact interior point x, as {z : 1 + Uᵀz ≥ 0}, in coordinates that make ∇²F(x) = UUᵀ well
 * conditioned. However thin, large or remote the polytope is, doubles then suffice for the Hessian.
 */
export class LocalView {
  /** Ax − b, times the point's denominator. */
  readonly slacks: Vector<bigint>;
  /** z moves the point's numerators by Σ zₖ · 2^shifts[k] · directionₖ. */
  readonly scaled: Conditioned;

  /** Keeps the given frame if it is good enough, and improves it otherwise. */
  constructor(
    private readonly rows: Rows,
    readonly point: Point,
    given: Frame,
  ) {
    this.slacks = rows.map((row) => integerDot(row, point));
    if (this.slacks.some((slack) => slack <= 0n)) throw new Error("an iterate has left the polytope");
    this.scaled = wellConditioned(given, this.slacks);
  }

  get frame(): Frame {
    return this.scaled.frame;
  }

  /** U in doubles. */
  get U(): Matrix<number> {
    return this.scaled.U;
  }

  /** U in units of 2⁻ᵇⁱᵗˢ. */
  fixedU(bits: number): Matrix<bigint> {
    const { frame, shifts } = this.scaled;
    return frame.changes.map((change, k) =>
      change.map((entry, i) => (entry === 0n ? 0n : shifted(entry, shifts[k] + bits) / this.slacks[i])),
    );
  }

  /** A proved upper bound on the Newton decrement λ(x), close to it unless λ is near 2⁻ᵇⁱᵗˢ or below. */
  decrementBound(bits: number): Rational {
    const { frame, shifts, hessian, floor } = this.scaled;
    // The gradient is a sum that cancels, so it is taken in integers. Flooring the reciprocals costs each entry less
    // than Σ|Uₖᵢ| ≤ 2m units, and the last shift one more.
    const top = bitLength(this.slacks.reduce((most, slack) => (slack > most ? slack : most)));
    const one = shifted(1n, top + bits);
    const reciprocals = this.slacks.map((slack) => one / slack);
    const pull = frame.changes.map((change, k) => shifted(integerDot(change, reciprocals), shifts[k] - top));
    const noise = BigInt(pull.length * (2 * this.slacks.length + 1));
    const scale = Math.max(...[noise, ...pull].map(bitLength));
    const near = pull.map((entry) => scaledDouble(entry, -scale));
    const bound = hessian.dualNormBound(near, scaledDouble(noise, -scale), floor);
    return Rational.fromDouble(bound).mul(Rational.dyadic(shifted(1n, scale), BigInt(bits)));
  }

  /** For each coordinate, a proved bound on |hⱼ| over all h with ‖h‖ₓ ≤ 1. Such an h has every |zₖ| ≤ 1/√floor. */
  widths(): Vector {
    const { frame, shifts, floor } = this.scaled;
    const lift = Math.max(...shifts.map((shift) => -shift), 0);
    const reach = BigInt(Math.ceil(1 / Math.sqrt(floor)) + 1);
    const denominator = shifted(this.point[shifts.length], lift);
    return shifts.map((_, j) => {
      const sum = frame.directions.reduce((total, d, k) => total + shifted(absolute(d[j]), shifts[k] + lift), 0n);
      // A power of two above the quotient keeps later arithmetic short.
      const exponent = bitLength(reach * sum) - bitLength(denominator) + 1;
      return Rational.of(shifted(1n, Math.max(exponent, 0)), shifted(1n, Math.max(-exponent, 0)));
    });
  }

  /** The view from x + z, for z in units of 2⁻ᵇⁱᵗˢ. A step that rounding took outside is halved until it is inside. */
  moved(z: Vector<bigint>, bits: number): LocalView {
    const { frame, shifts } = this.scaled;
    const lift = Math.max(bits - Math.min(...shifts), 0);
    const step = frame.combine(z.map((entry, k) => shifted(entry, shifts[k] + lift - bits)));
    const changes = this.rows.map((row) => integerDot(step, row));
    let halvings = 0;
    while (changes.some((change, i) => shifted(this.slacks[i], lift + halvings) + change <= 0n)) halvings++;
    const point = this.point.map((entry, j) => shifted(entry, lift + halvings) + (step.at(j) ?? 0n));
    return new LocalView(this.rows, point, frame);
  }
}
