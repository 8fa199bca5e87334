import { float64 } from "../../arithmetic/float64.js";
import { integerDot, magnitude, scaledInteger, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { Frame } from "../../polyhedra/center/frame.js";
import { LocalView } from "../../polyhedra/center/local-view.js";
import type { Point, Rows } from "../../polyhedra/diagnosis/integer-system.js";
import { LevelBarrier, type Tally } from "./level-barrier.js";
import type { Program } from "./program.js";

/** Binary places kept of a local coordinate: more than a double has. */
const PLACES = 64;
/** Slacks that have drifted apart by this factor may have worsened the Hessian's condition by its square. */
const MOST_DRIFT = 256;

/** About log₂ of the most that cᵀx, times x's denominator, can change along one axis before a slack doubles or ends. */
function reach({ rows, c }: Program, x: Point): number {
  const slacks = rows.map((row) => magnitude(integerDot(row, x)));
  const room = (j: number): number =>
    rows.reduce((least, row, i) => Math.min(least, slacks[i] - magnitude(row[j])), Infinity);
  return Math.max(...c.map((entry, j) => magnitude(entry) + room(j)));
}

/**
 * Coordinates z in which doubles suffice near an exact point x of S(λ). All the precision is in x, λ and the exact
 * basis, whose digits grow as S(λ) shrinks. The exact side treats λ as one more variable, which the basis leaves alone.
 */
export class Chart {
  readonly barrier: LevelBarrier;

  private constructor(
    private readonly rows: Rows,
    private readonly view: LocalView,
    private readonly tally: Tally,
  ) {
    this.barrier = new LevelBarrier(view.U, tally);
  }

  /** The chart at an interior point, for a λ at which the objective's rows pull about as hard as the others. */
  static first(program: Program, x: Point, tally: Tally): Chart {
    const { c } = program;
    const n = c.length;
    const rows = [...program.rows.map((row) => row.toSpliced(n, 0, 0n)), [...c.map((entry) => -entry), 1n, 0n]];
    const bits = Math.ceil(reach(program, x));
    const lift = Math.max(-bits, 0);
    const start = x.map((entry) => shifted(entry, lift));
    const point = start.toSpliced(n, 0, integerDot(c, start) + shifted(BigInt(program.rows.length), bits + lift));
    return new Chart(rows, new LocalView(rows, point, Frame.axes(rows, n)), tally);
  }

  /** z = 0. */
  get x(): Point {
    return this.view.point.toSpliced(-2, 1);
  }

  /** λ − cᵀx. */
  get height(): Rational {
    const { slacks, point } = this.view;
    return Rational.of(slacks[slacks.length - 1], point[point.length - 1]);
  }

  /** The slacks at x, that of the objective last, times x's denominator. */
  get slacks(): Vector<bigint> {
    return this.view.slacks;
  }

  /** For each coordinate, the shares by which it changes those slacks. */
  get U(): Matrix<number> {
    return this.view.U;
  }

  /** Whether doubles still have digits to spare at z. */
  covers(z: Vector<number>): boolean {
    const slacks = this.barrier.slacks(z);
    const most = slacks.reduce((a, b) => float64.max(a, b), 1);
    return slacks.every((slack) => slack * MOST_DRIFT > most);
  }

  /** The chart at z, for the λ that the barrier has come to. */
  at(z: Vector<number>): Chart {
    const { rows, view } = this;
    const n = z.length;
    const step = z.map((entry) => scaledInteger(entry, PLACES));
    const { point, frame } = view.moved(step, PLACES);
    const height = view.slacks[rows.length - 1] * (point[n + 1] / view.point[n + 1]);
    const level = point[n] - shifted(height * scaledInteger(this.barrier.drop, PLACES), -PLACES);
    return new Chart(rows, new LocalView(rows, point.with(n, level), frame), this.tally);
  }
}
