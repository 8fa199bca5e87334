import { plot, type PlotOptions } from "@observablehq/plot";
import { parseHTML } from "linkedom/worker"; // The same library as one file, which loads sooner.
import { legend, type LegendEntry } from "./legend.js";
import { COLOR } from "./palette.js";
import { labelMarkup, labelWidth, svgMarkup, type SvgNode } from "./svg-markup.js";

/** One plot with its title, axis labels and legend, as the inside of an `<svg>`. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  /** For a reader who cannot see it. */
  readonly description: string;
  readonly markup: string;
}

/** In any text of a panel, ^{…} is a superscript and _{…} a subscript. */
export interface PanelOptions extends Pick<PlotOptions, "x" | "y" | "marks" | "marginLeft"> {
  readonly title?: string;
  readonly description: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly legend?: readonly LegendEntry[];
  /** Of the area inside the axes. */
  readonly frameHeight?: number;
}

/** Every panel is as wide as a small phone, so that figures wrap instead of shrinking their text. */
export const PANEL_WIDTH = 340;
export const MARGIN = { top: 8, right: 14, bottom: 22, left: 52 } as const;
export const FONT_SIZE = 11;
const FONT = 'font-family="Helvetica,Arial,sans-serif" text-anchor="middle"';
const TITLE_SIZE = 12.5;
const TITLE_HEIGHT = 20;
const LABEL_HEIGHT = 16;

const { document } = parseHTML("<html></html>");

/** The panel under a title. */
export function titled(title: string, untitled: Panel): Panel {
  const room = PANEL_WIDTH - 2 * MARGIN.top;
  const squeeze = labelWidth(title, TITLE_SIZE) > room ? ` textLength="${room}" lengthAdjust="spacingAndGlyphs"` : "";
  const look = `fill="${COLOR.ink}" ${FONT} font-size="${TITLE_SIZE}" font-weight="600"${squeeze}`;
  const heading = `<text x="${PANEL_WIDTH / 2}" y="14" ${look}>${labelMarkup(title)}</text>`;
  const markup = `${heading}<g transform="translate(0,${TITLE_HEIGHT})">${untitled.markup}</g>`;
  return { ...untitled, height: untitled.height + TITLE_HEIGHT, markup };
}

/** Draws with Observable Plot. Nothing in the result has an id or a generated name, so equal data give equal bytes. */
export function panel(options: PanelOptions): Panel {
  const { title, description, xLabel, yLabel, marks, frameHeight = 190 } = options;
  const { marginLeft = MARGIN.left } = options;
  const { top: marginTop, right: marginRight } = MARGIN;
  const plotHeight = marginTop + frameHeight + MARGIN.bottom;
  const axis = { label: null, tickSize: 3 };
  const drawing = plot({
    document,
    width: PANEL_WIDTH,
    height: plotHeight,
    marginTop,
    marginRight,
    marginBottom: MARGIN.bottom,
    marginLeft,
    x: { ...axis, ...options.x },
    y: { ...axis, ...options.y },
    marks,
  }) as unknown as SvgNode;

  const [middleX, middleY] = [(marginLeft + PANEL_WIDTH - marginRight) / 2, marginTop + frameHeight / 2];
  const legendTop = plotHeight + (xLabel ? LABEL_HEIGHT + 4 : 0);
  const key = legend(options.legend ?? [], PANEL_WIDTH - 2 * MARGIN.right, FONT_SIZE);
  const pieces = [
    svgMarkup(drawing),
    xLabel && `<text x="${middleX}" y="${plotHeight + FONT_SIZE}">${labelMarkup(xLabel)}</text>`,
    yLabel && `<text transform="translate(${FONT_SIZE},${middleY}) rotate(-90)">${labelMarkup(yLabel)}</text>`,
    key.markup && `<g transform="translate(${MARGIN.right},${legendTop})" text-anchor="start">${key.markup}</g>`,
  ];
  const look = `color="${COLOR.ink}" fill="currentColor" ${FONT} font-size="${FONT_SIZE}"`;
  const markup = `<g ${look}>${pieces.join("")}</g>`;
  const drawn = { width: PANEL_WIDTH, height: legendTop + key.height, description, markup };
  return title ? titled(title, drawn) : drawn;
}
