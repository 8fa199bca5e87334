import type { Random } from "fast-check";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, dot, type Vector } from "../arithmetic/rational/vectors.js";
import { polytopeOf, type Inequalities } from "../barrier/polytope.js";
import { PreparedPolytope, QUICK_RUNGS } from "../certify/prepared-polytope.js";
import { chance, drawOnce, logUniform, seedFrom, smallIntegers } from "../generators/draws.js";
import { drawPolytope } from "../generators/families.js";
import { placePoint, type Distance } from "../generators/points.js";
import { withEnoughPrecision } from "../generators/rounding.js";
import type { Operation } from "./operations.js";
import { toDoubles } from "./problem.js";
import { FURTHEST, trialOf, type Trial } from "./trial.js";

// Each class strains a solver in one way, by a factor 2^level. Powers of two keep integer data exact in doubles, and
// one strain at a time shows which of them ends a solver's accuracy.

interface PolytopeWithPoint extends Inequalities {
  readonly interior: Vector;
}

interface ProblemClass {
  /** What the factor measures. */
  readonly meaning: string;
  /** The highest level by default, and under `hard`. */
  readonly levels: readonly [mild: number, hard: number];
  readonly apply: (polytope: PolytopeWithPoint, level: number, random: Random) => PolytopeWithPoint;
}

function twoTo(power: number): Rational {
  return power < 0 ? Rational.dyadic(1n, BigInt(-power)) : Rational.of(1n << BigInt(power));
}

function times(x: Vector, factor: Rational): Vector {
  return x.map((entry) => entry.mul(factor));
}

function withRows({ A, b, interior }: PolytopeWithPoint, rows: readonly Vector[], bounds: Vector): PolytopeWithPoint {
  return { A: [...A, ...rows], b: [...b, ...bounds], interior };
}

function resized({ A, b, interior }: PolytopeWithPoint, power: number): PolytopeWithPoint {
  return { A, b: times(b, twoTo(power)), interior: times(interior, twoTo(power)) };
}

function repeated(polytope: PolytopeWithPoint, level: number, random: Random): PolytopeWithPoint {
  const i = random.nextInt(0, polytope.A.length - 1);
  const copies = <T>(item: T): T[] => new Array<T>(2 ** level - 1).fill(item);
  return withRows(polytope, copies(polytope.A[i]), copies(polytope.b[i]));
}

function far({ A, b, interior }: PolytopeWithPoint, level: number, random: Random): PolytopeWithPoint {
  const shift = times(smallIntegers(random, interior.length, 1), twoTo(level));
  return { A, b: b.map((bound, i) => bound.add(dot(A[i], shift))), interior: along(interior, Rational.ONE, shift) };
}

function thin(polytope: PolytopeWithPoint, level: number, random: Random): PolytopeWithPoint {
  const normal = smallIntegers(random, polytope.interior.length, 2);
  const [middle, half] = [dot(normal, polytope.interior), twoTo(-level)];
  return withRows(polytope, [normal, times(normal, Rational.of(-1))], [middle.sub(half), middle.neg().sub(half)]);
}

function stretched({ A, b, interior }: PolytopeWithPoint, level: number, random: Random): PolytopeWithPoint {
  const j = random.nextInt(0, interior.length - 1);
  const rescaled = (x: Vector, power: number): Vector => x.with(j, x[j].mul(twoTo(power)));
  return { A: A.map((row) => rescaled(row, level)), b, interior: rescaled(interior, -level) };
}

function scaled({ A, b, interior }: PolytopeWithPoint, level: number, random: Random): PolytopeWithPoint {
  const factors = A.map(() => twoTo(level * random.nextInt(-1, 1)));
  return { A: A.map((row, i) => times(row, factors[i])), b: b.map((bound, i) => bound.mul(factors[i])), interior };
}

