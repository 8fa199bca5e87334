import type { Random } from "fast-check";
import { PreparedPolytope, QUICK_RUNGS } from "../../certify/prepared-polytope.js";
import { chance, drawOnce, logUniform, seedFrom } from "../../generators/draws.js";
import { drawPolytope } from "../../generators/families.js";
import { placePoint, type Distance } from "../../generators/points.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import { HARDSHIPS, type HardshipName } from "./hardships.js";
import type { Operation } from "./operations.js";
import { toDoubles } from "./to-doubles.js";
import { FURTHEST, trialOf, type Trial } from "./trial.js";

export interface TrialOptions {
  readonly operation: Operation;
  readonly seed: number;
  readonly maxDim: number;
  /** Also draw problems that float64 cannot resolve. */
  readonly hard: boolean;
}

export interface DrawnTrial extends Trial {
  readonly hardship: HardshipName;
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
function hardshipAt(position: number, { operation, hard }: TrialOptions): HardshipName {
  const names = (Object.keys(HARDSHIPS) as HardshipName[]).filter(
    (name) => name !== "boundary" || operation === "center",
  );
  const turns = hard ? names : names.slice(2).flatMap((name, k) => [names[k % 2], name]);
  return turns[position % turns.length];
}

function attempt(random: Random, hardship: HardshipName, options: TrialOptions): DrawnTrial | undefined {
  const { operation, maxDim, hard } = options;
  const { levels, apply } = HARDSHIPS[hardship];
  const highest = levels[hard ? 1 : 0];
  const level = random.nextInt(Math.min(1, highest), highest);
  const body = drawPolytope(random, { maxDim, families: ["simplex", "box", "cuts"] });
  const { A, b, interior } = apply(body, level, random);
  const polytope = { A, b };
  const prepared = new PreparedPolytope(polytope, interior);
  const distance = hardship === "boundary" ? shortOfBoundary(2 ** -level) : drawDistance(random, operation);
  const v = withEnoughPrecision(
    prepared,
    (barrier) => placePoint(random, barrier, barrier.center(), distance),
    QUICK_RUNGS,
  );
  const problem = v && toDoubles({ polytope, inputs: { v } }, prepared);
  const trial = problem && trialOf(operation, problem);
  return trial && (hard || trial.resolvable) ? { ...trial, hardship, level } : undefined;
}

/** The problem at that position of a run. Low dimensions and levels are nearly always fit, so few draws are lost. */
export function drawTrial(position: number, options: TrialOptions): DrawnTrial {
  const hardship = hardshipAt(position, options);
  for (let draws = 0; ; draws++) {
    const trial = drawOnce((random) => attempt(random, hardship, options), seedFrom(options.seed, position, draws));
    if (trial) return trial;
  }
}
