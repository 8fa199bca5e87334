import { LazyMap } from "./collections.js";
import type { Contest, Score } from "./compare-variants.js";
import { DigitsTally } from "./digits-tally.js";
import type { Comparison } from "./result.js";

/** The lead, in digits, that counts as a win. */
const LEAD = 0.5;
/** A sign test: between equals, the difference of the wins has the root of their sum as its standard deviation. */
const DEVIATIONS = 3;

export class ComparisonTally {
  private samples = 0;
  private readonly wins: [number, number] = [0, 0];
  private readonly breakdowns: [number, number] = [0, 0];
  private readonly rows = new LazyMap<number, DigitsTally[]>(() => [new DigitsTally(), new DigitsTally()]);

  constructor(readonly contest: Contest) {}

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
    const { options, quantity, axis } = this.contest;
    const rows = classes.flatMap((row) => {
      const [ours, rival] = this.rows.at(row).map((tally) => tally.summary());
      return ours && rival ? { class: row, digits: [ours, rival] as const } : [];
    });
    const isDecided = Math.abs(wins[0] - wins[1]) > DEVIATIONS * Math.sqrt(wins[0] + wins[1]);
    const better = isDecided ? options[wins[0] > wins[1] ? 0 : 1] : null;
    return { options, quantity, axis, rows, samples, wins, breakdowns, better };
  }
}
