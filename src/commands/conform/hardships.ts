import type { Random } from "fast-check";
import { Rational } from "../../arithmetic/rational/rational.js";
import { along, dot, type Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import { smallIntegers } from "../../generators/draws.js";

// Each class strains a solver in one way, by a factor 2^level. Powers of two keep integer data exact in doubles, and
// one strain at a time shows which of them ends a solver's accuracy.

export interface Body extends Polytope {
  readonly interior: Vector;
}

interface Hardship {
  /** What the factor measures. */
  readonly meaning: string;
  /** The highest level by default, and under `hard`. */
  readonly levels: readonly [mild: number, hard: number];
  readonly apply: (body: Body, level: number, random: Random) => Body;
}

function twoTo(power: number): Rational {
  return power < 0 ? Rational.dyadic(1n, BigInt(-power)) : Rational.of(1n << BigInt(power));
}

function times(x: Vector, factor: Rational): Vector {
  return x.map((entry) => entry.mul(factor));
}

function withRows({ A, b, interior }: Body, rows: readonly Vector[], bounds: Vector): Body {
  return { A: [...A, ...rows], b: [...b, ...bounds], interior };
}

function resized({ A, b, interior }: Body, power: number): Body {
  return { A, b: times(b, twoTo(power)), interior: times(interior, twoTo(power)) };
}

function repeated(body: Body, level: number, random: Random): Body {
  const i = random.nextInt(0, body.A.length - 1);
  const copies = <T>(item: T): T[] => new Array<T>(2 ** level - 1).fill(item);
  return withRows(body, copies(body.A[i]), copies(body.b[i]));
}

function far({ A, b, interior }: Body, level: number, random: Random): Body {
  const shift = times(smallIntegers(random, interior.length, 1), twoTo(level));
  return { A, b: b.map((bound, i) => bound.add(dot(A[i], shift))), interior: along(interior, Rational.ONE, shift) };
}

function thin(body: Body, level: number, random: Random): Body {
  const normal = smallIntegers(random, body.interior.length, 2);
  const [middle, half] = [dot(normal, body.interior), twoTo(-level)];
  return withRows(body, [normal, times(normal, Rational.of(-1))], [middle.sub(half), middle.neg().sub(half)]);
}

function stretched({ A, b, interior }: Body, level: number, random: Random): Body {
  const j = random.nextInt(0, interior.length - 1);
  const rescaled = (x: Vector, power: number): Vector => x.with(j, x[j].mul(twoTo(power)));
  return { A: A.map((row) => rescaled(row, level)), b, interior: rescaled(interior, -level) };
}

function scaled({ A, b, interior }: Body, level: number, random: Random): Body {
  const factors = A.map(() => twoTo(level * random.nextInt(-1, 1)));
  return { A: A.map((row, i) => times(row, factors[i])), b: b.map((bound, i) => bound.mul(factors[i])), interior };
}

export const HARDSHIPS = {
  plain: { meaning: "small integers", levels: [0, 0], apply: (body) => body },
  repeated: { meaning: "copies of one row", levels: [4, 8], apply: repeated },
  far: { meaning: "distance from the origin", levels: [8, 44], apply: far },
  thin: { meaning: "1 / width of a slab", levels: [4, 40], apply: thin },
  stretched: { meaning: "units of one axis", levels: [6, 60], apply: stretched },
  scaled: { meaning: "scale of the rows", levels: [8, 60], apply: scaled },
  small: { meaning: "1 / size of P", levels: [6, 60], apply: (body, level) => resized(body, -level) },
  large: { meaning: "size of P", levels: [4, 60], apply: resized },
  // This one strains v and not P, and only the centre may be asked for from there.
  boundary: { meaning: "1 / gap from v to a facet", levels: [7, 40], apply: (body) => body },
} satisfies Record<string, Hardship>;

export type HardshipName = keyof typeof HARDSHIPS;
