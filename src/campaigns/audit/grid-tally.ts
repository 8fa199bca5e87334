import type { JudgedCase } from "./audit-case.js";
import { LazyMap } from "./collections.js";
import { EPSILONS, PRECISIONS, type Grid, type PooledGrid } from "./result.js";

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

/** Verdicts by the class of one factor and that of ε. Its summaries have a row for each of `classes`. */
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
