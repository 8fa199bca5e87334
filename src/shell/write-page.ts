import { join } from "node:path";
import { figureFiles, type Figure } from "../render/plots/figure.js";
import { writeAtomically } from "./write-file.js";

/** Writes NAME.html, and the SVG files that NAME.md links to. */
export function writePage(folder: string, name: string, page: string, figures: readonly (Figure | undefined)[]): void {
  for (const [path, svg] of figureFiles(figures)) writeAtomically(join(folder, path), svg);
  writeAtomically(join(folder, `${name}.html`), page);
}
