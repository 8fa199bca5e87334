// Work is counted, not timed, so that a case ends the same way on every machine. The unit is about one product of two
// 64-bit words. An arithmetic that cannot pay for an operation returns `unknown`, so running out never gives a wrong
// answer, and what is left of a formula ends quickly.

/** What is left to spend. */
export interface Budget {
  left: number;
}

let current: Budget = { left: Infinity };

/** Charges all arithmetic in `work` to the budget, and to no outer one. */
export function spending<Result>(budget: Budget, work: () => Result): Result {
  const outer = current;
  current = budget;
  try {
    return work();
  } finally {
    current = outer;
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
