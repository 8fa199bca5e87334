import { rowCount } from "../../barrier/polytope.js";
import { drawOnce } from "../../generators/draws.js";
import { climberWith } from "../../search/climb/climber.js";
import { extremeFactors, prove, proveAs, type Climbed } from "../../search/climb/prove.js";
import { isAtGreatestLevel } from "../../search/climb/push.js";
import { wholeCopies, withCopiesToMove, type Space } from "../../search/climb/space.js";
import { heightOf, type Witness } from "../../search/witness.js";
import { bestByDimension } from "./best-cases.js";
import type { Growth } from "./result.js";

// A best case may be the best only because the search ends there. This looks at how it changed on the way to a limit.

type Point = Growth["points"][number];
type ValueOf = (witness: Witness) => number;

/** A value is still moving if its last step was more than this share of it. */
const MOVING = 5e-4;
/** No climb from a best case falls short by this much in the logarithm, so such a step is real. */
const STEEP = 0.5;
/** Two slopes on logarithmic axes are one exponent if they agree to this share, and are not smaller than that. */
const [AGREEMENT, LEAST_EXPONENT] = [0.1, 0.02];
/** Steps that keep this share of their size, as those of a logarithm do, add up to no limit. */
const STEADY = 0.8;
/** How many lower limits on the rows are tried, and the rows of a small polytope. */
const [FEWER_ROWS, SMALL_ROWS] = [2, 4];
/** The work of each further climb: this much, and that much for each n². */
const [BASE_WORK, WORK_PER_SQUARE] = [1.5e6, 3e4];
/** The highest dimension has few climbs, so a record in one above this share of it counts as at the limit. */
const HIGH = 0.7;

function isMoving(points: readonly Point[]): boolean {
  if (points.length < 2) return false;
  const [[, before], [, last]] = points.slice(-2);
  return Math.abs(last - before) > MOVING * Math.abs(last);
}

function growthFrom(variable: Growth["with"], points: readonly Point[]): Growth | undefined {
  if (!isMoving(points)) return undefined;
  if (points.length < 3) return { with: variable, exponent: null, isSteady: false, points };
  const [a, b, c] = points.slice(-3);
  const slope = (from: Point, to: Point): number => Math.log(to[1] / from[1]) / Math.log(to[0] / from[0]);
  const rise = (from: Point, to: Point): number => Math.abs(to[1] - from[1]) / Math.abs(Math.log(to[0] / from[0]));
  const last = slope(b, c);
  const fits = Math.abs(last) > LEAST_EXPONENT && Math.abs(slope(a, b) - last) < AGREEMENT * Math.abs(last);
  const exponent = fits ? Number(slope(a, c).toFixed(2)) : null;
  return { with: variable, exponent, isSteady: fits || rise(b, c) > STEADY * rise(a, b), points };
}

/** The cases that are higher than all before them. */
function records<Item extends { witness: Witness }>(items: readonly Item[]): Item[] {
  return items.filter(({ witness }, k) =>
    items.slice(0, k).every((earlier) => heightOf(earlier.witness) < heightOf(witness)),
  );
}

/** With the share of its distance from a facet, or from its anchor, that a point keeps. */
function towardsExtreme(space: Space, best: Climbed, valueOf: ValueOf): Growth | undefined {
  for (const [extreme, variable] of [
    ["approach", "facet"],
    ["contraction", "epsilon"],
  ] as const) {
    // A limit on ε contracts the points too, but that is the user's wish.
    if (best.realization[extreme] === 1 || (extreme === "contraction" && space.epsilon < Infinity)) continue;
    const cases = [1, ...extremeFactors(best)].flatMap((factor) => {
      const witness = proveAs(space, best.parameters, { ...best.realization, [extreme]: factor });
      return witness ? { factor, witness } : [];
    });
    const rising = cases.filter(({ witness }) => !witness.fails && !isAtGreatestLevel(witness));
    const growth = growthFrom(
      variable,
      rising.map(({ factor, witness }) => [factor, valueOf(witness)]),
    );
    if (growth && records(rising).at(-1) === rising.at(-1)) return growth;
  }
  return undefined;
}

