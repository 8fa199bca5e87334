import { describe, expect, test } from "vitest";
import { Float64Barrier } from "../../barrier/float64-barrier.js";
import { reviveCase } from "../../formats/cases/case-json.js";
import { logAxis } from "./axes.js";
import { caseFigure } from "./case-figure.js";
import { figureSvg } from "./figure.js";
import { methodFigure } from "./method-figure.js";
import { COLOR } from "./palette.js";
import { CORNER, ellipse, levelSet, outline, PENTAGON } from "./plane.js";
import { ratioPlot } from "./charts.js";
import { labelMarkup } from "./panel.js";

const NOT_A_NUMBER = /NaN|Infinity|undefined/;

describe("the curves of a polygon", () => {
  const barrier = new Float64Barrier(PENTAGON, CORNER);

  test("the outline has its vertices", () => {
    const vertices = outline(barrier).map((vertex) => vertex.map((x) => Math.round(x * 1e6) / 1e6 + 0).join(" "));
    expect(vertices.sort()).toEqual(["0 0", "1.5 4.5", "11.4 2.2", "7 0", "9 7"]);
  });

  test("an ellipse keeps its distance", () => {
    const points = ellipse(barrier, [2, 1], 0.5);
    expect(points.length).toBeGreaterThan(8);
    for (const x of points) expect(barrier.distance(x, [2, 1], [2, 1])).toBeCloseTo(0.5, 10);
  });

  test.each([1 / 54, 3])("f is %f on that level set", (level) => {
    const points = levelSet(barrier, level);
    expect(points.length).toBeGreaterThan(8);
    for (const x of points) expect(barrier.f(x)).toBeCloseTo(level, 4);
  });
});

describe("a logarithmic axis", () => {
  const labels = (...args: Parameters<typeof logAxis>) => {
    const { ticks, tickFormat } = logAxis(...args) as { ticks: number[]; tickFormat: (x: number) => string };
    return ticks.toSorted((a, b) => a - b).map(tickFormat);
  };

  test("covers whole decades", () => {
    expect(labels([0.03, 20])).toEqual(["10^{−2}", "0.1", "1", "10", "10^{2}"]);
    expect(labels([1])).toEqual(["0.1", "1"]);
  });

  test("marks an end that hides values", () => {
    expect(labels([0, 1e300], { within: [-2, 2] })).toEqual(["≤10^{−2}", "0.1", "1", "10", "≥10^{2}"]);
  });
});

describe("the plot of lhs/rhs", () => {
  const sample = (epsilon: number, ratio: number) => ({ epsilon, ratio, n: 1, fails: ratio > 1 });
  const dots = (markup: string, color: string) => {
    const path = new RegExp(`<path(?=[^>]*stroke="${color}")[^>]* d="([^"]*)"`).exec(markup)![1];
    return [...path.matchAll(/M(\d+) (\d+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
  };

  test("shows every ratio from 0 to 1e300, with failures above and in red", () => {
    const { markup, height } = ratioPlot("a", [sample(1e-9, 0), sample(1e-5, 0.5), sample(1e300, 1e300)])!;
    const [[zero, half], [huge]] = [dots(markup, COLOR.blue), dots(markup, COLOR.red)];
    expect(markup).not.toMatch(NOT_A_NUMBER);
    expect([0, huge.y, half.y, zero.y, height]).toSatisfy((ys: number[]) => ys.slice(1).every((y, k) => y > ys[k]));
    expect(zero.x).toBeLessThan(half.x);
  });

  test("is left out if no case has a place in it", () => {
    expect(ratioPlot("a", [])).toBeUndefined();
    expect(ratioPlot("a", [sample(0, 1)])).toBeUndefined();
  });
});

describe("the picture of a case", () => {
  const picture = (A: unknown, b: unknown, x: unknown[], y: unknown[]) =>
    caseFigure(reviveCase({ claim: "lemma-2.3", polytope: { A, b }, x, y, xi: y } as never));
  const interval = [[1], [-1]];
  const triangle = JSON.parse("[[1, 0], [0, 1], [-1, -1]]");

  test.each([
    ["an interval", interval, [0, -5], [1], [2]],
    ["a point at its very end", interval, [0, -5], ["1e-200"], [2]],
    ["a lopsided interval", [[1], ...Array(99).fill([-1])], [0, ...Array(99).fill(-100)], [1], [2]],
    ["a triangle", triangle, [0, 0, -5], [1, 1], [2, 1]],
    ["a tiny triangle", triangle, [0, 0, "-5e-40"], ["1e-40", "1e-40"], ["2e-40", "1e-40"]],
  ])("draws %s", (_, A, b, x, y) => {
    const svg = figureSvg(picture(A, b, x, y)!);
    expect(svg).toContain("unit ball at x");
    expect(svg).not.toMatch(NOT_A_NUMBER);
  });

  test.each([
    ["three dimensions", JSON.parse("[[1,0,0], [0,1,0], [0,0,1], [-1,-1,-1]]"), [0, 0, 0, -5], [1, 1, 1], [1, 1, 2]],
    [
      "an interval between two doubles",
      interval,
      ["1e30", `-${10n ** 30n + 3n}`],
      [`${10n ** 30n + 1n}`],
      [`${10n ** 30n + 2n}`],
    ],
    ["a triangle past the largest double", triangle, [0, 0, "-5e400"], ["1e400", "1e400"], ["2e400", "1e400"]],
  ])("is left out for %s", (_, A, b, x, y) => {
    expect(picture(A, b, x, y)).toBeUndefined();
  });
});

test("a label's scripts return to the baseline, and its markup stays text", () => {
  expect(labelMarkup("<a_b>^{2}c")).toBe(
    '&lt;a_b&gt;<tspan dy="-0.48em" font-size="0.75em">2</tspan><tspan dy="0.36em">c</tspan>',
  );
});

test("a figure has the same bytes whatever was drawn before it", () => {
  const first = figureSvg(methodFigure());
  expect(figureSvg(methodFigure())).toBe(first);
  expect(first).not.toMatch(/ (id|class)=/);
});
