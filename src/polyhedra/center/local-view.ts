import type { DenseMatrix } from "../../arithmetic/dense/dense-matrix.js";
import { entriesOf, rowProducts, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { scaledDouble, scaledInteger, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Point } from "../diagnosis/integer-system.js";
import type { Frame } from "./frame.js";
import { FloatHessian, wellConditioned } from "./well-conditioned.js";

/** Newton's step is refined until its residual has this many bits, which is far below the square of the decrement. */
const NOISE_BITS = 44;
/** What a solve in doubles gains when the Hessian is close to I. */
const SOLVED_BITS = 47;

/**
 * The polytope seen from an exact interior point x, as {z : 1 + Uᵀz ≥ 0}, in coordinates that make ∇²F(x) = UUᵀ well
 * conditioned. However thin, large or remote the polytope is, doubles then suffice for the Hessian.
 * z moves the point's numerators by Σ zₖ · 2^shifts[k] · directionₖ.
 */
export class LocalView {
  private tried?: FloatHessian;
  private lastPull?: { readonly bits: number; readonly pull: Vector<bigint> };

  /** Keeps the given frame if it is good enough, and improves it otherwise. `slacks` are times x's denominator. */
  constructor(
    private readonly rows: readonly IntegerRow[],
    readonly point: Point,
    private readonly given: Frame,
    readonly slacks: Vector<bigint> = rowProducts(rows, point),
  ) {
    if (slacks.some((slack) => slack <= 0n)) throw new Error("an iterate has left the polytope");
  }

  /** Whether the frame needs no improving, which proves that the set holds no line. If it does, ask for nothing else. */
  get isConditioned(): boolean {
    return (this.tried ??= new FloatHessian(this.given, this.slacks)).floor > 0;
  }

  get hessian(): FloatHessian {
    return (this.tried = wellConditioned(this.tried ?? this.given, this.slacks));
  }

  get frame(): Frame {
    return this.hessian.frame;
  }

  /** Uᵀ in doubles. */
  get dense(): DenseMatrix {
    return this.hessian.dense;
  }

  /** Uᵀ in units of 2⁻ᵇⁱᵗˢ. */
  fixed(bits: number): Matrix<bigint> {
    const { frame, shifts } = this.hessian;
    return frame.rows
      .map(entriesOf)
      .map((row, i) => shifts.map((shift, k) => (row[k] === 0n ? 0n : shifted(row[k], shift + bits) / this.slacks[i])));
  }

  /** Uᵀz, in the units of z. */
  private transposeTimes(z: Vector<bigint>): Vector<bigint> {
    const { frame, shifts } = this.hessian;
    const least = Math.min(...shifts);
    const weights = z.map((entry, k) => shifted(entry, shifts[k] - least));
    return rowProducts(frame.rows, weights).map((change, i) => shifted(change, least) / this.slacks[i]);
  }

  /** −∇F(x) in units of 2⁻ᵇⁱᵗˢ. It is a sum that cancels, so it is taken in integers. */
  private pull(bits: number): Vector<bigint> {
    if (this.lastPull?.bits !== bits) {
      const ones = new Array<bigint>(this.slacks.length).fill(shifted(1n, bits));
      this.lastPull = { bits, pull: this.hessian.times(ones) };
    }
    return this.lastPull.pull;
  }

  /** A proved upper bound on the Newton decrement λ(x), close to it unless λ is near 2⁻ᵇⁱᵗˢ or below. */
  decrementBound(bits: number): Rational {
    return this.hessian.dualNormBound(this.pull(bits), bits);
  }

  /**
   * Newton's step to more bits than doubles have, in units of 2⁻ᵇⁱᵗˢ. Each round solves in doubles for what is left
   * of the residual, which spares forming the Hessian in integers.
   */
  newtonStep(bits: number): Vector<bigint> {
    const known = Math.max(bits, this.lastPull?.bits ?? 0);
    let residual = this.pull(known).map((entry) => shifted(entry, bits - known));
    let z = residual.map(() => 0n);
    for (let before: number | undefined; ;) {
      const size = Math.max(...residual.map(bitLength));
      const solved = this.hessian.solve(residual.map((entry) => scaledDouble(entry, -size)));
      const correction = solved.map((entry) => scaledInteger(entry, size));
      z = z.map((entry, k) => entry + correction[k]);
      // This round should gain as many bits as the last did. For the first, a long solution betrays a poor condition.
      const gain = before === undefined ? SOLVED_BITS - Math.log2(Math.max(1, ...solved.map(Math.abs))) : before - size;
      if (gain <= 0 || size - gain <= NOISE_BITS) return z;
      const removed = this.hessian.times(this.transposeTimes(correction));
      [residual, before] = [residual.map((entry, k) => entry - removed[k]), size];
    }
  }

  /** For each coordinate, a proved bound on |hⱼ| over all h with ‖h‖ₓ ≤ 1. Such an h has every |zₖ| ≤ 1/√floor. */
  widths(): Vector {
    const { frame, shifts, floor } = this.hessian;
    const lift = Math.max(...shifts.map((shift) => -shift), 0);
    const limit = BigInt(Math.ceil(1 / Math.sqrt(floor)) + 1);
    const denominator = shifted(this.point[shifts.length], lift);
    return frame.reach(shifts.map((shift) => shifted(limit, shift + lift))).map((reach) => {
      // A power of two above the quotient keeps later arithmetic short.
      const exponent = bitLength(reach) - bitLength(denominator) + 1;
      return Rational.dyadic(shifted(1n, Math.max(exponent, 0)), BigInt(Math.max(-exponent, 0)));
    });
  }

  /** The point x + z, for z in units of 2⁻ᵇⁱᵗˢ. */
  pointAt(z: Vector<bigint>, bits: number): Point {
    const { frame, shifts } = this.hessian;
    return frame.moved(this.point, z, shifts, bits);
  }

  /** The view from there. A step that rounding took outside is halved until it is inside. */
  moved(z: Vector<bigint>, bits: number): LocalView {
    for (let halvings = 0; ; halvings++) {
      const point = this.pointAt(z, bits + halvings);
      const slacks = rowProducts(this.rows, point);
      if (slacks.every((slack) => slack > 0n)) return new LocalView(this.rows, point, this.frame, slacks);
    }
  }
}
