import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CLAIMS } from "../../statements/index.js";
import { leavesOf } from "../condition.js";
import { formula, formulas, isFormula } from "./formula.js";
import { glossary, notationOf } from "./sentence.js";
import { source } from "./syntax.js";
import { CHOICES, FUNCTIONS } from "./words.js";

const tex = String.raw;
const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const INPUTS = "for x, y in P; for d, g in R^n; for u in R^m; for a, b, c, t, eps, mu, sigma, c1 in R; ";
const standard = (text) => formula(`${INPUTS}let z = ${text}; then 0 <= 1`).formula.split("\n").at(-2).slice(8);

test.each([
  [
    ["‖d‖_x", "||d||_x", "‖d‖ₓ", "‖ d ‖_{x}", tex`\|d\|_x`, tex`\left\lVert d \right\rVert_{x}`, tex`$\Vert d\Vert_x$`],
    "norm(d, x)",
  ],
  [["‖d‖_{newton(x)}", "‖d‖_(newton(x))", "‖d‖_newton(x)"], "norm(d, newton(x))"],
  [["‖d‖_x²", "‖d‖²_x", tex`\|d\|^2_x`, tex`\|d\|_x^{2}`], "norm(d, x)^2"],
  [["‖g‖*_x", "‖g‖_x^*", tex`\|g\|^{\ast}_{x}`], "dualnorm(g, x)"],
  [["‖u‖", "||u||", "‖u‖_2"], "length(u)"],
  [["‖u‖_∞ + ‖u‖_1", tex`\|u\|_\infty + \|u\|_{1}`, tex`\|u\|_{\infty} + ||u||_1`], "max(abs(u)) + sum(abs(u))"],
  [["|a|", tex`\lvert a \rvert`, tex`\bigl|a\bigr|`], "abs(a)"],
  [["||a| - |b||", "| |a|-|b| |"], "abs(abs(a) - abs(b))"],
  [["|2|a| - 1|", "|2|a|-1|"], "abs(2 * abs(a) - 1)"],
  [["|a|-2|b|"], "abs(a) - 2 * abs(b)"],
  [["|a| b |c|", tex`\left|a\right|b\left|c\right|`], "abs(a) * b * abs(c)"],
  [["|||d||_x - 1|", "|‖d‖_x − 1|"], "abs(norm(d, x) - 1)"],
  [["||d||_x||g||_y", "‖d‖_x‖g‖_y"], "norm(d, x) * norm(g, y)"],
  [["‖d‖_x(1 + ε)"], "norm(d, x) * (1 + eps)"],
  [["2 eps", "2ε", "2eps", tex`2\epsilon`, tex`2\;\varepsilon`, tex`2 \cdot \epsilon`], "2 * eps"],
  [["(2 + ε)ε"], "(2 + eps) * eps"],
  [["ε(1 + ε)²", tex`\epsilon\left(1+\epsilon\right)^2`], "eps * (1 + eps)^2"],
  [["σμ", tex`\sigma\mu`], "sigma * mu"],
  [["23√n ε²", tex`23\sqrt{n}\epsilon^2`, "23√(n)ε^2"], "23 * sqrt(n) * eps^2"],
  [["√m‖d‖_x"], "sqrt(m) * norm(d, x)"],
  [["λ(x, shifted(t)) + ∇F(x, shifted(u))ᵀd"], "decrement(x, shifted(t)) + dot(grad(x, shifted(u)), d)"],
  [["√n/2"], "sqrt(n) / 2"],
  [["ln(2)", "ln 2", tex`\ln 2`, tex`\log{2}`], "log(2)"],
  [["λ(x)", "lambda(x)", tex`\lambda(x)`], "decrement(x)"],
  [
    [
      "⟨∇F(x), d⟩",
      "∇F(x)ᵀd",
      "∇f(x)ᵀd",
      tex`\langle \nabla F(x), d \rangle`,
      tex`\nabla F(x)^Td`,
      tex`\nabla F(x)^{\mathsf T} d`,
    ],
    "dot(grad(x), d)",
  ],
  [["gᵀ∇²F(x)⁻¹g", tex`g^\top \nabla^2F(x)^{-1}g`], "dot(g, solve(x, g))"],
  [["t^{3}", "t³"], "t^3"],
  [[tex`\frac12 t`, tex`\tfrac{1}{2}t`], "1/2 * t"],
  [[tex`\frac{\epsilon^2}{1-\epsilon}\|d\|_y`], "eps^2 / (1 - eps) * norm(d, y)"],
  [[tex`\min\{a, c_1\}`, tex`\min(a, c_{1})`], "min(a, c1)"],
])("reads %j", (texts, plain) => {
  expect(texts.map(standard)).toEqual(texts.map(() => plain));
});

