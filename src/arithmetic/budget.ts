// Work is counted, not timed, so that a case ends the same way on every machine. The unit is about one product of two
// 64-bit words. An arithmetic that cannot pay for an operation returns `unknown`, so running out never gives a wrong
// answer, and what is left of a formula ends quickly.

import type { Fraction } from "./rational/fraction.js";

/** What is left to spend. */
export interface Budget {
  left: number;
  /** Set for work that cases share, such as ω. Who pays for it depends on their order. */
  readonly isShared?: boolean;
}

let current: Budget = { left: Infinity };
let spent = 0;

/** All that cases have spent of their own budgets, so that work on many cases can be capped too. */
export function totalSpent(): number {
  return spent;
}

/** Charges all arithmetic in `work` to the budget, and to no outer one. */
export function spending<Result>(budget: Budget, work: () => Result): Result {
  const outer = current;
  const before = budget.left;
  current = budget;
  try {
    return work();
  } finally {
    current = outer;
    if (!budget.isShared && before > 0 && before < Infinity) spent += before - Math.max(budget.left, 0);
  }
}

/** Pays for an operation, and says whether the budget covered it. */
export function afford(cost: number): boolean {
  return (current.left -= cost) >= 0;
}

/** The cost of one product of integers with those numbers of bits. Past 64 words Karatsuba's method takes over. */
export function productCost(bits: number, otherBits = bits): number {
  const [shorter, longer] = [Math.min(bits, otherBits) / 64, Math.max(bits, otherBits) / 64];
  return Math.ceil(60 + longer * (4 + Math.min(shorter, 8 * Math.sqrt(shorter))));
}

/** Enough for a small case at any precision that it is likely to need. It lasts for about a second. */
const BASE = 3e8;

/** A budget for that many factorisations of an n × n Hessian from m rows, at a cost for each operation, and a base. */
export function budgetFor({ n, m }: { n: number; m: number }, factorisations: number, cost: number): Budget {
  return { left: BASE + factorisations * n * (n + 4) * m * cost };
}

// Exact numbers have no fixed length, so their operations are paid for by size.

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
