import { doubles } from "../../arithmetic/dense/doubles.js";
import { magnitude, scaledDouble } from "../../arithmetic/rational/integer-vectors.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { FloatHessian } from "./float-hessian.js";
import type { Frame } from "./frame.js";

export interface Conditioned {
  readonly frame: Frame;
  readonly shifts: readonly number[];
  /** Entry (k, i) is within five roundoffs of aᵢᵀdₖ · 2^shifts[k] / slackᵢ. */
  readonly U: Matrix<number>;
  /** UUᵀ. */
  readonly hessian: FloatHessian;
  /** No eigenvalue of the true UUᵀ is below it. */
  readonly floor: number;
}

/** U in doubles, with each direction scaled by a power of two that brings its row of U to a length from 1/2 to 1. */
function scaledChanges(frame: Frame, slacks: Vector<bigint>): { U: Matrix<number>; shifts: number[] } {
  const sizes = slacks.map(magnitude);
  const exponents = sizes.map(Math.round);
  const mantissas = slacks.map((slack, i) => scaledDouble(slack, -exponents[i]));
  const shifts: number[] = [];
  const U = frame.changes.map((change, k) => {
    const largest = frame.sizes[k].reduce((most, size, i) => Math.max(most, size - sizes[i]), -Infinity);
    const shift = -Math.floor(largest);
    const row = change.map((entry, i) => scaledDouble(entry, shift - exponents[i]) / mantissas[i]);
    const halvings = Math.max(Math.ceil(Math.log2(doubles.length(row))), 0);
    shifts.push(shift - halvings);
    const divisor = 1 << halvings;
    return row.map((entry) => entry / divisor);
  });
  return { U, shifts };
}

/** The given frame if it is good enough at these positive slacks, or else a better one. A must have full column rank. */
export function wellConditioned(given: Frame, slacks: Vector<bigint>): Conditioned {
  for (let frame = given; ;) {
    const { U, shifts } = scaledChanges(frame, slacks);
    const hessian = new FloatHessian(U);
    const floor = hessian.floor();
    if (floor !== undefined) return { frame, shifts, U, hessian, floor };
    // Even rough conjugate axes are much closer to orthogonal than the directions they replace.
    frame = frame.recombined(hessian.roughFactor().conjugateAxes(), shifts);
  }
}