test.each([
  ["1/2 t", "(1/2) * t", "1 / (2 * t)"],
  ["ε²/2(1 − ε)", "(eps^2 / 2) * (1 - eps)", "eps^2 / (2 * (1 - eps))"],
  ["a/t(1 + t)", "(a / t) * (1 + t)", "a / (t * (1 + t))"],
  ["√2t", "sqrt(2) * t", "sqrt(2 * t)"],
  ["√t²", "sqrt(t)^2", "sqrt(t^2)"],
  ["ln 2 t", "log(2) * t", "log(2 * t)"],
  ["ln m/2", "log(m) / 2", "log(m / 2)"],
  ["a^2t", "a^2 * t", "a^(2 * t)"],
  ["2^t(1 + t)", "2^t * (1 + t)", "2^(t * (1 + t))"],
  ["gᵀd²", "dot(g, d)^2", "dot(g, d^2)"],
  ["|a|b|c|", "abs(a) b abs(c)", "abs(a abs(b) c)"],
  [tex`2\frac{1}{2}`, "2 * (1/2)", "2 + 1/2"],
])("refuses %s, with both readings", (text, ...readings) => {
  for (const reading of readings) {
    expect(() => standard(text)).toThrow(`"${reading}"`);
    expect(standard(reading)).toBeTypeOf("string");
  }
});

test.each([
  ["for all x in P, d in R^n; if n < 2 then n <= 1", "for x in P\nfor d in R^n\nif n < 2\nthen n <= 1"],
  ["forall t > 0, s <= 1: if t < 1, then s < 2.0.", "for t in (0, inf)\nfor s in (-inf, 1]\nif t < 1\nthen s < 2.0"],
  [tex`\forall x \in P, w \in \mathbb{R}^{m}; then 1 \le 2`, "for x in P\nfor w in R^m\nthen 1 <= 2"],
  ["∀ 0 < t ≤ 1; ∀w∈[0, ∞)ᵐ; then w >= 0", "for t in (0, 1]\nfor w in [0, inf)^m\nthen w >= 0"],
  ["then (1 < n or m < 2) and (2 < 3) or (1 + n) < 2", "then (1 < n or m < 2) and 2 < 3 or 1 + n < 2"],
  ["for all, if, find in R; then 2 if <= all find", "for all, if, find in R\nthen 2 * if <= all * find"],
  [
    "for lambda, center, f in R; then λ(1) + center(2) <= f(omega)",
    "for lambda, center, f in R\nthen lambda * 1 + center * 2 <= f(omega)",
  ],
])("reads the statements of %s", (text, plain) => {
  expect(formula(`claim c; ${text}`).formula).toBe(`claim c\n${plain}`);
  expect(formula(`claim c; ${plain}`).formula).toBe(`claim c\n${plain}`);
});

