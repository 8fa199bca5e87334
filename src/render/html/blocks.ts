import { printable } from "../../text.js";
import type { Figure } from "../plots/figure.js";
import type { Panel } from "../plots/panel.js";
import { html, Html, prose, type Content } from "./html.js";

/** A `Table` whose cells may also be markup. */
interface PageTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Content[])[];
  readonly textColumns?: number;
}

const COLUMNS_ON_A_PHONE = 4;

function phrase(content: Content): Content {
  return typeof content === "string" ? prose(content) : content;
}

export function section(heading: string, ...body: readonly Content[]): Html {
  return html`<section>
    <h2>${heading}</h2>
    ${body}
  </section>`;
}

export function subheading(text: string): Html {
  return html`<h4>${prose(text)}</h4>`;
}

/** Detail that a reader opens on demand. */
export function folded(summary: string, ...body: readonly Content[]): Html {
  return html`<details>
    <summary>${prose(summary)}</summary>
    ${body}
  </details>`;
}

/** Lines of a calculation. */
export function lines(texts: readonly string[]): Content {
  return texts.length > 0 && texts.map((text) => html`<div>${prose(text)}</div>`);
}

export function paragraph(text: string): Html {
  return html`<p>${prose(text)}</p>`;
}

export function bullets(sentences: readonly string[]): Html {
  return html`<ul>
    ${sentences.map((sentence) => html`<li>${prose(sentence)}</li>`)}
  </ul>`;
}

/** Names and their values. Those without a value are left out. */
export function facts(entries: readonly (readonly [name: string, value: Content])[]): Html {
  const known = entries.filter(([, value]) => value || value === 0);
  return html`<dl>
    ${known.map(
      ([name, value]) =>
        html`<dt>${prose(name)}</dt>
          <dd>${phrase(value)}</dd>`,
    )}
  </dl>`;
}

export function table({ header, rows, textColumns = 1 }: PageTable): Html {
  const kind = (j: number): Content => j < textColumns && new Html('class="text"');
  const isWide = header.length > COLUMNS_ON_A_PHONE;
  const line = (cells: readonly Content[]): Html =>
    html`<tr>
      ${cells.map((cell, j) => html`<td ${kind(j)} ${isWide && html`data-column="${header[j]}"`}>${phrase(cell)}</td>`)}
    </tr>`;
  return html`<div class="scroll" tabindex="0">
    <table ${isWide && new Html('class="cards"')}>
      <thead>
        <tr>
          ${header.map((name, j) => html`<th ${kind(j)}>${prose(name)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(line)}
      </tbody>
    </table>
  </div>`;
}

/** Side by side where there is room. */
export function columns(...items: readonly Content[]): Html {
  return html`<div class="columns">${items}</div>`;
}

export function inlinePanel({ width, height, description, markup }: Panel): Html {
  const drawing = new Html(markup);
  return html`<svg class="panel" viewBox="0 0 ${width} ${height}" role="img" aria-label="${description}">
    ${drawing}
  </svg>`;
}

export function inlineFigure(figure: Figure | undefined): Content {
  if (!figure) return undefined;
  const { panels, caption } = figure;
  return html`<figure>
    ${columns(panels.map(inlinePanel))}
    <figcaption>${prose(caption)}</figcaption>
  </figure>`;
}

/** Text that keeps its lines. */
export function listing(text: string): Html {
  return html`<pre>${text}</pre>`;
}

export function command(line: string): Html {
  return listing(printable(line));
}

/** A table whose first column holds ids, each linked to what `claimArticle` makes for it. */
export function claimTable(plain: PageTable): Html {
  return table({ ...plain, rows: plain.rows.map(([id, ...rest]) => [html`<a href="#${id}">${id}</a>`, ...rest]) });
}

/** One claim, folded under its id. The link's target is inside, so that following a link unfolds it. */
export function claimArticle(
  { id, tags, open }: { id: string; tags: Content; open: boolean },
  ...body: readonly Content[]
): Html {
  return html`<details class="claim" ${open && "open"}>
    <summary><b>${id}</b> ${tags}</summary>
    <div id="${id}">${body}</div>
  </details>`;
}

export function tag(text: string, tone?: "good" | "bad"): Html {
  return html`<span class="tag ${tone}">${prose(text)}</span> `;
}
