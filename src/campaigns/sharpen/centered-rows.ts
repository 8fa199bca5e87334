import type { Matrix } from "../../arithmetic/rational-vectors.js";
import { transpose } from "../../arithmetic/transpose.js";
import type { Domain } from "../../certify/domain.js";
import { withEnoughPrecision } from "../../generators/rounding.js";

/** The rows of the polytope once ω is moved to 0 and b is scaled to −1; undefined if ω is out of reach. */
export function centeredRows(domain: Domain): Matrix<number> | undefined {
  return withEnoughPrecision(domain, (barrier) => {
    const U = barrier.U(barrier.center()).map((row) => row.map((entry) => barrier.num.toNumber(entry)));
    return U.flat().some(Number.isNaN) ? undefined : transpose(U);
  });
}