describe("a product", () => {
  function warned(text) {
    const warnings = [];
    return { statement: formula(INPUTS + text, undefined, (warning) => warnings.push(warning)).statement, warnings };
  }

  test.each(["·", " ", tex` \cdot `])("of vectors typed with %j gets a warning, and prints as ∘", (sign) => {
    const { statement, warnings } = warned(`then length(grad(x)${sign}d) <= 1`);
    expect(statement).toContain("‖∇F(x) ∘ d‖ ≤ 1");
    expect(warnings).toEqual([expect.stringMatching(/^line 1, column \d+: .*entry by entry; write dot/)]);
  });

  test("gets none when it is surely meant", () => {
    expect(warned("then g * d + g ∘ d <= t·d").warnings).toEqual([]);
  });

  test("gets one of its own when it looks like a call", () => {
    expect(warned("then u(t) <= t(1 + t)").warnings).toEqual([expect.stringContaining("this is u times t")]);
  });

  test("is not made of what reads as a transpose or as the decrement", () => {
    expect(() => warned("for T in R; then g^T d <= 1")).toThrow('"dot(g, d)" or "g^T * d"');
    expect(warned("let lambda = 2; then λ(x) <= λ(y - x)").warnings).toEqual([expect.stringContaining("decrement(x)")]);
  });
});

test.each([
  ["log2", "; write log(t) / log(2)"],
  ["det", "; write exp(logdet(x)) for the Hessian's"],
  ["sqr", "; write t^2"],
  ["minimiser", '; did you mean "minimizer"?'],
  ["nrom", '; did you mean "norm"?'],
  ["Log", '; did you mean "log"?'],
  ...["sin", "cot", "exp2", "log3", "expm", "maximizer", "logit", "centroid"].map((name) => [name, ""]),
])("suggests for %s nothing that means something else", (name, advice) => {
  expect(() => formula(`then ${name}(1) <= 1`)).toThrow(`unknown function "${name}"${advice}\n`);
});

test("different formulas print differently", () => {
  const printed = formulas(read("fixtures/faults/claims/same-text.claim")).map(({ statement }) =>
    statement.replace(/.*: /, ""),
  );
  expect(printed).toEqual([
    "‖d‖_x² ≤ 1.",
    "‖d‖_(x²) ≤ 1.",
    "if xq = 2, then x^q ≤ xq.",
    "2^(a + b) t ≤ 1.",
    "excursion(v) − k ≤ 1.",
  ]);
});

test("the glossary explains each word as it is printed", () => {
  const { syntax, checked } = formula("for v in P; let h(t) = t; then h(decrement(newton(v))) <= m");
  expect(glossary(syntax, checked).map(({ text, meaning }) => `${text}: ${meaning.slice(0, 20)}`)).toEqual([
    "x*: newton(v)",
    "newton(x): where one full Newto",
    "λ(x): the Newton decrement",
    "m: the number of rows",
  ]);
});

