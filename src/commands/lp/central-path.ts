import type { Vector } from "../../arithmetic/rational/vectors.js";
import { iterate, type Method } from "../../polyhedra/center/take-step.js";
import type { Point } from "../../polyhedra/diagnosis/integer-system.js";
import { Chart } from "./chart.js";
import type { OperationCounts } from "./level-barrier.js";
import type { Program } from "./program.js";

export type Step = "short" | "adaptive";

/** The end of Theorem 1.2's hypothesis. */
const LARGEST_EPSILON = 1 / 6;

/** Shares of λ − cᵀx by which an adaptive step lowers λ. A share of 1 would put x on the boundary. */
const SHARES = [1 / 16, 1 / 4, 1 / 2, 3 / 4, 7 / 8, 15 / 16];
/** An adaptive step grows after fewer iterations than this, and shrinks after more. */
const USUAL_ITERATIONS = 4;

/** Part of a short step that is given up, to leave room for rounding. */
const MARGIN = 0.01;

export interface ShortStep {
  /** No iterate is further than this from ω_λ, even just after λ is lowered. */
  readonly epsilon: number;
  /** One iteration from there ends this close. */
  readonly radius: number;
  /** λ falls by this share of λ − cᵀx. */
  readonly share: number;
}

/** ε, and how close to ω the paper puts the end of one iteration from there. */
function contraction(method: Method, n: number): { epsilon: number; radius: number } {
  if (method === "conjugate-directions") {
    // Theorem 1.2. This ε leaves the most room, ε − 23√n ε², for the next step.
    const epsilon = 1 / (46 * Math.sqrt(n));
    return { epsilon, radius: 23 * Math.sqrt(n) * epsilon ** 2 };
  }
  const epsilon = LARGEST_EPSILON;
  // Corollary 2.5.
  const newton = ((1 + epsilon) * epsilon ** 2) / (1 - epsilon);
  // Preconditioned conjugate gradients end with F no higher than at Newton's point, and Lemma 2.6 prices that at √2.
  return { epsilon, radius: method === "newton" ? newton : Math.SQRT2 * newton };
}

/**
 * The step after which one iteration is enough, for n variables and m rows: a point x within r of ω = ω_λ must be within
 * ε of the next centre ω′. Let t = λ − cᵀω, let λ fall by δt, and put η = √m δ. Primes mark the new polytope.
 *
 * 1. At ω only the m copies have changed, so ∇F′(ω) = mδc/t′. Since ∇²F′(ω) ⪰ m ccᵀ/t′², the Newton decrement there is
 *    at most η. By self-concordance, ‖ω′ − ω‖′_ω ≤ η/(1 − η).
 * 2. No slack at ω has shrunk by more than the factor 1 − δ, so ‖x − ω‖′_ω ≤ r/(1 − δ) ≤ r/(1 − η).
 * 3. By Lemma 2.1, passing from the norm at ω to that at ω′ costs a factor of at most (1 − η)/(1 − 2η). So
 *    ‖x − ω′‖′_ω′ ≤ (η + r)/(1 − 2η), which is ε for η = (ε − r)/(1 + 2ε).
 * 4. The m copies give |cᵀ(x − ω)| ≤ rt/√m, so a share θ of λ − cᵀx has δ ≤ θ(1 + r/√m).
 */
export function shortStep(method: Method, n: number, m: number): ShortStep {
  const { epsilon, radius } = contraction(method, n);
  const decrement = (epsilon - radius) / (1 + 2 * epsilon);
  return { epsilon, radius, share: ((1 - MARGIN) * decrement) / (Math.sqrt(m) + radius) };
}

/** The next adaptive share, from the iterations that the last one cost. */
function adaptedShare(share: number, iterations: number): number {
  if (iterations < USUAL_ITERATIONS) return SHARES.find((larger) => larger > share) ?? share;
  if (iterations > USUAL_ITERATIONS) return SHARES.findLast((smaller) => smaller < share) ?? share;
  return share;
}

export interface PathOptions {
  readonly method: Method;
  readonly step: Step;
  readonly maxIterations: number;
  /** Called each time that λ has been lowered, and each time that x is near ω_λ again. */
  readonly observe?: (event: "lowered" | "centered", path: CentralPath) => void;
}

/** What following the path has cost. Neither the changes of chart nor the proof count as the method's work. */
export interface Work extends OperationCounts {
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
      counts: this.work,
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
