import { nullSpace } from "../../arithmetic/rational/elimination.js";
import { integerDot } from "../../arithmetic/rational/integer-vectors.js";
import { floorDivide } from "../../arithmetic/rational/integers.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { shortPoint, type Point } from "../../polyhedra/diagnosis/integer-system.js";
import type { Program } from "./program.js";

/** A program with the same optimum as a given one, and a bounded optimal set, so that it has a central path. */
export interface BoundedPart {
  readonly program: Program;
  /** Inside it. */
  readonly start: Point;
  /** An interior point of the given program with the same objective as this interior point of the part. */
  whole(x: Point): Point;
}

/** For a program whose optimal set is bounded already. */
export function wholeProgram(program: Program, start: Point): BoundedPart {
  return { program, start, whole: (x) => x };
}

/**
 * `ray` costs nothing, and loosens every row that any such direction does. Those rows are dropped, since going far
 * enough along it mends them. The directions left are lines, and one coordinate for each is held at 0.
 */
export function boundedPart(program: Program, start: Point, ray: Vector<bigint>): BoundedPart {
  const { rows, c } = program;
  const n = c.length;
  const rates = rows.map((row) => integerDot(ray, row));
  const keptRows = [...rows.keys()].filter((i) => rates[i] === 0n);
  const normals = keptRows.map((i) => rows[i].slice(0, n));
  const lines = nullSpace(normals, n);
  // A bound on the part holds for the whole only if the lines cost nothing.
  if (lines.reduced(c).some((entry) => entry !== 0n)) throw new Error("the objective falls along a line");
  const held = new Set(lines.free);
  const kept = [...start.keys()].filter((j) => !held.has(j));
  const partRows = keptRows.map((i) => kept.map((j) => rows[i][j]));

  // Sliding along a line until the held coordinates are 0 changes no slack that is kept.
  const line = lines.member([...held].map((j) => start[j]));
  const moving = [...held].find((j) => start[j] !== 0n);
  const scale = moving === undefined ? 1n : line[moving] / start[moving];
  const slid = start.map((entry, j) => scale * entry - (line.at(j) ?? 0n));
  return {
    program: { ...program, rows: partRows, c: kept.slice(0, -1).map((j) => c[j]) },
    start: shortPoint(
      partRows,
      kept.map((j) => slid[j]),
    ),
    whole(point) {
      const x = start.map(() => 0n);
      kept.forEach((j, k) => (x[j] = point[k]));
      // Far enough that each dropped row has the slack that it had at the start, which leaves room for rounding.
      const length = rows.reduce((most, row, i) => {
        if (rates[i] === 0n) return most;
        const lack = integerDot(row, start) * x[n] - integerDot(row, x) * start[n];
        const needed = floorDivide(lack, rates[i] * start[n]) + 1n;
        return needed > most ? needed : most;
      }, 0n);
      return x.map((entry, j) => entry + length * (ray.at(j) ?? 0n));
    },
  };
}
