import type { Decimal } from "decimal.js";
import { decimalToRational } from "../../../arithmetic/decimal.js";
import { absolute, bitLength } from "../../../arithmetic/rational/integers.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../../barrier/barrier.js";
import type { EnclosingBarrier } from "../../../certify/enclosing-barrier.js";
import type { PreparedPolytope } from "../../../certify/prepared-polytope.js";
import { basis, nearCenter, type Inputs } from "../../../claim/fields.js";
import { middleOf, withEnoughPrecision } from "../../../generators/rounding.js";
import { EPSILONS, type PointQuantity, type Quantity } from "../result.js";

/** What a double is credited with when it is exactly right. */
export const MOST_FLOAT_DIGITS = 17;
/** The truth is known to this many digits more than are compared with it, so it moves no figure by 0.01. */
export const GUARD_DIGITS = 2;

/** The correct digits of one computed value, in each way that `Accuracy` lists. */
export interface DigitSample {
  readonly float64: number;
  readonly inputs: number;
  /** Absent if rounding the inputs left no truth to compare with. */
  readonly arithmetic?: number;
  readonly decimal: readonly number[];
}

/** −log₁₀ of an error, kept between 0 and `most`. An error that is not a number leaves no digit. */
export function digitsOfError(error: number, most: number): number {
  return error < 1 ? Math.min(-Math.log10(error), most) : 0;
}

function log10Of(x: bigint): number {
  const dropped = Math.max(0, bitLength(absolute(x)) - 64);
  return Math.log10(Number(absolute(x) >> BigInt(dropped))) + dropped * Math.log10(2);
}

/** The significant digits that x shares with the truth. It cross-multiplies, since reducing long fractions is slow. */
export function significantDigits(x: Rational | undefined, truth: Rational, most: number): number {
  if (!x) return 0;
  const scale = truth.numerator * x.denominator;
  const error = x.numerator * truth.denominator - scale;
  return error === 0n ? most : digitsOfError(10 ** (log10Of(error) - log10Of(scale)), most);
}

/** The exact value of a double or a decimal; undefined if it is not finite. */
export function exactValue(x: number | Decimal | undefined): Rational | undefined {
  if (typeof x === "number") return Number.isFinite(x) ? Rational.fromDouble(x) : undefined;
  return x?.isFinite() ? decimalToRational(x) : undefined;
}

/** What the method starts from. */
export const METHOD_FIELDS = { v: nearCenter({ upTo: 1 }), directions: basis() };
export type MethodInputs = Inputs<typeof METHOD_FIELDS>;

/** ω, x*, yⁿ, and f(v) as a vector of one entry. */
type Values<T> = Readonly<Record<Quantity, Vector<T>>>;
/** The same as exact numbers; undefined after a breakdown. */
export type MethodValues = Readonly<Partial<Record<Quantity, Vector>>>;

/** f is about ε²/2, so its significant digits begin up to this far behind the point. */
const ZEROS_OF_F = 1 - 2 * Math.min(...EPSILONS);

function runMethod<T>(barrier: Barrier<T>, inputs: MethodInputs): Values<T> {
  const v = barrier.num.vector(inputs.v);
  const directions = inputs.directions?.map((d) => barrier.num.vector(d));
  return {
    center: barrier.center(),
    newtonPoint: barrier.newtonPoint(v),
    cyclePoint: barrier.cyclePoint(v, directions),
    f: [barrier.f(v)],
  };
}

function mapValues<T>(values: Values<T>, convert: (x: Vector<T>) => Vector | undefined): MethodValues {
  const { center, newtonPoint, cyclePoint, f } = values;
  return { center: convert(center), newtonPoint: convert(newtonPoint), cyclePoint: convert(cyclePoint), f: convert(f) };
}

/** What float64 or a decimal arithmetic makes of the method. */
export function computedValues<T extends number | Decimal>(barrier: Barrier<T>, inputs: MethodInputs): MethodValues {
  return mapValues(runMethod(barrier, inputs), (x) => {
    const entries = x.map(exactValue);
    return entries.every((entry) => entry !== undefined) ? entries : undefined;
  });
}

/** The method's true results, enclosed so narrowly that their middles stand for them. */
export class MethodTruth<T = unknown> {
  readonly values: MethodValues;

  private constructor(
    readonly barrier: EnclosingBarrier<T>,
    private readonly v: Vector<T>,
    private readonly boxes: Values<T>,
  ) {
    this.values = mapValues(boxes, (x) => middleOf(barrier, x));
  }

  /** Good for comparisons of up to that many digits; undefined if none of the lowest `rungs` rungs is. */
  static of(prepared: PreparedPolytope, inputs: MethodInputs, digits: number, rungs?: number): MethodTruth | undefined {
    const enclose = <T>(barrier: EnclosingBarrier<T>): MethodTruth | undefined => {
      const { num } = barrier;
      const isBelow = (x: T, places: number): boolean => num.compare(x, num.near(10 ** -places)) === -1;
      // The distance from a box to itself bounds its width.
      const isNarrow = (x: Vector<T>): boolean =>
        isBelow(barrier.distance(x, x, barrier.center()), digits + GUARD_DIGITS);
      if (!isNarrow(barrier.center())) return undefined;
      const boxes = runMethod(barrier, inputs);
      const knowsF = isBelow(num.sub(boxes.f[0], boxes.f[0]), digits + GUARD_DIGITS + ZEROS_OF_F);
      if (!knowsF || !isNarrow(boxes.newtonPoint) || !isNarrow(boxes.cyclePoint)) return undefined;
      return new MethodTruth<unknown>(barrier, num.vector(inputs.v), boxes);
    };
    return withEnoughPrecision(prepared, enclose, rungs);
  }

  /** −log₁₀ ‖error‖_ω for a point, and of the relative error for f. */
  digits(quantity: Quantity, computed: MethodValues | undefined, most: number): number {
    const x = computed?.[quantity];
    if (!x) return 0;
    if (quantity === "f") return significantDigits(x[0], (this.values.f as Vector)[0], most);
    const { num } = this.barrier;
    const error = this.barrier.distance(num.vector(x), this.boxes[quantity], this.boxes.center);
    return digitsOfError(num.toNumber(error), most);
  }

  /** −log₁₀ of the largest error in a coordinate, as a share of the largest coordinate or of 1. */
  coordinateDigits(quantity: PointQuantity, computed: MethodValues | undefined, most: number): number {
    const x = computed?.[quantity];
    if (!x) return 0;
    const { num } = this.barrier;
    const largest = (y: Vector<T>): T => y.reduce((size, entry) => num.max(size, num.abs(entry)), num.zero);
    const error = largest(num.difference(num.vector(x), this.boxes[quantity]));
    return digitsOfError(num.toNumber(num.div(error, num.max(num.one, largest(this.boxes[quantity])))), most);
  }

  /** −log₁₀ of the largest cosine between two of the directions, in the inner product of ∇²F(v). */
  conjugacyDigits(directions: Matrix<number>, most: number): number {
    const { barrier, v } = this;
    const { num } = barrier;
    const images = barrier.U(
      v,
      directions.map((d) => d.map((entry) => num.near(entry))),
    );
    const units = images.map((image) => num.quotients(image, new Array<T>(barrier.listed).fill(num.length(image))));
    const cosines = units.flatMap((unit, k) => num.product(units.slice(0, k), unit));
    const largest = cosines.reduce((size, cosine) => num.max(size, num.abs(cosine)), num.zero);
    return digitsOfError(num.toNumber(largest), most);
  }
}
