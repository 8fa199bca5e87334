import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { InputError } from "../../input-error.js";
import type { Objective } from "../../polyhedra/polyhedron.js";
import { quote } from "../../text.js";
import { boundOn, type Constraint, type Model, type Relation, type Warn } from "../assemble.js";
import { checkSize } from "../check-size.js";
import type { MpsColumn, MpsProgram, MpsRow } from "./program.js";

type Side = readonly [Relation, Rational];

/** lower ≤ · ≤ upper as up to two inequalities, or as one equality. */
function sides(lower: Rational | "infinite", upper: Rational | "infinite"): Side[] {
  if (lower === "infinite") return upper === "infinite" ? [] : [["<=", upper]];
  if (upper === "infinite") return [[">=", lower]];
  if (lower.equals(upper)) return [["=", lower]];
  return [
    [">=", lower],
    ["<=", upper],
  ];
}

function rowSides({ type, rhs = Rational.ZERO, range }: MpsRow): Side[] {
  if (type === "N") return [];
  if (!range) return sides(type === "L" ? "infinite" : rhs, type === "G" ? "infinite" : rhs);
  const reachesUp = type === "G" || (type === "E" && range.sign > 0);
  return reachesUp ? sides(rhs, rhs.add(range.abs())) : sides(rhs.sub(range.abs()), rhs);
}

function columnSides(name: string, { lower, upper = "infinite" }: MpsColumn, warn: Warn): Side[] {
  if (lower || upper === "infinite" || upper.sign >= 0) return sides(lower ?? Rational.ZERO, upper);
  warn(`column ${quote(name)} has a negative upper bound and no lower one, so its lower bound is -infinity and not 0`);
  return sides("infinite", upper);
}

function dense({ entries }: MpsRow, dimension: number): Vector {
  const a = new Array<Rational>(dimension).fill(Rational.ZERO);
  for (const [j, value] of entries) a[j] = value;
  return a;
}

function objectiveOf({ rows, columns, objectiveName, maximize }: MpsProgram, warn: Warn): Objective | undefined {
  const row =
    objectiveName === undefined ? [...rows.values()].find(({ type }) => type === "N") : rows.get(objectiveName);
  if (objectiveName !== undefined && row?.type !== "N") {
    throw new InputError(`OBJNAME names ${quote(objectiveName)}, which is not a row of type N`);
  }
  if (!row) return undefined;
  const constant = (row.rhs ?? Rational.ZERO).neg();
  if (constant.sign !== 0) {
    warn("the objective's constant is minus its RHS entry, as in CPLEX and HiGHS; GLPK and lp_solve take plus");
  }
  return { c: dense(row, columns.size), constant, sense: maximize ? "maximize" : "minimize" };
}

/** The program's rows in their order, and then its bounds, which belong in the barrier like any other row. */
export function mpsModel(program: MpsProgram, warn: Warn): Model {
  const variables = [...program.columns.keys()];
  const rows = [...program.rows].map(([name, row]) => ({ name, row, sides: rowSides(row) }));
  const bounds = [...program.columns].map(([name, column]) => columnSides(name, column, warn));
  checkSize(
    rows.reduce((count, row) => count + row.sides.length, bounds.flat().length),
    variables.length,
  );
  const constraints = rows.flatMap(({ name, row, sides }) =>
    sides.map(([relation, rhs]): Constraint => {
      const side = sides.length === 1 ? "" : relation === ">=" ? " (lower)" : " (upper)";
      return { name: name + side, a: dense(row, variables.length), relation, rhs };
    }),
  );
  constraints.push(...bounds.flatMap((sides, j) => sides.map((side) => boundOn(variables, j, ...side))));
  return { variables, constraints, objective: objectiveOf(program, warn) };
}
