import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isOurPage, PAGES, reportPage, withLinks } from "../render/html/page.js";
import { figuresOf, reportMarkdown, type Report } from "../render/outline.js";
import { figureFiles } from "../render/plots/figure.js";
import { writeAtomically } from "./write-file.js";

/** Writes NAME.html. It links to our other pages in the folder, and they are given a link to it. */
export function writePage(folder: string, name: string, report: Report): void {
  const pathOf = (page: string): string => join(folder, `${page}.html`);
  const others = Object.keys(PAGES).flatMap((other) => {
    const text =
      other !== name && statSync(pathOf(other), { throwIfNoEntry: false })?.isFile()
        ? readFileSync(pathOf(other), "utf8")
        : "";
    return isOurPage(text) ? { other, text } : [];
  });
  const names = [name, ...others.map(({ other }) => other)];
  writeAtomically(pathOf(name), withLinks(reportPage(report), name, names));
  for (const { other, text } of others) {
    const linked = withLinks(text, other, names);
    if (linked !== text) writeAtomically(pathOf(other), linked);
  }
}

/** Writes NAME.html, NAME.md, and the SVG files that NAME.md links to. */
export function writeReport(folder: string, name: string, report: Report): void {
  for (const [path, svg] of figureFiles(figuresOf(report.blocks))) writeAtomically(join(folder, path), svg);
  writePage(folder, name, report);
  writeAtomically(join(folder, `${name}.md`), reportMarkdown(report));
}
