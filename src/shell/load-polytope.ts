import { toExactText } from "../arithmetic/rational/format-rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { polytopeOf, type Polytope, type Subspace } from "../barrier/polytope.js";
import { joinedRows, storedForm } from "../claim/case.js";
import { InputError } from "../input-error.js";
import { diagnose } from "../polyhedra/diagnosis/diagnose.js";
import { namedRows, reasonFor, reasonText, tightRowLines } from "../polyhedra/reason.js";
import { note } from "./output.js";
import { displayName, loadPolyhedron, whatWasRead } from "./read-input.js";
import type { ReaderFlags } from "./flags.js";

const MANY_COPIES = 10;

/** A user's polytope as the paper wants it: bounded, with an interior. */
export interface LoadedPolytope {
  /** What messages call the file. */
  readonly name: string;
  /** The line that says what was read, with which readable output begins. */
  readonly read: string;
  readonly polytope: Polytope;
  readonly interior: Vector;
  /** Takes the polytope's coordinates to the user's. */
  readonly hull: Subspace;
}

/** A file's `copies` come written out. Thousands of them are joined again, as they are in a saved case. */
function compact(polytope: Polytope): Polytope {
  const joined = joinedRows({}, { polytope, inputs: {} });
  const stored = storedForm({}, joined).polytope;
  return stored.A.length * MANY_COPIES <= polytope.A.length ? stored : polytope;
}

/** Reads the file of a `--polytope` flag. A flat set is given in the coordinates of its affine hull. */
export async function loadPolytope(path: string, flags: ReaderFlags = {}): Promise<LoadedPolytope> {
  const name = displayName(path);
  const polyhedron = await loadPolyhedron(path, flags);
  const diagnosis = diagnose(polyhedron);
  if (diagnosis.status !== "ok") {
    const proof = reasonText(reasonFor(polyhedron, diagnosis, flags.sense ?? "ge"));
    throw new InputError(`${name}: the set is ${diagnosis.status}, so it has no centre.\n${proof}`);
  }
  const { dimension, hull, polytope, interior, tightRows } = diagnosis;
  const { variables } = polyhedron;
  if (dimension === 0) {
    const point = hull.point.map(toExactText).join(", ");
    throw new InputError(`${name}: the set is the single point (${point}), so it has no interior to work in`);
  }
  if (dimension < variables.length) {
    const coordinates = hull.free.map((j) => variables[j]).join(", ");
    const summary = `${name}: working in the affine hull, of dimension ${dimension}, with coordinates ${coordinates}.`;
    note([summary, ...tightRowLines(namedRows(polyhedron, tightRows))].join(" "));
  }
  return { name, read: whatWasRead(path, polyhedron), polytope: compact(polytopeOf(polytope)), interior, hull };
}
