import type { Random } from "fast-check";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, dot, type Vector } from "../arithmetic/rational/vectors.js";
import { polytopeOf, type Inequalities } from "../barrier/polytope.js";
import { PreparedPolytope, QUICK_RUNGS } from "../certify/prepared-polytope.js";
import { drawBasis } from "../generators/bases.js";
import { chance, drawOnce, logUniform, seedFrom, smallIntegers } from "../generators/draws.js";
import { drawPolytope } from "../generators/families.js";
import { placePoint, type Distance } from "../generators/points.js";
import { withEnoughPrecision } from "../generators/rounding.js";
import { InputError } from "../input-error.js";
import type { Operation } from "./operations.js";
import { toDoubles, type Problem } from "./problem.js";
import { FURTHEST, NEAR_FOR_A_CYCLE, trialOf, withFullAllowance, type Trial } from "./trial.js";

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
  own: { meaning: "nothing: your own polytope", levels: [0, 0], apply: (polytope) => polytope },
} satisfies Record<string, ProblemClass>;

export type ClassName = keyof typeof PROBLEM_CLASSES;

export interface TrialOptions {
  readonly operation: Operation;
  readonly seed: number;
  readonly maxDim: number;
  /** Also draw problems that float64 cannot resolve. */
  readonly hard: boolean;
  /** Keep to this polytope, which `ownInDoubles` gave: only the start is drawn. */
  readonly own?: PreparedPolytope;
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
  const furthest = operation.startsWith("cycle") ? NEAR_FOR_A_CYCLE : FURTHEST["newton-step"];
  const [least, most] = TELLING_EPSILON;
  const epsilon = far
    ? logUniform(random, furthest / 100, furthest)
    : logUniform(random, least, operation === "cycle" && chance(random, 0.75) ? most : furthest / 100);
  return () => epsilon;
}

/** The classes in turn. By default every other problem is plain or has a repeated row, where the allowance is least. */
function classAt(position: number, { operation, hard, own }: TrialOptions): ClassName {
  const names = (Object.keys(PROBLEM_CLASSES) as ClassName[]).filter((name) =>
    name === "boundary" ? operation === "center" && (hard || !own) : (name === "own") === (own !== undefined),
  );
  const turns = hard || own ? names : names.slice(2).flatMap((name, k) => [names[k % 2], name]);
  return turns[position % turns.length];
}

/** The trial of a problem, if a run with these options may send it. */
export function admitted(problem: Problem, { operation, hard, own }: TrialOptions): Trial | undefined {
  const trial = trialOf(operation, problem, own);
  if (!trial || hard || trial.resolvable) return trial;
  return own && withFullAllowance(trial);
}

function drawOfClass(random: Random, className: ClassName, level: number, maxDim: number): PreparedPolytope {
  const plain = drawPolytope(random, { maxDim, families: ["simplex", "box", "cuts"] });
  const { A, b, interior } = PROBLEM_CLASSES[className].apply(plain, level, random);
  return new PreparedPolytope(polytopeOf({ A, b }), interior);
}

function attempt(random: Random, className: ClassName, options: TrialOptions): DrawnTrial | undefined {
  const { operation, maxDim, hard, own } = options;
  const highest = PROBLEM_CLASSES[className].levels[hard ? 1 : 0];
  const level = random.nextInt(Math.min(1, highest), highest);
  const prepared = own ?? drawOfClass(random, className, level, maxDim);
  const distance = className === "boundary" ? shortOfBoundary(2 ** -level) : drawDistance(random, operation);
  const v = withEnoughPrecision(
    prepared,
    (barrier) => placePoint(random, barrier, barrier.center(), distance),
    QUICK_RUNGS,
  );
  if (!v) return undefined;
  const directions = operation === "cycle-point" && chance(random, 0.8) ? drawBasis(random, v.length) : undefined;
  const problem = toDoubles(operation, { polytope: prepared.polytope, inputs: { v, directions } }, prepared);
  const trial = problem && admitted(problem, options);
  return trial && { ...trial, className, level };
}

/** Of generated problems, those of low dimension and level are nearly always fit. A user's polytope may have none. */
const DRAWS_ON_OWN_POLYTOPE = 100;

/** The problem at that position of a run. */
export function drawTrial(position: number, options: TrialOptions): DrawnTrial {
  const { operation, seed, hard, own } = options;
  const className = classAt(position, options);
  for (let draws = 0; !own || draws < DRAWS_ON_OWN_POLYTOPE; draws++) {
    const trial = drawOnce((random) => attempt(random, className, options), seedFrom(seed, position, draws));
    if (trial) return trial;
  }
  const cause = hard
    ? "doubles are too coarse to hold an answer"
    : "rounding may leave a correct float64 solver fewer than two digits; the option hard sends it anyway";
  throw new InputError(`${operation} cannot be judged on this polytope: ${cause}`);
}
