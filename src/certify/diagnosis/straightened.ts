import { shifted, transposed } from "../../arithmetic/integer-vectors.js";
import { nullSpace } from "../../arithmetic/rational-elimination.js";
import { Frame } from "../center/frame.js";
import { wellConditioned } from "../center/well-conditioned.js";
import { balance, type Point, type Rows } from "./integer-system.js";

export interface Straightened {
  readonly rows: Rows;
  /** The point with the same slacks in the original coordinates. */
  original(point: Point): Point;
}

/** The same slacks as functions of other coordinates, in which no column is close to a combination of the rest. */
export function straightened(rows: Rows, n: number): Straightened {
  // Moving along a line changes no slack, so one coordinate for each line can be held at 0.
  const held = new Set(
    nullSpace(
      rows.map((row) => row.slice(0, n)),
      n,
    ).free,
  );
  const kept = Array.from({ length: n }, (_, j) => j).filter((j) => !held.has(j));
  const normals = rows.map((row) => kept.map((j) => row[j]));
  const lengths = balance(normals, kept.length).rowShifts.map((shift) => shifted(1n, shift));
  const { frame } = wellConditioned(Frame.axes(normals, kept.length), lengths);
  return {
    rows: transposed(frame.changes, rows.length).map((row, i) => [...row, rows[i][n]]),
    original(point) {
      const x = new Array<bigint>(n).fill(0n);
      for (const [k, entry] of frame.combine(point.slice(0, -1)).entries()) x[kept[k]] = entry;
      return [...x, point[kept.length]];
    },
  };
}
