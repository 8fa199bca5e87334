import { join } from "node:path";
import { reportPage } from "../render/html/page.js";
import { figuresOf, reportMarkdown, type Report } from "../render/outline.js";
import { figureFiles, type Figure } from "../render/plots/figure.js";
import { writeAtomically } from "./write-file.js";

/** Writes NAME.html, and the SVG files that NAME.md links to. */
export function writePage(folder: string, name: string, page: string, figures: readonly (Figure | undefined)[]): void {
  for (const [path, svg] of figureFiles(figures)) writeAtomically(join(folder, path), svg);
  writeAtomically(join(folder, `${name}.html`), page);
}

/** Writes NAME.html, NAME.md, and the SVG files that NAME.md links to. */
export function writeReport(folder: string, name: string, report: Report): void {
  writePage(folder, name, reportPage(report), figuresOf(report.blocks));
  writeAtomically(join(folder, `${name}.md`), reportMarkdown(report));
}
