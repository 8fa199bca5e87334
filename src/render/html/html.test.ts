import { describe, expect, test } from "vitest";
import { CLAIMS } from "../../statements/index.js";
import { histogram } from "./histogram.js";
import { html, prose } from "./html.js";
import { typeset } from "./typeset.js";

describe("html", () => {
  test("escapes text, in elements and in attributes", () => {
    const text = `"><i x='&'>`;
    const escaped = "&quot;&gt;&lt;i x=&#39;&amp;&#39;&gt;";
    expect(html`<b title="${text}">${[text]}</b>`.markup).toBe(`<b title="${escaped}">${escaped}</b>`);
  });

  test("keeps its own markup and zeros, and drops what is absent", () => {
    expect(html`${[html`<br />`, 0, false, null, undefined]}`.markup).toBe("<br />0");
  });

  test("replaces characters that XML forbids or that reorder text", () => {
    expect(html`${"a\u0000b\u202ec"}`.markup).toBe("a\ufffdb\ufffdc");
  });
});

test.each([
  ["‖x‖_ω < 1e-8.", "‖x‖<sub>ω</sub> &lt; 10<sup>−8</sup>."],
  ["2.99e+22, 1e4", "2.99×10<sup>22</sup>, 10<sup>4</sup>"],
  ["my_file 1e-8.json run-1e5 a/2e3", "my_file 1e-8.json run-1e5 a/2e3"],
])("prose sets %s", (text, markup) => {
  expect(prose(text).markup).toBe(markup);
});

test("a histogram leaves a gap for a class with no case", () => {
  const { markup } = html`${histogram({ "1e-1": 10, "1e-4": 5 }, Math.log10).html}`;
  expect(markup).toContain('d="M12 14v-7M84 14v-14"');
});

describe("typeset", () => {
  test.each(CLAIMS)("sets $id as MathML", (claim) => {
    expect(typeset(claim).markup).toContain("<math");
  });

  test("keeps a formula whole if it cannot be split", () => {
    const { markup } = typeset({ statement: "plain", tex: String.raw`\left(a \implies b\right)` });
    expect(markup.match(/<math/g)).toHaveLength(1);
  });

  test("sets each line on its own, so that it can wrap", () => {
    const { markup } = typeset({
      statement: "plain",
      tex: String.raw`\begin{gathered} a \le b \\ c \le d \end{gathered}`,
    });
    expect(markup.match(/class="formula"/g)).toHaveLength(2);
    expect(markup).not.toContain("mtable");
  });

  test("keeps markup inside a formula as text", () => {
    const { markup } = typeset({ statement: "plain", tex: String.raw`\text{<script>alert(1)</script>}` });
    expect(markup).toContain("&lt;script&gt;");
    expect(markup).not.toContain("<script");
  });

  test.each([
    undefined,
    42,
    " ",
    String.raw`\frac{1`,
    String.raw`\nosuchcommand`,
    String.raw`\href{javascript:alert(1)}{x}`,
    String.raw`\includegraphics{picture.png}`,
    String.raw`\style{position:fixed}{x}`,
    String.raw`\ref{theorem-1.2}`,
    String.raw`\def\a{\a\a}\a`,
    String.raw`\def\a{${"x".repeat(200)}}${String.raw`\a`.repeat(200)}`,
    "x".repeat(5000),
    String.raw`a\kern-9000em b`,
    String.raw`a${String.raw`\kern-1em`.repeat(20)} b`,
    String.raw`\raisebox{-900em}{b}`,
    String.raw`\sqrt{${"x + ".repeat(40)}x}`,
  ])("falls back on the plain statement (%#)", (tex) => {
    expect(typeset({ statement: "a < b", tex: tex as string }).markup).toBe("<p>a &lt; b</p>");
  });
});
