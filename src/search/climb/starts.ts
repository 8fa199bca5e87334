import type { Random } from "fast-check";
import { float64 } from "../../arithmetic/float64.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { takesCopies } from "../../claim/case.js";
import { entriesOf, followRows, mapGeometry, type Fields, type Inputs, type Placement } from "../../claim/fields.js";
import { chance, logUniform, pick, uniform } from "../../generators/draws.js";
import { drawNearby } from "../../generators/inputs.js";
import { mapParameters, type CaseParameters, type Copies, type FreePlacement } from "./parameters.js";
import { frameAt } from "./place.js";
import {
  barrierOf,
  constantsOf,
  rowPositions,
  wholeCopies,
  withCopiesToMove,
  withWholeCopies,
  type Space,
} from "./space.js";

// The parameters from which climbs start. They make the discrete choices that a gradient cannot.

/** A goal picks among fewer things than this, and most small numbers divide it. */
const CHOICES = 5040;

export function drawChoice(random: Random): number {
  return random.nextInt(0, CHOICES - 1);
}

function jolted(random: Random, x: Vector<number>, size: number): Vector<number> {
  return x.map((entry) => entry + size * (2 * uniform(random) - 1));
}

function filled(n: number, value: number): Vector<number> {
  return new Array<number>(n).fill(value);
}

function drawVector(random: Random, n: number): Vector<number> {
  return jolted(random, filled(n, 0), Math.sqrt(3 / n));
}

function drawVectors(random: Random, count: number, n: number): Matrix<number> {
  return Array.from({ length: count }, () => drawVector(random, n));
}

/** The logarithms of n slacks: all of them small, as at a vertex, or only some. */
function drawSlacks(random: Random, n: number): Vector<number> {
  const [count, depth] = [pick(random, [n, n, random.nextInt(1, n)]), 1 + 7 * uniform(random)];
  return jolted(
    random,
    filled(n, 0).map((_, j) => (j < count ? -depth : 0)),
    0.5,
  );
}

function drawInputs(
  random: Random,
  space: Space,
  n: number,
  rows: number,
  free?: FreePlacement,
): Inputs<Fields, number> {
  const coordinate = (): number => 6 * uniform(random) - 3;
  // An angle avoids 0 and π/2, where the distance has no slope.
  const share = (): number =>
    free ? pick(random, [2, 2, 8]) * (2 * uniform(random) - 1) : 0.1 + 1.3 * uniform(random);
  const point = (name: string): Vector<number> =>
    free?.bySlacks.includes(name) ? drawSlacks(random, n) : [...drawVector(random, n), share()];
  const inputs: Record<string, Inputs<Fields, number>[string]> = {};
  for (const [name, field] of Object.entries(space.claim.inputs)) {
    const { kind } = field;
    if (kind === "point") inputs[name] = point(name);
    else if (kind === "number") inputs[name] = coordinate();
    else if ("range" in field && field.range)
      inputs[name] = jolted(random, filled(kind === "vector" ? n : rows, coordinate() / 2), pick(random, [0.2, 1, 3]));
    else if (kind === "row-vector") inputs[name] = jolted(random, filled(rows, pick(random, [0, 1])), 1);
    else if (kind === "vector")
      inputs[name] = drawVector(random, n).map((z) => (free ? z * pick(random, [1, 1, 4]) : z));
    else if (kind === "index") inputs[name] = random.nextInt(1, n);
    else if (kind === "row") inputs[name] = random.nextInt(1, rows);
    else if (kind === "subspace")
      inputs[name] = { point: point(name), basis: drawVectors(random, random.nextInt(0, n), n) };
    // Where the rows can turn, the axes are usually as good as any basis.
    else inputs[name] = space.fixed || chance(random, 0.15) ? drawVectors(random, n, n) : undefined;
  }
  return inputs;
}

/** A hint with a limit is trusted, unless the hypothesis may reach past it. Without one, most starts are free. */
function drawFreePlacement(
  random: Random,
  { claim: { inputs: fields }, fixed }: Space,
  n: number,
): FreePlacement | undefined {
  const points = Object.values(fields).filter((field) => field.kind === "point");
  const trusted = points.length > 0 && points.every(({ near }) => near && near.upTo < Infinity && !near.eitherNorm);
  if (!chance(random, trusted ? 0.1 : 0.6)) return undefined;
  const placements: Record<string, Placement | undefined> = {};
  const [bySlacks, duals]: string[][] = [[], []];
  for (const [name, field] of Object.entries(fields)) {
    if (field.kind === "vector" && chance(random, 0.5)) duals.push(name);
    if (field.kind !== "point" && field.kind !== "subspace") continue;
    const hint = field.kind === "point" && chance(random, 0.7) ? field.near : undefined;
    const placement = hint ?? drawNearby(random, Object.keys(placements));
    placements[name] = placement;
    // A ray from ω meets a facet, and seldom a lower face.
    if (n > 1 && !fixed && !hint && placement.anchor === undefined && chance(random, n > 3 ? 0.7 : 0.4))
      bySlacks.push(name);
  }
  return { placements, bySlacks, duals };
}

