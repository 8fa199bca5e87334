import { afford, productCost } from "../budget.js";
import type { Fraction } from "../rational/fraction.js";

/** No exact number may be longer, so that no single operation takes long. */
const MOST_BITS = 2 ** 21;

class OverBudget extends Error {}
const OVER_BUDGET = new OverBudget();

/** Powers of two, each half as long again as the last, with their negatives. They are made when first needed. */
const marks: { bits: number; above: bigint; below: bigint }[] = [];

/** About the bits in a. A BigInt does not tell its length, but comparing two of different lengths is instant. */
export function sizeOf(a: bigint): number {
  for (let k = 0; ; k++) {
    if (k === marks.length) {
      const bits = k === 0 ? 256 : Math.ceil(1.5 * marks[k - 1].bits);
      marks.push({ bits, above: 1n << BigInt(bits), below: -1n << BigInt(bits) });
    }
    if (a < marks[k].above && a > marks[k].below) return marks[k].bits;
  }
}

export function fractionSize({ numerator, denominator }: Fraction): number {
  return Math.max(sizeOf(numerator), sizeOf(denominator));
}

/** Pays for products of integers of those sizes. It throws if it cannot, since exact operations recurse deeply. */
export function charge(products: number, bits: number, otherBits = bits): void {
  const isTooLong = bits + otherBits > 2 * MOST_BITS;
  // That ends any finite budget. Infinity would turn an unlimited one into NaN, which covers nothing ever after.
  if (!afford(isTooLong ? Number.MAX_VALUE : products * productCost(bits, otherBits)) || isTooLong) throw OVER_BUDGET;
}

/** The result of `work`, or null if the budget does not cover it. */
export function ifAffordable<Result>(work: () => Result): Result | null {
  try {
    return afford(0) ? work() : null;
  } catch (error) {
    if (error === OVER_BUDGET) return null;
    throw error;
  }
}
