import type { JudgedCase } from "./audit-run.js";
import { LazyMap } from "./collections.js";
import type { DigitSample } from "./measure/correct-digits.js";
import type { Choice, Score } from "./measure/variants.js";
import {
  EPSILONS,
  PRECISIONS,
  type Accuracy,
  type Comparison,
  type Digits,
  type Grid,
  type PooledGrid,
} from "./result.js";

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

/** The precision that a grid gives for float64. */
const FLOAT64_PRECISION = 16;

interface Cell {
  cases: number;
  wrong: number;
  ranInDecimal: boolean;
  /** How many of the precisions, from the lowest, are too low: the last of them gave a wrong verdict. */
  tooLow: number;
}

function digitsNeeded({ wrong, ranInDecimal, tooLow }: Cell): number | null {
  if (!ranInDecimal) return 0;
  return wrong === 0 ? FLOAT64_PRECISION : (PRECISIONS.at(tooLow) ?? null);
}

/** Verdicts by the class of one axis and that of ε. Its summaries have a row for each of `classes`. */
export class GridTally {
  private readonly rows = new LazyMap<number, Cell[]>(() =>
    EPSILONS.map(() => ({ cases: 0, wrong: 0, ranInDecimal: false, tooLow: 0 })),
  );

  add(row: number, { epsilon, isNearFacet, outcome, decimalIsRight }: JudgedCase): void {
    if (epsilon === undefined || isNearFacet) return;
    const cell = this.rows.at(row)[EPSILONS.indexOf(epsilon)];
    cell.cases++;
    if (outcome !== "right") cell.wrong++;
    if (!decimalIsRight) return;
    cell.ranInDecimal = true;
    cell.tooLow = Math.max(cell.tooLow, decimalIsRight.lastIndexOf(false) + 1);
  }

  grid(classes: readonly number[]): Grid {
    return { cases: this.map(classes, (cell) => cell.cases), wrong: this.map(classes, (cell) => cell.wrong) };
  }

  pooledGrid(classes: readonly number[]): PooledGrid {
    return { ...this.grid(classes), digitsNeeded: this.map(classes, digitsNeeded) };
  }

  frontier(classes: readonly number[]): (number | null)[] {
    return classes.map((row) => EPSILONS.find((_, j) => this.rows.at(row)[j].wrong > 0) ?? null);
  }

  private map<Value>(classes: readonly number[], valueOf: (cell: Cell) => Value): Value[][] {
    return classes.map((row) => this.rows.at(row).map(valueOf));
  }
}

/** The lead, in digits, that counts as a win. */
const LEAD = 0.5;
/** A sign test: between equals, the difference of the wins has the root of their sum as its standard deviation. */
const DEVIATIONS = 3;

export class ComparisonTally {
  private samples = 0;
  private readonly wins: [number, number] = [0, 0];
  private readonly breakdowns: [number, number] = [0, 0];
  private readonly rows = new LazyMap<number, DigitsTally[]>(() => [new DigitsTally(), new DigitsTally()]);

  constructor(readonly choice: Choice) {}

  add(row: number, scores: readonly [Score, Score]): void {
    this.samples++;
    for (const [k, score] of scores.entries()) {
      this.rows.at(row)[k].add(score ?? 0);
      if (score === null) this.breakdowns[k]++;
      else if (score >= (scores[1 - k] ?? 0) + LEAD) this.wins[k]++;
    }
  }

  summary(classes: readonly number[]): Comparison {
    const { samples, wins, breakdowns } = this;
    const { options, quantity, axis } = this.choice;
    const rows = classes.flatMap((row) => {
      const [ours, alternative] = this.rows.at(row).map((tally) => tally.summary());
      return ours && alternative ? { class: row, digits: [ours, alternative] as const } : [];
    });
    const isDecided = Math.abs(wins[0] - wins[1]) > DEVIATIONS * Math.sqrt(wins[0] + wins[1]);
    const better = isDecided ? options[wins[0] > wins[1] ? 0 : 1] : null;
    return { options, quantity, axis, rows, samples, wins, breakdowns, better };
  }
}
