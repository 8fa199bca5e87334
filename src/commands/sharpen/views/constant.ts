import { logAxis } from "../../../render/plots/axes.js";
import { linePlot } from "../../../render/plots/charts.js";
import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { COLOR } from "../../../render/plots/palette.js";
import type { Constant, Growth, SharpenedClaim } from "../result.js";

// Best constants and growth, in words that keep what is proved apart from what is not.

const SIZES = {
  m: { power: "m", trend: "with the number of rows m", axis: "rows m" },
  n: { power: "n", trend: "with the dimension n", axis: "dimension n" },
  facet: { power: "d", trend: "as a point nears a facet", axis: "share d of the distance to the facet" },
  epsilon: { power: "ε", trend: "as ε goes to 0", axis: "share of ε" },
} as const;

/** Such as "about like m^0.50". */
function rateOf({ with: size, exponent }: Growth): string {
  const { power, trend } = SIZES[size];
  if (exponent === null) return trend;
  const like = `about like ${power}^${exponent.toFixed(2)}`;
  return size === "facet" ? `${like} at distance d from a facet` : like;
}

function verdictOn({ name, direction, refuted, unrefuted, guess, growth }: Constant): string {
  const [harder, eases] = direction === "least" ? ["below", "grow"] : ["above", "shrink"];
  if (refuted === null)
    return `No value of ${name} was refuted${unrefuted === null ? "" : `, and even ${unrefuted} survived the search`}.`;
  const proved = `${name} ${harder} ${refuted} works, by this proved case.`;
  if (unrefuted !== null)
    return `No ${proved} ${unrefuted} survived the search.${guess ? ` A guess at the exact value: ${guess}.` : ""}`;
  if (!growth) return `No ${proved} No value is known to survive the search.`;
  const trend = growth.isSteady
    ? `No constant seems to work: ${name} must ${eases}, ${rateOf(growth)}.`
    : `The best ${name} is still moving at the limit of the search, ${rateOf(growth)}.`;
  return `${trend} That is evidence and not proof. No ${proved}`;
}

/** The answer to a `find` line. */
export function constantSentence(constant: Constant): string {
  return constant.problem ?? verdictOn(constant);
}

/** A warning against reading a constant off a ratio that only the search's limits have stopped. */
export function risingSentence({ id, growth }: SharpenedClaim): string | undefined {
  if (!growth) return undefined;
  const rising = `${id}: the witness sits at a limit of the search, and its ratio is still rising ${rateOf(growth)}.`;
  return `${rising} ${growth.isSteady ? "So no constant may work" : "So the worst case seems to be higher"}.`;
}

export function growthFigure(name: string, { id, growth: ofRatio, constant }: SharpenedClaim): Figure | undefined {
  const growth = constant?.growth ?? ofRatio;
  if (!growth) return undefined;
  const { points } = growth;
  const value = constant ? `the ${constant.direction} ${constant.name} so far` : "largest lhs / rhs";
  const values = points.map(([, y]) => y);
  const isWide = values.every((y) => y > 0) && Math.max(...values) > 3 * Math.min(...values);
  const plot = linePlot([{ points: points.map(([x, y]) => [x, y]), color: COLOR.blue }], {
    description: `How the best value for ${id} moves towards the limit of the search`,
    xLabel: SIZES[growth.with].axis,
    yLabel: value,
    x: { ...logAxis(points.map(([x]) => x)), reverse: growth.with === "facet" || growth.with === "epsilon" },
    y: isWide ? logAxis(values) : { inset: 8 },
    frameHeight: 150,
  });
  const caption =
    "Each dot is a proved case, on the way to the limit of the search. On two logarithmic axes a power is a straight line.";
  return figureOf({ name: `${name}-growth-${id}`, caption, panels: [plot] });
}
