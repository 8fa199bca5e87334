import type { Random } from "fast-check";
import { float64 } from "../../arithmetic/float64.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { entriesOf, mapGeometry } from "../../claim/fields.js";
import { logUniform, uniform } from "../../generators/draws.js";
import { frameAt } from "../../search/climb/place.js";
import { drawVector, filled, freshSketch, released, shaken } from "../../search/climb/proposals.js";
import { mapSketch, rowCount, type Sketch } from "../../search/climb/sketch.js";
import { barrierOf, type Space } from "../../search/climb/space.js";

/** The free rows in the coordinates that the inputs use, where ∇²F(ω) is the identity. */
function whitenedRows(space: Space, sketch: Sketch): Matrix<number> {
  const constants = mapSketch(space.claim.inputs, sketch, (x) => x.map((entry) => space.tape.near(entry)));
  const barrier = barrierOf(space, constants);
  const columns = frameAt(barrier, barrier.center()).map((d) => barrier.changes(d));
  return sketch.rows.map((_, i) => columns.map((column) => column[i].value));
}

/**
 * A good sketch of one dimension less, with one of its axes split in two. Merely adding an axis that nothing uses
 * would give a local maximum, from which no climb gains.
 */
export function liftedSketch(random: Random, space: Space, lower: Sketch): Sketch {
  const fields = space.claim.inputs;
  const n = lower.n + 1;
  if (rowCount(lower) <= n) return freshSketch(random, space, n);
  const axis = random.nextInt(0, lower.n - 1);
  const angle = Math.PI * uniform(random);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  /** x with a new coordinate after that axis, and the two turned by the angle. */
  const split = (x: Vector<number>, added = 0): Vector<number> =>
    x.toSpliced(axis, 1, cos * x[axis] - sin * added, sin * x[axis] + cos * added);

  // A freed copy bounds the new direction and leaves the case as it was. Without one, all rows share in it.
  const wider = released(fields, lower);
  const column = lower.copies > 1 ? filled(wider.rows.length, 0).with(-1, 1) : drawVector(random, wider.rows.length);
  const rows = whitenedRows(space, wider).map((row, i) => split(row, column[i] / float64.length(column)));
  const inputs = { ...mapGeometry(fields, wider.inputs, (x) => split(x)) };
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "basis") inputs[name] = value?.toSpliced(axis, 0, drawVector(random, n));
  }
  const stretch = lower.stretch.toSpliced(axis, 0, lower.stretch[axis]);
  return shaken(random, fields, { ...wider, n, rows, stretch, inputs }, logUniform(random, 0.003, 0.1));
}
