import type { Random } from "fast-check";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, axes, dot, zeros, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { SEARCH_LIMITS } from "../limits.js";
import { shearedAxes } from "./bases.js";
import { chance, logUniform, pick, powerOfTen, shuffled, smallIntegers } from "./draws.js";

// Every family starts from normals that span Rⁿ positively, so it is bounded whatever is added; and every row has a
// positive slack at one chosen point, so it has interior. Nothing is filtered.

/** A row, with its slack at the interior point. */
interface Facet {
  readonly normal: Vector;
  readonly slack: Rational;
}

interface Shape {
  readonly facets: readonly Facet[];
  /** Default: a point near the origin. */
  readonly interior?: Vector;
}

export interface GeneratedPolytope extends Polytope {
  readonly family: Family;
  /** A point inside it. */
  readonly interior: Vector;
}

function facet(random: Random, normal: Vector): Facet {
  return { normal, slack: Rational.of(Math.round(logUniform(random, 1, 50))) };
}

function scaled(x: Vector, factor: Rational): Vector {
  return x.map((entry) => entry.mul(factor));
}

function opposite(normal: Vector): Vector {
  return normal.map((entry) => entry.neg());
}

function frame(random: Random, n: number): Matrix {
  return chance(random, 0.3) ? axes(n) : shearedAxes(random, n);
}

function simplex(random: Random, n: number): Facet[] {
  const normals = frame(random, n);
  const last = normals.reduce((sum, normal) => along(sum, Rational.of(-random.nextInt(1, 3)), normal), zeros(n));
  return [...normals, last].map((normal) => facet(random, normal));
}

function box(random: Random, n: number): Facet[] {
  return frame(random, n).flatMap((normal) => [facet(random, normal), facet(random, opposite(normal))]);
}

/** A simplex with from `least` to `most` further rows. */
function cut(random: Random, n: number, least = 0, most = 2 * n): Facet[] {
  const cuts = Array.from({ length: random.nextInt(least, most) }, () => facet(random, smallIntegers(random, n)));
  return [...simplex(random, n), ...cuts];
}

/** Many copies of one row push ω up against the others, which is where the bounds are tightest. */
function lopsided(random: Random, n: number): Facet[] {
  const facets = cut(random, n, 0, n);
  return [...facets, ...new Array<Facet>(Math.round(logUniform(random, 2, 30))).fill(pick(random, facets))];
}

/** Squeezed between two close parallel rows, or along the axes, by up to 10⁹. */
function thin(random: Random, n: number): Facet[] {
  const facets = cut(random, n);
  if (chance(random, 0.5)) {
    const most = random.nextInt(1, 9);
    const squeeze = Array.from({ length: n }, () => powerOfTen(random, 0, most));
    return facets.map(({ normal, slack }) => ({ normal: normal.map((entry, j) => entry.mul(squeeze[j])), slack }));
  }
  const [normal, slack] = [smallIntegers(random, n), powerOfTen(random, -9, -2)];
  return [
    ...facets,
    { normal, slack },
    { normal: opposite(normal), slack: slack.mul(Rational.of(random.nextInt(1, 9))) },
  ];
}

function badlyScaled(random: Random, n: number): Facet[] {
  return cut(random, n).map(({ normal, slack }) => {
    const factor = powerOfTen(random, -12, 12);
    return { normal: scaled(normal, factor), slack: slack.mul(factor) };
  });
}

/** Some rows get a slightly tilted twin, facing the same way or the other. */
function nearlyParallel(random: Random, n: number): Facet[] {
  const facets = cut(random, n, 0, n);
  const twins = Array.from({ length: random.nextInt(1, n) }, () => {
    const { normal, slack } = pick(random, facets);
    const tilted = along(normal, powerOfTen(random, -12, -3), smallIntegers(random, n));
    return { normal: chance(random, 0.7) ? tilted : opposite(tilted), slack };
  });
  return [...facets, ...twins];
}

const SHAPES = {
  simplex: (random, n) => ({ facets: simplex(random, n) }),
  box: (random, n) => ({ facets: box(random, n) }),
  cuts: (random, n) => ({ facets: cut(random, n, 1, 3 * n) }),
  lopsided: (random, n) => ({ facets: lopsided(random, n) }),
  thin: (random, n) => ({ facets: thin(random, n) }),
  far: (random, n) => ({
    facets: cut(random, n),
    interior: scaled(smallIntegers(random, n), powerOfTen(random, 3, 12)),
  }),
  scaled: (random, n) => ({ facets: badlyScaled(random, n) }),
  parallel: (random, n) => ({ facets: nearlyParallel(random, n) }),
} satisfies Record<string, (random: Random, n: number) => Shape>;

export type Family = keyof typeof SHAPES;
export const FAMILIES = Object.keys(SHAPES) as readonly Family[];

export interface PolytopeOptions {
  /** Default: 1. */
  readonly minDim?: number;
  /** Default: 6. */
  readonly maxDim?: number;
  /** Default: all. */
  readonly families?: readonly Family[];
}

export function drawPolytope(random: Random, options: PolytopeOptions = {}): GeneratedPolytope {
  const { minDim = 1, maxDim = Math.max(minDim, 6), families = FAMILIES } = options;
  const n = random.nextInt(minDim, maxDim);
  const family = pick(random, families);
  const shape: Shape = SHAPES[family](random, n);
  const interior = shape.interior ?? (family === "thin" || chance(random, 0.5) ? zeros(n) : smallIntegers(random, n));
  const facets = shuffled(random, shape.facets);
  return {
    A: facets.map(({ normal }) => normal),
    b: facets.map(({ normal, slack }) => dot(normal, interior).sub(slack)),
    copies: facets.map(() => 1),
    family,
    interior,
  };
}

/** Copies for that many rows: of one, of half or of all of them, at any scale. */
export function drawCopies(random: Random, rows: number): number[] {
  const [share, some] = [pick(random, [0, 0.5, 1]), random.nextInt(0, rows - 1)];
  return Array.from({ length: rows }, (_, i) =>
    i === some || chance(random, share) ? Math.round(logUniform(random, 2, SEARCH_LIMITS.rows / rows)) : 1,
  );
}
