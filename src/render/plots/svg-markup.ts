import { escapeHtml } from "../html/html.js";

/** As much of a DOM node as is read here. */
export interface SvgNode {
  /** "#text" for text. */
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
export function svgMarkup({ childNodes }: SvgNode): string {
  const pieces = Array.from(childNodes, (node) => {
    const { localName } = node;
    if (localName === "#text") return labelMarkup(node.textContent);
    const inside = svgMarkup(node);
    if (localName === "style" || (localName === "g" && !inside)) return "";
    const attributes = [...node.attributes].filter(({ name }) => !UNWANTED.test(name)).map(attributeMarkup);
    return `<${localName}${attributes.join("")}${inside ? `>${inside}</${localName}>` : "/>"}`;
  });
  return pieces.join("");
}