describe("a printed side can be pasted back", () => {
  /** Equal expressions of one claim are one term, so this compares meanings. */
  function expectSame(lines, plain, printed) {
    const [a, b] = formula(
      `${lines}\nlet plain = ${plain}\nlet pasted = ${printed}\nthen 0 <= 1`,
    ).checked.definitions.slice(-2);
    expect(b.term === a.term, `${printed} for ${plain}`).toBe(true);
  }

  test("in every claim that we ship", () => {
    const files = ["docs/examples/textbook.claim", "docs/examples/field.claim", "fixtures/literature.claim"];
    for (const claim of [...CLAIMS.filter(isFormula), ...files.flatMap((file) => formulas(read(file)))]) {
      const notation = notationOf(claim.checked);
      for (const key of ["text", "tex"]) {
        const lines = claim.syntax.statements.map((statement) => {
          const plain = source({ statements: [statement] });
          if (statement.kind === "let")
            return plain.replace(/= .*/, () => `= ${notation.expression(statement.value)[key]}`);
          if (!statement.conditions) return plain;
          const chains = leavesOf({ all: statement.conditions }).map(({ terms, relations }) =>
            terms.map((term, k) => `${notation.expression(term)[key]} ${relations[k] ?? ""}`).join(" "),
          );
          return `${statement.kind} ${chains.join(" and ")}`;
        });
        expect(source(formula(lines.join("\n")).syntax).replace(/.*\n/, "")).toBe(claim.formula.replace(/.*\n/, ""));
      }
    }
  });

  /** Names that are also letters of the printed forms, or print as something else. */
  const RIVALS = "x y q A T S k F f ln lambda e xf xq Ad q_v argmin_subspace center c1 c_1 nu2' long_name if".split(
    " ",
  );
  const LEAVES = {
    "R^n": ["v", "d", "omega", "newton(v)", "cycle(v, D)"],
    "R^m": ["u"],
    row: ["i"],
    basis: ["D"],
    subspace: ["subspace"],
    barrier: ["Q"],
  };
  const DECLARED =
    "for v in P; for d in R^n; for u in R^m; for t, eps in R; for i in rows; for D in bases; for subspace in subspaces\n" +
    "let Q = weighted(u); let phi(s) = s * s";

  /** A random expression of that type, made with every word of the table. */
  function expression(pick, type, depth, own) {
    const sub = (wanted) => `(${expression(pick, wanted, depth - 1, own)})`;
    const leaves = LEAVES[type] ?? ["2", "0.5", "3.", "1e-2", "t", "eps", "n", "m", "excursion(v, D)"];
    const leaf = () => pick([...leaves, ...Object.keys(own).filter((name) => own[name] === type)]);
    const calls = [...FUNCTIONS]
      .filter(([name, { gives }]) => !(name === "center" && own.center) && (CHOICES[gives] ?? [gives]).includes(type))
      .map(([name, { takes, gives, onAnyBarrier, mayOmitLast }]) => () => {
        const chosen = CHOICES[gives] ? type : pick(CHOICES.vector);
        const args = takes.map((wanted) => sub(CHOICES[wanted] ? chosen : wanted));
        if (mayOmitLast && pick([true, false])) args.pop();
        if (onAnyBarrier && pick([true, false, false, false])) args.push(sub("barrier"));
        return `${name}(${args.join(", ")})`;
      });
    const isOperand = CHOICES["number or vector"].includes(type);
    const operation = () => {
      const sides = pick([
        [type, type],
        [type, "number"],
        ["number", type],
      ]);
      return sides.map(sub).join(pick([..."+-**/^"]));
    };
    const others = [
      () => `-${sub(type)}`,
      () => `phi(${sub(type)})`,
      () => (type === "number" ? `${sub("R^m")}[i]` : leaf()),
    ];
    if (depth === 0 || (!isOperand && calls.length === 0)) return leaf();
    return pick(isOperand ? pick([[leaf], others, calls, calls, [operation], [operation]]) : [leaf, ...calls])();
  }

  test("in random formulas, as text and as TeX", () => {
    const rivals = fc.dictionary(fc.constantFrom(...RIVALS), fc.constantFrom("number", "R^n"), { maxKeys: 3 });
    const choices = fc.array(fc.nat(9999), { minLength: 200, maxLength: 200 });
    const property = fc.property(rivals, choices, (own, numbers) => {
      let next = 0;
      const pick = (options) => options[numbers[next++ % numbers.length] % options.length];
      const lines = [
        DECLARED,
        ...Object.entries(own).map(([name, type]) => `for ${name} in ${type === "R^n" ? type : "R"}`),
      ].join("\n");
      const plain = expression(pick, pick(["number", "number", "R^n", "R^m"]), 4, own);
      let checked;
      try {
        ({ checked } = formula(`${lines}\nlet plain = ${plain}\nthen 0 <= 1`));
      } catch (error) {
        fc.pre(!/exponent is past/.test(error.message));
        throw error;
      }
      const printed = notationOf(checked).expression(checked.definitions.at(-1).expression);
      expectSame(lines, plain, printed.text);
      expectSame(lines, plain, printed.tex);
    });
    fc.assert(property, { seed: 4, numRuns: 120 });
  });
});