/** At random, or close to a simplex or a box, which random rows in many dimensions never are. */
function drawRows(random: Random, count: number, n: number): Matrix<number> {
  if (n === 1 || chance(random, 0.5)) return drawVectors(random, count, n);
  const tilt = pick(random, [0.02, 0.3]) / Math.sqrt(n);
  return Array.from({ length: count }, (_, i) => jolted(random, filled(n, 0).with(i % n, i < n ? 1 : -1), tilt));
}

/** No row, one, half or all of them repeated, by any amount. */
function drawCopies(random: Random, rows: number, mostRows: number): Copies<number>[] {
  const single: Copies<number>[] = [...filled(rows, 1)];
  if (rows === mostRows) return single;
  const size = (): number => Math.log(3 * mostRows) * uniform(random) ** 1.5 - 1;
  const [share, common] = [pick(random, [-1, 0, 0, 0.5, 1, 1]), chance(random, 0.4) ? size() : undefined];
  const some = random.nextInt(0, rows - 1);
  return single.map((_, i) => (share >= 0 && (i === some || chance(random, share)) ? { log: common ?? size() } : 1));
}

/** A random start. Most bounds are tightest if it `isLopsided`: its last row takes all the copies that the space allows. */
export function freshParameters(
  random: Random,
  space: Space,
  n: number,
  isLopsided = chance(random, 0.25),
): CaseParameters {
  const { claim, mostRows, fixed } = space;
  const free = drawFreePlacement(random, space, n);
  const extra = pick(random, isLopsided ? [0, 1, 1, 2, n] : [0, 0, 0, 1, 1, 2, n - 1]);
  const listed = fixed?.barrier.listed ?? Math.min(mostRows, n + 1 + extra);
  const slackPowers = Object.fromEntries(
    Object.entries(claim.inputs).flatMap(([name, { kind }]) =>
      kind === "row-vector" ? [[name, pick(random, [0, 0, 1, -1])]] : [],
    ),
  );
  const inputs = drawInputs(random, space, n, listed, free);
  const common = { n, inputs, slackPowers, free, goal: { part: drawChoice(random) } };
  if (fixed) return { ...common, rows: [], copies: [], stretch: [] };
  const copies = isLopsided ? filled(listed, 1).with(-1, mostRows - listed + 1) : drawCopies(random, listed, mostRows);
  const rows = (isLopsided ? drawVectors : drawRows)(random, listed - 1, n);
  const parameters = { ...common, rows, copies, stretch: filled(n, 0) };
  return takesCopies(claim) ? parameters : withWholeCopies(space, parameters);
}

/** Moves each vector by about `size`. The stretch stays, so that it remains 0 for an affine invariant claim. */
function shaken(random: Random, fields: Fields, parameters: CaseParameters, size: number): CaseParameters {
  const moved = mapParameters(fields, parameters, (x) => jolted(random, x, size / Math.sqrt(parameters.n)));
  return { ...moved, stretch: parameters.stretch };
}

/** Parameters whose copies are whole. */
type Whole = Omit<CaseParameters, "copies"> & { readonly copies: readonly number[] };

/** The parameters with these of their rows. The last keeps its place, and still balances the others. */
function withRows(fields: Fields, parameters: Whole, kept: readonly number[], rows: Matrix<number>): Whole {
  const positions = [...kept, parameters.rows.length];
  const inputs = followRows(fields, parameters.inputs, positions);
  return { ...parameters, rows, copies: positions.map((i) => parameters.copies[i]), inputs };
}

