import { printable } from "../text.js";
import { html, Html, prose, type Content } from "./html/html.js";
import { figureMarkdown, type Figure } from "./plots/figure.js";
import type { Panel } from "./plots/panel.js";
import { escapeMarkdown, pipeTable } from "./table.js";

// A report is one outline of blocks, and each kind of block prints itself both ways. Every string is plain text.

export interface Report {
  /** The question that the report answers. */
  readonly title: string;
  /** A sentence or two that need no notation. */
  readonly answer: string;
  readonly blocks: Blocks;
  /** What was run. */
  readonly footer: string;
  /** For the page: our own code, never a user's text. */
  readonly script?: string;
}

/** `level` is that of a heading at this place: 2 at the top of a report. */
export interface Block {
  html(level: number): Content;
  /** Paragraphs, to be parted by blank lines. */
  markdown(level: number): readonly string[];
  /** Those that the Markdown links to. */
  readonly figures?: readonly Figure[];
}

/** Absent blocks, such as `false` from a condition, leave nothing. */
export type Blocks = Block | false | null | undefined | readonly Blocks[];

/** Words within a line. */
export type Phrase = string | { readonly html: Content; readonly markdown: string } | readonly Phrase[];

export function flatten(blocks: Blocks): Block[] {
  if (!blocks) return [];
  return "html" in blocks ? [blocks] : blocks.flatMap(flatten);
}

export function htmlOf(blocks: Blocks, level = 2): Content {
  return flatten(blocks).map((block) => block.html(level));
}

export function markdownOf(blocks: Blocks, level = 2): string[] {
  return flatten(blocks).flatMap((block) => block.markdown(level));
}

export function figuresOf(blocks: Blocks): Figure[] {
  return flatten(blocks).flatMap(({ figures = [] }) => figures);
}

function phraseHtml(phrase: Phrase): Content {
  if (typeof phrase === "string") return prose(phrase);
  return "html" in phrase ? phrase.html : phrase.map(phraseHtml);
}

function phraseMarkdown(phrase: Phrase): string {
  if (typeof phrase === "string") return escapeMarkdown(phrase);
  return "html" in phrase ? phrase.markdown : phrase.map(phraseMarkdown).join("");
}

/** `path` is relative to the report. */
export function link(text: string, path: string): Phrase {
  const href = path.split("/").map(encodeURIComponent).join("/");
  return { html: html`<a href="${href}">${prose(text)}</a>`, markdown: `[${escapeMarkdown(text)}](${href})` };
}

/** A word or two of standing, such as "refuted". */
export function tag(text: string, tone?: "good" | "bad"): Phrase {
  return { html: html`<span class="tag ${tone}">${prose(text)}</span>`, markdown: escapeMarkdown(text) };
}

export interface SectionOptions {
  /** The page shows only the title, until the reader opens it. */
  readonly folded?: boolean;
}

function heading(title: string, level: number): string {
  return `${"#".repeat(level)} ${escapeMarkdown(title)}`;
}

/** A section with no blocks is left out, title and caption too. */
export function section(title: string, caption: Phrase, blocks: Blocks, { folded }: SectionOptions = {}): Blocks {
  if (flatten(blocks).length === 0) return undefined;
  const body = [paragraph(caption), blocks];
  const tagAt = (level: number): Html => new Html(`h${Math.min(level, 4)}`);
  return {
    html: (level) =>
      folded
        ? html`<details>
            <summary>${prose(title)}</summary>
            ${htmlOf(body, level + 1)}
          </details>`
        : html`<section><${tagAt(level)}>${prose(title)}</${tagAt(level)}>${htmlOf(body, level + 1)}</section>`,
    markdown: (level) => [heading(title, level), ...markdownOf(body, level + 1)],
    figures: figuresOf(body),
  };
}

/** The section of one claim, which `claimTable` links to. The target is inside, so that following a link unfolds it. */
export function claimSection(
  id: string,
  tags: readonly (Phrase | false)[],
  blocks: Blocks,
  { folded }: SectionOptions = {},
): Block {
  const shown = tags.filter((each) => each !== false);
  return {
    html: (level) =>
      html`<details class="claim" ${!folded && "open"}>
        <summary><b>${id}</b>${shown.map((each) => [" ", phraseHtml(each)])}</summary>
        <div id="${id}">${htmlOf(blocks, level + 1)}</div>
      </details>`,
    markdown: (level) => [
      heading(id, level) + (shown.length > 0 ? `: ${shown.map(phraseMarkdown).join(", ")}` : ""),
      ...markdownOf(blocks, level + 1),
    ],
    figures: figuresOf(blocks),
  };
}

export function paragraph(text: Phrase): Blocks {
  return text !== "" && { html: () => html`<p>${phraseHtml(text)}</p>`, markdown: () => [phraseMarkdown(text)] };
}

export function bullets(items: readonly Phrase[]): Blocks {
  if (items.length === 0) return undefined;
  return {
    html: () =>
      html`<ul>
        ${items.map((item) => html`<li>${phraseHtml(item)}</li>`)}
      </ul>`,
    markdown: () => [items.map((item) => `- ${phraseMarkdown(item)}`).join("\n")],
  };
}

