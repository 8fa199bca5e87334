import { escapeHtml } from "../html/html.js";
import { escapeMarkdown } from "../table.js";
import { COLOR, THEME_CSS } from "./palette.js";
import type { Panel } from "./panel.js";

/** Panels under one caption. A page shows them inline; Markdown links to them as one SVG file. */
export interface Figure {
  /** The file's name, without folder or extension. */
  readonly name: string;
  /** What to see, in plain text. */
  readonly caption: string;
  readonly panels: readonly Panel[];
  /** Panels in a row of the SVG file. Default: 2. */
  readonly columns?: number;
}

const PADDING = 12;

/** The figure as a file. It paints its own paper, since the page around it need not follow the system's theme. */
export function figureSvg({ panels, caption, columns = 2 }: Figure): string {
  const pitch = panels[0].width + PADDING;
  const width = PADDING + Math.min(columns, panels.length) * pitch;
  const placed: string[] = [];
  let height = PADDING;
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns);
    row.forEach(({ markup }, k) => {
      placed.push(`<g transform="translate(${PADDING + k * pitch},${height})">${markup}</g>`);
    });
    height += Math.max(...row.map((member) => member.height)) + PADDING;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<desc>${escapeHtml(caption)}</desc>`,
    `<style>${THEME_CSS}</style>`,
    `<rect width="${width}" height="${height}" rx="6" fill="${COLOR.paper}"/>`,
    ...placed,
    "</svg>\n",
  ].join("\n");
}

function pathOf({ name }: Figure): string {
  return `plots/${name}.svg`;
}

/** Each figure's path in a report's folder, and its text. */
export function figureFiles(figures: readonly (Figure | undefined)[]): [path: string, svg: string][] {
  return figures.filter((figure) => figure !== undefined).map((figure) => [pathOf(figure), figureSvg(figure)]);
}

/** The picture and its caption as blocks of a Markdown file in the folder that holds `figureFiles`. */
export function figureMarkdown(figure: Figure | undefined): string[] {
  if (!figure) return [];
  return [`![${escapeMarkdown(figure.panels[0].description)}](${pathOf(figure)})`, escapeMarkdown(figure.caption)];
}

/** The figure with those of its panels that could be drawn; undefined if none could. */
export function figureOf(
  figure: Omit<Figure, "panels"> & { readonly panels: readonly (Panel | undefined)[] },
): Figure | undefined {
  const panels = figure.panels.filter((member) => member !== undefined);
  return panels.length > 0 ? { ...figure, panels } : undefined;
}