/** The same polytope with one copy of its heaviest row listed apart, if there is one to spare. */
function withCopyApart(fields: Fields, parameters: Whole): Whole {
  const { n, rows, copies } = parameters;
  const most = Math.max(...copies);
  const heaviest = copies.lastIndexOf(most);
  if (most === 1) return parameters;
  const all = rows.at(heaviest) ?? filled(n, 0).map((_, j) => rows.reduce((sum, row) => sum - row[j], 0));
  const one = all.map((entry) => entry / most);
  const rest = rows.map((row, i) => (i === heaviest ? float64.difference(row, one) : row));
  const wider = withRows(fields, parameters, [...rows.keys(), heaviest], [...rest, one]);
  return { ...wider, copies: wider.copies.with(heaviest < rows.length ? heaviest : -1, most - 1).with(-2, 1) };
}

/** Parameters near good ones: shaken, and perhaps with one row more, fewer or drawn anew. */
export function variedParameters(random: Random, space: Space, good: CaseParameters): CaseParameters {
  const fields = space.claim.inputs;
  const size = logUniform(random, 0.003, 0.5);
  if (space.fixed) return shaken(random, fields, good, size);
  const parameters = { ...good, copies: wholeCopies(space, good) };
  const { n, rows, copies } = parameters;
  const some = random.nextInt(0, rows.length - 1);
  const filledUp = (fewer: Whole): Whole => {
    const heaviest = fewer.copies.lastIndexOf(Math.max(...fewer.copies));
    const spare = space.mostRows - float64.sum(fewer.copies);
    return { ...fewer, copies: fewer.copies.with(heaviest, fewer.copies[heaviest] + spare) };
  };
  const variants = [
    parameters,
    withCopyApart(fields, parameters),
    { ...parameters, rows: rows.with(some, drawVector(random, n)) },
  ];
  if (rows.length > n) {
    const fewer = withRows(fields, parameters, [...rows.keys()].toSpliced(some, 1), rows.toSpliced(some, 1));
    variants.push(float64.sum(copies) === space.mostRows ? filledUp(fewer) : fewer);
  }
  if (float64.sum(copies) < space.mostRows) variants.push(filledUp(parameters));
  const variant = pick(random, variants);
  // A second row with copies may be the better shape, and only a row that has some can gain more.
  const seeded = chance(random, 0.2) ? variant.copies.with(random.nextInt(0, variant.copies.length - 1), 2) : undefined;
  const moving = seeded ?? (chance(random, 0.5) ? variant.copies : undefined);
  return shaken(random, fields, moving ? withCopiesToMove(space, variant, moving) : variant, size);
}

/** The free rows in the coordinates that the inputs use, where ∇²F(ω) is the identity. */
function whitenedRows(space: Space, parameters: Whole): Matrix<number> {
  const barrier = barrierOf(space, constantsOf(space, parameters));
  const columns = frameAt(barrier, barrier.center()).map((d) => barrier.changes(d));
  const positions = rowPositions(space, parameters);
  return parameters.rows.map((_, i) =>
    columns.map((column) => parameters.copies[i] * column[positions.indexOf(i)].value),
  );
}

/**
 * Good parameters of one dimension less, with one of their axes split in two. Merely adding an axis that nothing uses
 * would give a local maximum, from which no climb gains.
 */
export function liftedParameters(random: Random, space: Space, good: CaseParameters): CaseParameters {
  const fields = space.claim.inputs;
  const lower = { ...good, copies: wholeCopies(space, good) };
  const n = lower.n + 1;
  if (float64.sum(lower.copies) <= n) return freshParameters(random, space, n);
  const axis = random.nextInt(0, lower.n - 1);
  const angle = Math.PI * uniform(random);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  /** x with a new coordinate after that axis, and the two turned by the angle. */
  const split = (x: Vector<number>, added = 0): Vector<number> =>
    x.toSpliced(axis, 1, cos * x[axis] - sin * added, sin * x[axis] + cos * added);

  // A copy that is listed apart bounds the new direction and leaves the case as it was. Without one, all rows share in it.
  const wider = withCopyApart(fields, lower);
  const column = wider === lower ? drawVector(random, wider.rows.length) : filled(wider.rows.length, 0).with(-1, 1);
  const rows = whitenedRows(space, wider).map((row, i) => split(row, column[i] / float64.length(column)));
  const inputs = { ...mapGeometry(fields, wider.inputs, (x) => split(x)) };
  for (const { name, kind, value } of entriesOf<number>(fields, inputs)) {
    if (kind === "basis") inputs[name] = value?.toSpliced(axis, 0, drawVector(random, n));
  }
  const stretch = lower.stretch.toSpliced(axis, 0, lower.stretch[axis]);
  return shaken(random, fields, { ...wider, n, rows, stretch, inputs }, logUniform(random, 0.003, 0.1));
}
