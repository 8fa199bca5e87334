import type { DigitSample } from "./correct-digits.js";
import { PRECISIONS, type Accuracy, type Digits } from "./result.js";

/** Counts by tenths of a digit, so that memory does not grow with the runs. */
export class DigitsTally {
  samples = 0;
  private readonly counts = new Map<number, number>();

  add(digits: number): void {
    const tenths = Math.round(10 * digits);
    this.counts.set(tenths, (this.counts.get(tenths) ?? 0) + 1);
    this.samples++;
  }

  /** Of two middle samples, the median is the lower. */
  summary(): Digits | null {
    const sorted = [...this.counts].sort(([a], [b]) => a - b);
    let passed = 0;
    for (const [tenths, count] of sorted) {
      passed += count;
      if (2 * passed >= this.samples) return { median: tenths / 10, worst: sorted[0][0] / 10 };
    }
    return null;
  }
}

export class AccuracyTally {
  private readonly float64 = new DigitsTally();
  private readonly inputs = new DigitsTally();
  private readonly arithmetic = new DigitsTally();
  private readonly decimal = PRECISIONS.map(() => new DigitsTally());

  add({ float64, inputs, arithmetic, decimal }: DigitSample): void {
    this.float64.add(float64);
    this.inputs.add(inputs);
    if (arithmetic !== undefined) this.arithmetic.add(arithmetic);
    for (const [k, digits] of decimal.entries()) this.decimal[k].add(digits);
  }

  summary(): Accuracy {
    return {
      samples: this.float64.samples,
      float64: this.float64.summary(),
      inputs: this.inputs.summary(),
      arithmetic: this.arithmetic.summary(),
      decimal: this.decimal.map((tally) => tally.summary()),
    };
  }
}