/** The best case climbed again under another limit on its rows: with all its copies scaled, or only the most numerous. */
function underLimit(space: Space, { parameters }: Climbed, mostRows: number): Climbed | undefined {
  const other = { ...space, mostRows };
  const copies = wholeCopies(space, parameters);
  const [factor, most] = [mostRows / space.mostRows, Math.max(...copies)];
  const scaled = (count: number): number => (count === 1 ? 1 : Math.max(2, Math.round(factor * count)));
  const starts = [
    copies.map(scaled),
    copies.map((count) => (count >= Math.min(1, factor) * most ? scaled(count) : count)),
  ];
  const found = starts.slice(0, String(starts[0]) === String(starts[1]) ? 1 : 2).flatMap((start) => {
    const climber = climberWith(other, BASE_WORK + WORK_PER_SQUARE * parameters.n ** 2);
    const peak = climber.explore(withCopiesToMove(other, parameters, start));
    return (peak && prove(other, climber.polish(peak).parameters)) ?? [];
  });
  return found.sort((a, b) => heightOf(b) - heightOf(a)).at(0);
}

/**
 * With the most rows. A climb that falls short under a lower limit looks like growth too, so it counts only if a higher
 * limit gives a case that is proved better than another climb under the same one, or if the fall is steep.
 */
function growthWithRows(space: Space, best: Climbed, valueOf: ValueOf): Growth | undefined {
  const { mostRows } = space;
  if (2 * rowCount(best.instance.polytope) < mostRows) return undefined;
  const factor = Math.max(2, Math.round(mostRows ** (1 / 6)));
  const pointOf = (found: Climbed): Point => [rowCount(found.instance.polytope), valueOf(found)];
  const higher = underLimit(space, best, factor * mostRows);
  const beats = (other: Climbed | undefined): boolean =>
    !!higher && (!other || (heightOf(higher) > heightOf(other) && isMoving([pointOf(other), pointOf(higher)])));
  const rises = higher && beats(best) && beats(underLimit(space, best, mostRows));
  const points = [pointOf(best), ...(rises ? [pointOf(higher)] : [])];
  for (let k = 1, above = best, limit = mostRows; k <= FEWER_ROWS; k++) {
    const fewer = Math.round(limit / factor);
    const found =
      fewer > above.parameters.copies.length ? underLimit({ ...space, mostRows: limit }, above, fewer) : undefined;
    if (!found || heightOf(found) >= heightOf(above)) break;
    const change = Math.abs(Math.log(valueOf(found) / valueOf(above)));
    if (k === 1 && !rises && !(change > STEEP)) break;
    points.unshift(pointOf(found));
    [above, limit] = [found, fewer];
  }
  return growthFrom("m", points);
}

function growthWithDimension(bestCases: readonly Climbed[], highest: number, valueOf: ValueOf): Growth | undefined {
  const rising = records(bestCases.map((witness) => ({ n: witness.parameters.n, witness })));
  const isAtLimit = bestCases.at(-1)?.parameters.n === highest && (rising.at(-1)?.n ?? 0) > HIGH * highest;
  return isAtLimit
    ? growthFrom(
        "n",
        rising.map(({ n, witness }) => [n, valueOf(witness)]),
      )
    : undefined;
}

/** The limits that are the search's own, and so no part of the question. */
export interface OwnLimits {
  readonly rows: boolean;
  /** The highest dimension, if several were searched. */
  readonly dimension?: number;
}

/** Growth without end on one small polytope, which says more than growth with the size: no function of m and n would do. */
function onSmallPolytope(space: Space, valueOf: ValueOf): Growth | undefined {
  const small = { ...space, mostRows: Math.min(space.mostRows, SMALL_ROWS) };
  const found = drawOnce(
    (random) => bestByDimension(random, small, [1], climberWith(small, BASE_WORK / 2)),
    0,
  ).bestCases.at(0);
  const growth = found && towardsExtreme(small, found, valueOf);
  return growth?.isSteady ? growth : undefined;
}

/** What still moves the best case's value at a limit of the search. It is evidence, and proves nothing. */
export function growthOf(
  space: Space,
  best: Climbed,
  bestCases: readonly Climbed[],
  limits: OwnLimits,
  valueOf: ValueOf,
): Growth | null {
  const { rows, dimension } = limits;
  const extreme = towardsExtreme(space, best, valueOf);
  if (extreme) return extreme;
  // An unknown may grow on a small polytope, though far below its best value on a large one.
  const bySize =
    (rows ? growthWithRows(space, best, valueOf) : undefined) ??
    (dimension ? growthWithDimension(bestCases, dimension, valueOf) : undefined);
  return (dimension && (bySize ?? space.pushed) ? onSmallPolytope(space, valueOf) : undefined) ?? bySize ?? null;
}
