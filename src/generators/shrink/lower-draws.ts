import type { Case } from "../../cases/case.js";
import type { Fields } from "../../cases/fields.js";
import { drawCase } from "../draw-case.js";
import { drawOnce, seedFrom } from "../draws.js";

const DRAWS_PER_DIMENSION = 100;
const HIGHEST_DIMENSION = 4;

/**
 * The last resort: a fixed list of generated cases with fewer dimensions. A failure that depends on the coordinates,
 * as one of conjugate gradients does, may have no slice that fails although smaller counterexamples abound.
 */
export function* lowerDraws(fields: Fields, n: number): Generator<Case> {
  for (let dimension = 1; dimension < n && dimension <= HIGHEST_DIMENSION; dimension++) {
    for (let k = 0; k < DRAWS_PER_DIMENSION; k++) {
      yield drawOnce(
        (random) => drawCase(random, fields, { minDim: dimension, maxDim: dimension }),
        seedFrom(dimension, k),
      );
    }
  }
}
