import { toExactText } from "../arithmetic/rational/format-rational.js";
import { readPolyhedron, type ReadOptions } from "../formats/read-polyhedron.js";
import type { Polyhedron } from "../polyhedra/polyhedron.js";

/** The rows as "1 -2.5 >= 3", the inequalities first. */
function rowsOf({ A, b, Aeq, beq }: Polyhedron): string[] {
  return [
    ...A.map((a, i) => `${a.map(toExactText).join(" ")} >= ${toExactText(b[i])}`),
    ...Aeq.map((a, i) => `${a.map(toExactText).join(" ")} = ${toExactText(beq[i])}`),
  ];
}

/** Reads text or bytes as the file `name`, and collects the warnings. */
export function read(name: string, content: string | Uint8Array, options: Partial<ReadOptions> = {}) {
  const warnings: string[] = [];
  const polyhedron = readPolyhedron(Buffer.from(content), {
    ...options,
    name,
    warn: (message) => warnings.push(message),
  });
  return { ...polyhedron, rows: rowsOf(polyhedron), warnings };
}

/** The objective as "maximize 1 2 + 0". */
export function objectiveOf({ objective }: Polyhedron): string | undefined {
  return objective && `${objective.sense} ${objective.c.join(" ")} + ${objective.constant}`;
}
