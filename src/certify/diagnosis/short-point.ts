import { integerDot, magnitude } from "../../arithmetic/integer-vectors.js";
import { absolute, floorDivide, tenTo } from "../../arithmetic/integers.js";
import { isInterior, type Point, type Rows } from "./integer-system.js";

/** Rounds an interior point to the coarsest decimal grid that is sure to leave it half of every slack. */
export function shortPoint(rows: Rows, point: Point): Point {
  const n = point.length - 1;
  // A grid of spacing h changes a slack by at most ‖a‖₁h/2.
  const bits = rows.reduce((most, row) => {
    const length = row.slice(0, n).reduce((sum, entry) => sum + absolute(entry), 0n);
    return Math.max(most, magnitude(length * point[n]) - magnitude(integerDot(row, point)));
  }, 0);
  const scale = tenTo(Math.ceil(bits * Math.log10(2)));
  const rounded = point.map((entry) => floorDivide(2n * entry * scale + point[n], 2n * point[n]));
  return isInterior(rows, rounded) ? rounded : point;
}