export const PROBLEM_CLASSES = {
  plain: { meaning: "small integers", levels: [0, 0], apply: (polytope) => polytope },
  repeated: { meaning: "copies of one row", levels: [4, 8], apply: repeated },
  far: { meaning: "distance from the origin", levels: [8, 44], apply: far },
  thin: { meaning: "1 / width of a slab", levels: [4, 40], apply: thin },
  stretched: { meaning: "units of one axis", levels: [6, 60], apply: stretched },
  scaled: { meaning: "scale of the rows", levels: [8, 60], apply: scaled },
  small: { meaning: "1 / size of P", levels: [6, 60], apply: (polytope, level) => resized(polytope, -level) },
  large: { meaning: "size of P", levels: [4, 60], apply: resized },
  // This one strains v and not P, and only the centre may be asked for from there.
  boundary: { meaning: "1 / gap from v to a facet", levels: [7, 40], apply: (polytope) => polytope },
} satisfies Record<string, ProblemClass>;

export type ClassName = keyof typeof PROBLEM_CLASSES;

export interface TrialOptions {
  readonly operation: Operation;
  readonly seed: number;
  readonly maxDim: number;
  /** Also draw problems that float64 cannot resolve. */
  readonly hard: boolean;
}

export interface DrawnTrial extends Trial {
  readonly className: ClassName;
  readonly level: number;
}

/** Where an error of ε/100 exceeds both Theorem 1.2's 23√n ε² and the allowance. */
const TELLING_EPSILON = [2e-5, 2e-4] as const;

function shortOfBoundary(gap: number): Distance {
  return (t) => (1 - gap) / t.reduce((steepest, entry) => Math.max(steepest, -entry), 0);
}

/** Half the points test the first order of a method; the rest reach as far as the operation allows. */
function drawDistance(random: Random, operation: Operation): Distance {
  const far = chance(random, 0.5);
  if (far && operation === "center") return shortOfBoundary(random.nextInt(5, 95) / 100);
  const furthest = Math.min(FURTHEST[operation], 0.9);
  const [least, most] = TELLING_EPSILON;
  const epsilon = far
    ? logUniform(random, furthest / 100, furthest)
    : logUniform(random, least, operation === "cycle" && chance(random, 0.75) ? most : furthest / 100);
  return () => epsilon;
}

/** The classes in turn. By default every other problem is plain or has a repeated row, where the allowance is least. */
function classAt(position: number, { operation, hard }: TrialOptions): ClassName {
  const names = (Object.keys(PROBLEM_CLASSES) as ClassName[]).filter(
    (name) => name !== "boundary" || operation === "center",
  );
  const turns = hard ? names : names.slice(2).flatMap((name, k) => [names[k % 2], name]);
  return turns[position % turns.length];
}

function attempt(random: Random, className: ClassName, options: TrialOptions): DrawnTrial | undefined {
  const { operation, maxDim, hard } = options;
  const { levels, apply } = PROBLEM_CLASSES[className];
  const highest = levels[hard ? 1 : 0];
  const level = random.nextInt(Math.min(1, highest), highest);
  const plain = drawPolytope(random, { maxDim, families: ["simplex", "box", "cuts"] });
  const { A, b, interior } = apply(plain, level, random);
  const polytope = polytopeOf({ A, b });
  const prepared = new PreparedPolytope(polytope, interior);
  const distance = className === "boundary" ? shortOfBoundary(2 ** -level) : drawDistance(random, operation);
  const v = withEnoughPrecision(
    prepared,
    (barrier) => placePoint(random, barrier, barrier.center(), distance),
    QUICK_RUNGS,
  );
  const problem = v && toDoubles({ polytope, inputs: { v } }, prepared);
  const trial = problem && trialOf(operation, problem);
  return trial && (hard || trial.resolvable) ? { ...trial, className, level } : undefined;
}

/** The problem at that position of a run. Low dimensions and levels are nearly always fit, so few draws are lost. */
export function drawTrial(position: number, options: TrialOptions): DrawnTrial {
  const className = classAt(position, options);
  for (let draws = 0; ; draws++) {
    const trial = drawOnce((random) => attempt(random, className, options), seedFrom(options.seed, position, draws));
    if (trial) return trial;
  }
}
