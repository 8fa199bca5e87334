import { integerDot, magnitude, scaledInteger, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { Frame } from "../../polyhedra/center/frame.js";
import type { Point, Rows } from "../../polyhedra/diagnosis/integer-system.js";
import { LevelBarrier, type OperationCounts } from "./level-barrier.js";
import { LocalRows } from "./local-rows.js";
import type { Program } from "./program.js";

/** Binary places kept of a local coordinate: more than a double has. */
const PLACES = 64;
/** Slacks that have drifted apart by this factor may have worsened the Hessian's condition by its square. */
const MOST_DRIFT = 256;

/** About log₂ of the most that cᵀx, times x's denominator, can change along one axis before a slack doubles or ends. */
function reach({ rows, c }: Program, x: Point): number {
  const room = c.map(() => Infinity);
  for (const row of rows) {
    const slack = magnitude(integerDot(row, x));
    for (let j = 0; j < c.length; j++) if (row[j] !== 0n) room[j] = Math.min(room[j], slack - magnitude(row[j]));
  }
  return Math.max(...c.map((entry, j) => magnitude(entry) + room[j]));
}

/** What all the charts of one path share. */
interface PathSettings {
  /** The program's, and last cᵀx ≤ λ. */
  readonly rows: Rows;
  readonly counts: OperationCounts;
  /** Whether Gram–Schmidt must make the same conjugate directions of each frame as of the axes. */
  readonly keepsAxes: boolean;
}

/**
 * Coordinates z in which doubles suffice near an exact point x of S(λ). All the precision is in x, λ and the exact
 * basis, whose digits grow as S(λ) shrinks. The exact side treats λ as one more variable, which the basis leaves alone.
 */
export class Chart {
  /** The slacks at x, that of the objective last, times x's denominator. */
  readonly slacks: Vector<bigint>;
  private seen?: LocalRows;
  private made?: LevelBarrier;

  private constructor(
    private readonly shared: PathSettings,
    private readonly point: Point,
    readonly frame: Frame,
  ) {
    this.slacks = shared.rows.map((row) => integerDot(row, point));
  }

  /** The chart at an interior point, for a λ at which the objective's rows pull about as hard as the others. */
  static first(program: Program, x: Point, settings: Omit<PathSettings, "rows">): Chart {
    const { c } = program;
    const n = c.length;
    const rows = [...program.rows.map((row) => row.toSpliced(n, 0, 0n)), [...c.map((entry) => -entry), 1n, 0n]];
    const bits = Math.ceil(reach(program, x));
    const lift = Math.max(-bits, 0);
    const start = x.map((entry) => shifted(entry, lift));
    const point = start.toSpliced(n, 0, integerDot(c, start) + shifted(BigInt(program.rows.length), bits + lift));
    return new Chart({ ...settings, rows }, point, Frame.axes(rows, n));
  }

  /** They may need a new frame, so a chart that is only asked for x and λ does without. */
  get local(): LocalRows {
    return (this.seen ??= LocalRows.conditioned(this.frame, this.slacks, this.shared.keepsAxes));
  }

  get barrier(): LevelBarrier {
    return (this.made ??= new LevelBarrier(this.local, this.shared.counts));
  }

  /** z = 0. */
  get x(): Point {
    return this.point.toSpliced(-2, 1);
  }

  /** λ − cᵀx. */
  get height(): Rational {
    const { slacks, point } = this;
    return Rational.of(slacks[slacks.length - 1], point[point.length - 1]);
  }

  /** Whether doubles still have digits to spare at z. */
  covers(z: Vector<number>): boolean {
    const slacks = this.barrier.slacks(z);
    const most = slacks.reduce((a, b) => Math.max(a, b), 1);
    return slacks.every((slack) => slack * MOST_DRIFT > most);
  }

  /** The chart at z, for the λ that the barrier has come to. A step that rounding took outside is halved until it is inside. */
  at(z: Vector<number>): Chart {
    const { frame, shifts } = this.local;
    const n = z.length;
    const step = z.map((entry) => scaledInteger(entry, PLACES));
    const drop = this.slacks[this.slacks.length - 1] * scaledInteger(this.barrier.drop, PLACES);
    for (let halvings = 0; ; halvings++) {
      const point = frame.moved(this.point, step, shifts, PLACES + halvings);
      point[n] -= shifted(drop * (point[n + 1] / this.point[n + 1]), -PLACES - halvings);
      const chart = new Chart(this.shared, point, frame);
      if (chart.slacks.every((slack) => slack > 0n)) return chart;
    }
  }
}
