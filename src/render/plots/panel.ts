import { plot, type PlotOptions } from "@observablehq/plot";
import { parseHTML } from "linkedom/worker"; // The same library as one file, which loads sooner.
import { escapeHtml } from "../html/html.js";
import { COLOR } from "./palette.js";

/** As much of a DOM node as is read here. */
interface SvgNode {
  /** "#text" for text. */
  readonly nodeName: string;
  readonly localName: string;
  readonly textContent: string;
  readonly attributes: Iterable<{ readonly name: string; readonly value: string }>;
  readonly childNodes: Iterable<SvgNode>;
}

/** Plot's names for its own groups. A panel is described as a whole instead. */
const UNWANTED = /^(aria-|class$)/;
const GEOMETRY = /^(d|transform|[cr]?[xy][12]?|r|width|height|viewBox)$/;
const DECIMAL = /-?\d+(\.\d+)?e-\d+|-?\d+\.\d+(?![\d.]*e)/g;
const SCRIPT = /([_^])\{([^{}]*)\}([^_^]*)/g;
const SCRIPT_SIZE = 0.75;
/** In ems of the surrounding text. */
const SHIFT = { "^": -0.36, _: 0.24 };

/** A tenth of a pixel cannot be seen, and longer numbers would double the size of a report. */
export function pixels(length: number): number {
  return Math.round(length * 10) / 10;
}

/** Escaped text in which ^{…} and _{…} become real superscripts and subscripts. */
export function labelMarkup(text: string): string {
  return escapeHtml(text).replace(SCRIPT, (_, kind: "^" | "_", script: string, rest: string) => {
    const raised = `<tspan dy="${SHIFT[kind] / SCRIPT_SIZE}em" font-size="${SCRIPT_SIZE}em">${script}</tspan>`;
    return raised + (rest && `<tspan dy="${-SHIFT[kind]}em">${rest}</tspan>`);
  });
}

/** About how wide a label is, since there is no font to measure. */
export function labelWidth(text: string, fontSize: number): number {
  return 0.54 * fontSize * text.replace(/[_^]\{|\}/g, "").length;
}

function attributeMarkup({ name, value }: { name: string; value: string }): string {
  const rounds = GEOMETRY.test(name) && !value.endsWith("em");
  return ` ${name}="${escapeHtml(rounds ? value.replace(DECIMAL, (x) => String(pixels(Number(x)))) : value)}"`;
}

/** What is inside a node, as short markup that is both HTML and XML. Plot's style sheet is left out. */
function svgMarkup({ childNodes }: SvgNode): string {
  const pieces = Array.from(childNodes, (node) => {
    const { localName } = node;
    if (node.nodeName === "#text") return labelMarkup(node.textContent);
    const inside = svgMarkup(node);
    if (localName === "style" || (localName === "g" && !inside)) return "";
    const attributes = [...node.attributes].filter(({ name }) => !UNWANTED.test(name)).map(attributeMarkup);
    return `<${localName}${attributes.join("")}${inside ? `>${inside}</${localName}>` : "/>"}`;
  });
  return pieces.join("");
}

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
function legend(entries: readonly LegendEntry[], width: number, fontSize: number): { markup: string; height: number } {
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
