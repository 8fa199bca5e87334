import { COLOR } from "./palette.js";
import { labelMarkup, labelWidth, pixels } from "./svg-markup.js";

export interface LegendEntry {
  readonly label: string;
  readonly color: string;
  readonly swatch: keyof typeof SWATCHES;
}

export const DASHES = "4 3";

const SWATCH_WIDTH = 18;
const GAP = 12;
const LINE_HEIGHT = 16;
const SWATCHES = {
  dot: (color: string) => `<circle cx="9" r="3" fill="${color}"/>`,
  ring: (color: string) => `<circle cx="9" r="3.5" fill="none" stroke="${color}" stroke-width="1.5"/>`,
  line: (color: string) => `<path d="M0 0h14" stroke="${color}" stroke-width="1.8"/>`,
  dashes: (color: string) => `<path d="M0 0h14" stroke="${color}" stroke-width="1.5" stroke-dasharray="${DASHES}"/>`,
  box: (color: string) => `<path d="M3-5h11v10h-11z" fill="${color}" stroke="${COLOR.faint}"/>`,
};

/** The entries in rows that fit the width. Plot's own legends are HTML, which an SVG file cannot hold. */
export function legend(
  entries: readonly LegendEntry[],
  width: number,
  fontSize: number,
): { markup: string; height: number } {
  let [x, row] = [0, 0];
  const pieces = entries.map(({ label, color, swatch }) => {
    const needed = SWATCH_WIDTH + labelWidth(label, fontSize);
    if (x > 0 && x + needed > width) [x, row] = [0, row + 1];
    const place = `translate(${pixels(x)},${(row + 0.5) * LINE_HEIGHT})`;
    x += needed + GAP;
    const text = `<text x="${SWATCH_WIDTH}" y="0.32em">${labelMarkup(label)}</text>`;
    return `<g transform="${place}">${SWATCHES[swatch](color)}${text}</g>`;
  });
  return { markup: pieces.join(""), height: entries.length > 0 ? (row + 1) * LINE_HEIGHT : 0 };
}
