import { cell, dot, frame, type Markish, type RenderFunction } from "@observablehq/plot";
import { COLOR } from "./palette.js";

export type Point = readonly [x: number, y: number];

type PlotContext = Parameters<RenderFunction>[4];

function element({ document }: PlotContext, name: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

export function border(): Markish {
  return frame({ stroke: COLOR.faint });
}

/** Many dots as one path of round stroke ends, on whole pixels: a fifth of the bytes of as many circles. */
export function cloud(points: readonly Point[], color: string, diameter = 3.4): Markish {
  const render: RenderFunction = (index, _scales, values, _dimensions, context) => {
    const { x, y } = values as Record<"x" | "y", number[]>;
    const spots = new Set(Array.from(index, (i) => `M${Math.round(x[i])} ${Math.round(y[i])}h0`));
    return element(context, "path", {
      d: [...spots].join(""),
      stroke: color,
      "stroke-width": diameter,
      "stroke-linecap": "round",
      "stroke-opacity": 0.8,
    });
  };
  return points.length > 0 ? dot(points, { render }) : null;
}

/** Cells of one colour on two band scales, likewise as one path. */
export function tiles(points: readonly Point[], color: string): Markish {
  const render: RenderFunction = (index, { scales }, values, _dimensions, context) => {
    const { x, y } = values as Record<"x" | "y", number[]>;
    const [width = 0, height = 0] = [scales.x?.bandwidth, scales.y?.bandwidth];
    const d = Array.from(index, (i) => `M${x[i]} ${y[i]}h${width}v${height}h${-width}z`).join("");
    return element(context, "path", { d, fill: color });
  };
  return points.length > 0 ? cell(points, { render }) : null;
}

/** A mark's `render` option that cuts it at the frame. Plot's own `clip` numbers its ids by what was drawn before. */
export const clipped: RenderFunction = (index, scales, values, dimensions, context, next) => {
  const { marginLeft: x, marginTop: y } = dimensions;
  const [width, height] = [
    dimensions.width - x - dimensions.marginRight,
    dimensions.height - y - dimensions.marginBottom,
  ];
  const window = element(context, "svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` });
  window.append(next?.(index, scales, values, dimensions, context) ?? "");
  return window;
};