/** Names and their values. Those without a value are left out. */
export function facts(entries: readonly (readonly [name: string, value: Phrase | false | null | undefined])[]): Block {
  const known = entries.flatMap(([name, value]) => (value ? { name, value } : []));
  return {
    html: () =>
      html`<dl>
        ${known.map(
          ({ name, value }) =>
            html`<dt>${prose(name)}</dt>
              <dd>${phraseHtml(value)}</dd>`,
        )}
      </dl>`,
    markdown: () => [known.map(({ name, value }) => `- ${escapeMarkdown(name)}: ${phraseMarkdown(value)}`).join("\n")],
  };
}

/** A `Table` whose cells may be any phrases. */
interface PhraseTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Phrase[])[];
  readonly textColumns?: number;
}

const COLUMNS_ON_A_PHONE = 4;

function tableHtml({ header, rows, textColumns = 1 }: PhraseTable): Html {
  const kind = (j: number): Content => j < textColumns && new Html('class="text"');
  const isWide = header.length > COLUMNS_ON_A_PHONE;
  const cell = (phrase: Phrase, j: number): Html =>
    html`<td ${kind(j)} ${isWide && html`data-column="${header[j]}"`}>${phraseHtml(phrase)}</td>`;
  return html`<div class="scroll" tabindex="0">
    <table ${isWide && new Html('class="cards"')}>
      <thead>
        <tr>
          ${header.map((name, j) => html`<th ${kind(j)}>${prose(name)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${row.map(cell)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** On a phone, a table of more than four columns loses its header row, and each cell carries its column's name. */
export function table(contents: PhraseTable): Blocks {
  if (contents.rows.length === 0) return undefined;
  return {
    html: () => tableHtml(contents),
    markdown: () => [pipeTable({ ...contents, rows: contents.rows.map((row) => row.map(phraseMarkdown)) })],
  };
}

/** A table whose first column holds ids, each linked on the page to its `claimSection`. */
export function claimTable(contents: PhraseTable): Blocks {
  const linked = (id: Phrase): Phrase =>
    typeof id === "string" ? { html: html`<a href="#${id}">${id}</a>`, markdown: escapeMarkdown(id) } : id;
  return table({ ...contents, rows: contents.rows.map(([id, ...rest]) => [linked(id), ...rest]) });
}

/** Text that keeps its lines. Markdown indents it, since no character can end such a block. */
export function listing(text: string): Block {
  const lines = text.split("\n").map((line) => `    ${printable(line)}`.trimEnd());
  return { html: () => html`<pre>${text}</pre>`, markdown: () => [lines.join("\n")] };
}

/** A line to paste into a shell. */
export function command(line: string): Block {
  return { ...listing(line), html: () => html`<pre class="command">${line}</pre>` };
}

/** Side by side where there is room. */
export function columns(...blocks: readonly Blocks[]): Block {
  return {
    html: (level) => html`<div class="columns">${htmlOf(blocks, level)}</div>`,
    markdown: (level) => markdownOf(blocks, level),
    figures: figuresOf(blocks),
  };
}

function panelHtml({ width, height, description, markup }: Panel): Html {
  return html`<svg class="panel" viewBox="0 0 ${width} ${height}" role="img" aria-label="${description}">
    ${new Html(markup)}
  </svg>`;
}

/** Inline on the page, and a file in `plots/` for the Markdown. */
export function figure(shown: Figure | undefined): Blocks {
  if (!shown) return undefined;
  return {
    html: () =>
      html`<figure data-name="${shown.name}">
        <div class="columns">${shown.panels.map(panelHtml)}</div>
        <figcaption>${prose(shown.caption)}</figcaption>
      </figure>`,
    markdown: () => figureMarkdown(shown),
    figures: [shown],
  };
}

/** One claim's plot, on the page alone: a file for each would flood `plots/`. The Markdown has their `gallery`. */
export function plot(shown: Panel | undefined): Blocks {
  return shown && { html: () => panelHtml(shown), markdown: () => [] };
}

/** For the Markdown alone, the panels that the page shows with `plot`. */
export function gallery(shown: Figure | undefined): Blocks {
  return shown && { html: () => undefined, markdown: () => figureMarkdown(shown), figures: [shown] };
}

// What a stranger needs in order to read the first lines of any report.
export const OPENING =
  "The paper is Kojima, Megiddo and Mizuno, “A Conjugate Direction Method for Approximating the Analytic Center of a " +
  "Polytope” (1991). " +
  "A polytope P = {x : Ax ≥ b} has the barrier F(x) = −Σ ln(aᵢᵀx − bᵢ), which is least at its analytic centre ω. " +
  "‖ξ‖_x is the length of a vector ξ as the Hessian of F at x measures it. ε is the distance that a statement is " +
  "about, most often from ω, and lhs and rhs are its left and right sides. For a bound with ≥, lhs/rhs is turned over.";

/** The report as a Markdown file. `html/page.ts` makes its page. */
export function reportMarkdown({ title, answer, blocks, footer }: Report): string {
  const body = markdownOf([paragraph(answer), paragraph(OPENING), blocks, paragraph(footer)]);
  return `${[heading(title, 1), ...body].join("\n\n")}\n`;
}
