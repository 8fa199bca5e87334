import { html, Html, type Content } from "./html.js";
import { STYLE } from "./style.js";

export interface Page {
  readonly title: string;
  /** What was run. */
  readonly subtitle: Content;
  readonly body: Content;
}

/** Even if some text escaped its escaping, the browser would run nothing and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

/** A whole HTML file, with no script and nothing to fetch. */
export function page({ title, subtitle, body }: Page): string {
  const document = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title} · centercheck</title>
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <main>
          <header>
            <h1>${title}</h1>
            <p>${subtitle}</p>
          </header>
          ${body}
          <footer>
            Written by centercheck. The numbering and notation are those of Kojima, Megiddo and Mizuno’s 1991 paper on a
            conjugate direction method for the analytic centre of a polytope.
          </footer>
        </main>
      </body>
    </html>`;
  return `${document.markup}\n`;
}
