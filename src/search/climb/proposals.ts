import type { Random } from "fast-check";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { followRows, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { chance, logUniform, pick, uniform } from "../../generators/draws.js";
import { drawNearby } from "../../generators/inputs.js";
import { defaultRows } from "./rows.js";
import { mapSketch, rowCount, type Roaming, type Sketch } from "./sketch.js";
import type { Space } from "./space.js";

// The sketches from which climbs start. They make the discrete choices that a gradient cannot.

/** Claims have fewer parts than this, and most small numbers divide it. */
const PARTS = 5040;

function jolted(random: Random, x: Vector<number>, size: number): Vector<number> {
  return x.map((entry) => entry + size * (2 * uniform(random) - 1));
}

export function filled(n: number, value: number): Vector<number> {
  return new Array<number>(n).fill(value);
}

export function drawVector(random: Random, n: number): Vector<number> {
  return jolted(random, filled(n, 0), Math.sqrt(3 / n));
}

function drawVectors(random: Random, count: number, n: number): Matrix<number> {
  return Array.from({ length: count }, () => drawVector(random, n));
}

function drawInputs(random: Random, { claim, fixed }: Space, n: number, roams?: Roaming): Inputs<Fields, number> {
  // As many as a fresh sketch can have.
  const distinctRows = fixed?.barrier.listed ?? 2 * n + 2;
  // An angle avoids 0 and π/2, where the distance has no slope.
  const share = (): number =>
    roams ? pick(random, [2, 2, 8]) * (2 * uniform(random) - 1) : 0.1 + 1.3 * uniform(random);
  const point = (): Vector<number> => [...drawVector(random, n), share()];
  const inputs: Record<string, Inputs<Fields, number>[string]> = {};
  for (const [name, { kind }] of Object.entries(claim.inputs)) {
    if (kind === "point") inputs[name] = point();
    else if (kind === "number") inputs[name] = 6 * uniform(random) - 3;
    else if (kind === "row-vector") inputs[name] = jolted(random, filled(distinctRows, pick(random, [0, 1])), 1);
    else if (kind === "vector") inputs[name] = drawVector(random, n);
    else if (kind === "index") inputs[name] = random.nextInt(1, n);
    else if (kind === "row") inputs[name] = 1;
    else if (kind === "subspace")
      inputs[name] = { point: point(), basis: drawVectors(random, random.nextInt(0, n), n) };
    // Where the rows can turn, the axes are usually as good as any basis.
    else inputs[name] = fixed || chance(random, 0.15) ? drawVectors(random, n, n) : undefined;
  }
  return inputs;
}

/** A hint with a limit is trusted, unless the hypothesis may reach past it. Without one, many starts roam. */
function drawRoaming(random: Random, fields: Fields): Roaming | undefined {
  const hints = Object.values(fields).flatMap((field) => (field.kind === "point" && field.near) || []);
  const trusted = hints.length > 0 && hints.every(({ upTo, eitherNorm }) => upTo < Infinity && !eitherNorm);
  if (!chance(random, trusted ? 0.05 : 0.4)) return undefined;
  const placements: Record<string, Placement | undefined> = {};
  const duals: string[] = [];
  for (const [name, field] of Object.entries(fields)) {
    if (field.kind === "vector" && chance(random, 0.5)) duals.push(name);
    if (field.kind !== "point" && field.kind !== "subspace") continue;
    const hint = field.kind === "point" && chance(random, 0.7) ? field.near : undefined;
    placements[name] = hint ?? drawNearby(random, Object.keys(placements));
  }
  return { placements, duals };
}

/** A random sketch, most often lopsided. Rows past the default cost time, so only a champion is given those. */
export function freshSketch(random: Random, space: Space, n: number): Sketch {
  const { claim, mostRows, fixed } = space;
  const roams = drawRoaming(random, claim.inputs);
  const inputs = drawInputs(random, space, n, roams);
  const common = { n, inputs, roams, part: random.nextInt(0, PARTS - 1) };
  if (fixed) return { ...common, rows: [], copies: 0, stretch: [] };
  const m = Math.min(mostRows, chance(random, 0.75) ? defaultRows(n) : n + pick(random, [1, 1, 2, n, 3 * n]));
  const rows = drawVectors(random, Math.min(m - 1, n + pick(random, [0, 1, 1, 2, n])), n);
  const fitted = followRows(claim.inputs, inputs, [...rows.keys(), rows.length]);
  return { ...common, inputs: fitted, rows, copies: m - rows.length, stretch: filled(n, 0) };
}

/** Moves each vector by about `size`. The stretch stays, so that it remains 0 for an affine invariant claim. */
export function shaken(random: Random, fields: Fields, sketch: Sketch, size: number): Sketch {
  const moved = mapSketch(fields, sketch, (x) => jolted(random, x, size / Math.sqrt(sketch.n)));
  return { ...moved, stretch: sketch.stretch };
}

function balancingRow({ n, rows, copies }: Sketch): Vector<number> {
  return filled(n, 0).map((_, j) => rows.reduce((sum, row) => sum - row[j], 0) / copies);
}

/** The same polytope with one of its copies set free, if there is one to spare. */
export function released(fields: Fields, sketch: Sketch): Sketch {
  const { rows, copies } = sketch;
  if (copies <= 1) return sketch;
  const inputs = followRows(fields, sketch.inputs, [...rows.keys(), rows.length, rows.length]);
  return { ...sketch, rows: [...rows, balancingRow(sketch)], copies: copies - 1, inputs };
}

/** A sketch near a good one: shaken, and perhaps with one row more, fewer or drawn anew. */
export function variedSketch(random: Random, space: Space, sketch: Sketch): Sketch {
  const { n, rows, copies } = sketch;
  const some = random.nextInt(0, Math.max(rows.length - 1, 0));
  const variants = [sketch];
  if (!space.fixed) {
    variants.push(released(space.claim.inputs, sketch), { ...sketch, rows: rows.with(some, drawVector(random, n)) });
    const inputs = followRows(space.claim.inputs, sketch.inputs, [...rows.keys(), rows.length].toSpliced(some, 1));
    if (rows.length > n) variants.push({ ...sketch, rows: rows.toSpliced(some, 1), copies: copies + 1, inputs });
    if (rowCount(sketch) < space.mostRows) variants.push({ ...sketch, copies: space.mostRows - rows.length });
  }
  return shaken(random, space.claim.inputs, pick(random, variants), logUniform(random, 0.003, 0.5));
}
