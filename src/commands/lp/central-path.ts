import type { Vector } from "../../arithmetic/rational/vectors.js";
import { iterate, type Method } from "../../polyhedra/center/take-step.js";
import type { Point } from "../../polyhedra/diagnosis/integer-system.js";
import { Chart } from "./chart.js";
import type { Tally } from "./level-barrier.js";
import type { Program } from "./program.js";
import { adaptedShare, LARGEST_EPSILON, shortStep, type Step } from "./step-rules.js";

export interface PathOptions {
  readonly method: Method;
  readonly step: Step;
  readonly maxIterations: number;
  /** Called each time that λ has been lowered, and each time that x is near ω_λ again. */
  readonly observe?: (event: "lowered" | "centered", path: CentralPath) => void;
}

/** What following the path has cost. Neither the changes of chart nor the proof count as the method's work. */
export interface Work extends Tally {
  /** Newton steps, or cycles of n line searches. */
  iterations: number;
  /** Times that λ was lowered. */
  steps: number;
}

/** Renegar's algorithm with a choice of method: lower λ, come back near ω_λ, and repeat. */
export class CentralPath {
  readonly work: Work = { iterations: 0, steps: 0, lineSearches: 0, factorizations: 0 };
  private chart: Chart;
  private z: Vector<number>;
  private readonly radius: number;
  private share: number;

  /** The objective is not constant, and the optimal set is bounded. */
  constructor(
    program: Program,
    start: Point,
    private readonly options: PathOptions,
  ) {
    const short = shortStep(options.method, program.c.length, program.rows.length);
    [this.radius, this.share] = options.step === "short" ? [short.radius, short.share] : [LARGEST_EPSILON, 1 / 2];
    this.chart = Chart.first(program, start, {
      tally: this.work,
      keepsAxes: options.method === "conjugate-directions",
    });
    this.z = program.c.map(() => 0);
  }

  /** The chart whose x and λ are the present ones. Asking for it does not change the course of the method. */
  here(): Chart {
    return this.chart.at(this.z);
  }

  /** Iterates until x is within the radius of ω_λ. False if the iterations ran out first. */
  center(): boolean {
    // By self-concordance, a Newton decrement δ puts x within δ/(1 − 2δ) of the centre, in the centre's norm.
    const enough = this.radius / (1 + 2 * this.radius);
    while (!(this.chart.barrier.newtonDecrement(this.z) <= enough)) if (!this.iterate()) return false;
    this.options.observe?.("centered", this);
    return true;
  }

  /** From near ω_λ, takes steps until λ − cᵀx has fallen by this factor. False if the iterations ran out first. */
  follow(factor: number): boolean {
    for (let left = factor; left < 1;) {
      const { chart, z } = this;
      const before = chart.barrier.height(z);
      chart.barrier.lower(this.share * before);
      this.work.steps++;
      this.options.observe?.("lowered", this);
      this.renewChart();
      if (!this.recenter()) return false;
      const unit = this.chart === chart ? 1 : this.chart.height.div(chart.height).toNumber();
      left *= before / (unit * this.chart.barrier.height(this.z));
    }
    return true;
  }

  private recenter(): boolean {
    if (this.options.step === "adaptive") {
      const before = this.work.iterations;
      if (!this.center()) return false;
      this.share = adaptedShare(this.share, this.work.iterations - before);
      return true;
    }
    // The theorem says that one iteration is enough, so nothing is tested.
    if (!this.iterate()) return false;
    this.options.observe?.("centered", this);
    return true;
  }

  private iterate(): boolean {
    if (this.work.iterations >= this.options.maxIterations) return false;
    this.work.iterations++;
    this.z = iterate(this.chart.barrier, this.z, this.options.method);
    this.renewChart();
    return true;
  }

  private renewChart(): void {
    if (!this.chart.covers(this.z)) [this.chart, this.z] = [this.here(), this.z.map(() => 0)];
  }
}
