import { readFileSync } from "node:fs";
import fc from "fast-check";
import temml from "temml";
import { describe, expect, test } from "vitest";
import { InputError } from "../../input-error.js";
import { CLAIMS, findClaim } from "../../statements/index.js";
import { formula, formulas, isFormula } from "./formula.js";
import { Notation } from "./notation.js";
import { parse } from "./parse.js";
import { expressionSource, source } from "./syntax.js";

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const KNOWN = [
  ...CLAIMS.filter(isFormula),
  ...formulas(read("docs/examples/textbook.claim")),
  ...formulas(read("fixtures/literature.claim")),
  ...formulas(read("fixtures/field.claim")),
];
const withoutPlaces = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) => (["at", "typed", "sign", "isLikeCall"].includes(key) ? undefined : value)),
  );
const render = (tex) => temml.renderToString(tex, { displayMode: true, throwOnError: true });

const NAMES = ["t", "eps", "c1", "x'", "long_name", "xf", "nu2'", "e"];
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 5, depthSize: "max" },
    fc.constantFrom("2", "0.5", ".5", "3.", "1e-2").map((text) => ({ kind: "number", text })),
    fc.constantFrom(...NAMES).map((name) => ({ kind: "name", name })),
    tie("expression").map((operand) => ({ kind: "negation", operand })),
    fc
      .tuple(fc.constantFrom("sqrt", "abs", "log", "exp"), tie("expression"))
      .map(([name, arg]) => ({ kind: "call", name, args: [arg] })),
    {
      weight: 5,
      arbitrary: fc
        .tuple(fc.constantFrom(..."+-*/^"), tie("expression"), tie("expression"))
        .map(([operator, left, right]) => ({ kind: "operation", operator, left, right })),
    },
  ),
}));

describe("printing and parsing", () => {
  test("round-trip on any expression, whose TeX is well formed", () => {
    const property = fc.property(expression, (tree) => {
      const [{ statements }] = parse(`let a = ${expressionSource(tree)}`);
      expect(withoutPlaces(statements[0].value)).toEqual(tree);
      render(new Notation(new Set(NAMES)).expression(tree).tex);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("round-trip on every claim that we ship", () => {
    for (const claim of KNOWN) {
      expect(withoutPlaces([...parse(claim.formula)])).toEqual([withoutPlaces(claim.syntax)]);
      expect(render(claim.tex)).toContain("<math");
    }
  });

  test.each([
    ["then −ε² · 2 ≤ ξ₁⁻¹", "then -eps^2 * 2 <= xi1^-1"],
    ["For t ∈ (−∞, 1]\r\nfor d in ℝⁿ ; for w in Rᵐ # a; b", "for t in (-inf, 1]\nfor d in R^n\nfor w in R^m"],
    ["then\u00a0((a))**2 == +(b*c)/(ω)", "then a^2 = b * c / omega"],
    ["then a - (b - c) >= (a^b)^c", "then a - (b - c) >= (a^b)^c"],
    ["claim a.b-2 expected true;;part x-1", "claim a.b-2\npart x-1"],
  ])("reads %j", (text, standard) => {
    expect(source(parse(text).next().value)).toBe(standard);
  });

  test("mangled text gives a claim or an error with its place, and never a crash", () => {
    const junk = fc.oneof(
      fc.constantFrom(..."()[],;#\n^-*/=<²⁻ⁿ'.0", " in ", " and ", "1e999", "part a\n", "constructor"),
      fc.constantFrom(..."|‖_√∇ᵀ⟨⟩∘{}\\$", " or ", " then ", "let h(t) =", "\\frac", "\\left|", "x*", "yⁿ", "A", "[i]"),
      fc.string({ unit: "binary", maxLength: 2 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(6), junk), { minLength: 1, maxLength: 3 });
    let accepted = 0;
    const property = fc.property(fc.constantFrom(...KNOWN.map((claim) => claim.formula)), edits, (text, changes) => {
      const mangled = changes.reduce(
        (now, [at, cut, added]) => now.slice(0, at % now.length) + added + now.slice((at % now.length) + cut),
        text,
      );
      let claims;
      try {
        claims = formulas(mangled);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^line \d+, column \d+: .*\n.*\n +\^$/);
        return;
      }
      for (const claim of claims) expect(formula(claim.formula).statement).toBe(claim.statement);
      accepted += claims.length;
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
    expect(accepted).toBeGreaterThan(0);
  });
});

describe("errors", () => {
  test("show the line, the column, a caret and a suggestion", () => {
    expect(() => formula("for x in P\n  then decremnt(x) <= 1")).toThrow(
      new InputError(
        'line 2, column 8: unknown function "decremnt"; did you mean "decrement"?\n  then decremnt(x) <= 1\n       ^',
      ),
    );
  });

  test.each([
    ["then omgea <= 1", /did you mean "omega"/],
    ["thn 1 <= 2", /did you mean "then"/],
    ["then toString <= valueOf(1)", /unknown name "toString"/],
    ["then constructor(1) <= 1", /unknown function/],
    ["then 2ⁿ⁻¹ <= 1", /write the whole exponent/],
    ["then 2²ⁿ <= 1", /write the whole exponent/],
    ["then 2² ^ 3 <= 1", /write the whole exponent/],
    ["then sum(x + slacks(x)) <= 1", /cannot join a vector of R\^n and a vector of R\^m/],
    ["then dot(x, slacks(x)) <= 1", /argument 2 of dot must be a vector of R\^n/],
    ["then max(x, 1) <= 1", /argument 1 of max must be a number/],
    ["then norm(x) <= 1", /takes 2 arguments/],
    ["then n 2 <= 1", /a product needs "\*"/],
    ["then x <= slacks(x)", /cannot be compared/],
    ["for S in subspaces; then S <= 1", /must be a number or a vector/],
    ["then slacks(x)[1] <= 1", /an index must be a row.*for i in rows/],
    ["for i in rows; then x[i] <= 1", /must be a vector of R\^m/],
    ["for u in R^m; for i in rows; then u_i <= 1", /write "u\[i\]"/],
    ["then mn <= 1", /write "m \* n"/],
    ["for t in R_+; then t <= 1", /found "R_"\n/],
    ["then x in x", /must be a barrier/],
    ["then n in (0, 1)", /for a range, write/],
    ["let Q = shifted(slacks(x)); for y in Q; then 1 <= 2", /with "if y in Q"/],
    ["let P = shifted(slacks(x)); then 1 <= 2", /P is the polytope/],
    ["then f(x, shifted(slacks(x))) <= 1", /f takes 1 argument, but/],
    ["let cut = 1; then F(x, cut(x, 1)) <= 1", /hides a function/],
    ["let h(t) = h(t - 1); then 1 <= 2", /cannot call itself/],
    ["let h(t) = s; then 1 <= 2", /unknown name "s"/],
    ["let h(t, t) = t; then 1 <= 2", /already defined/],
    ["let h(t) = t; then h(1, 2) <= t", /h takes 1 argument/],
    ["let h(t) = t; then h(1) <= t", /unknown name "t"/],
    ["let a = f(x); let f(t) = t; then 1 <= 2", /used above/],
    ["let length(t) = t; then ‖x‖ <= 2", /has redefined/],
    ["then ω(n) <= 1", /omega is the centre/],
    ["then |n <= 1", /do not pair up/],
    ["then n ∘ x <= 1", /joins two vectors/],
    ["for v in P; part a; let x2 = 1; then \\frac123 <= 1", /expected "{"/],
    [
      `let h0(t) = t; ${Array.from({ length: 60 }, (_, k) => `let h${k + 1}(t) = h${k}(t + 1) + h${k}(2t);`).join("")} then h60(n) <= 1`,
      /functions expanded/,
    ],
    [
      `let h0(t) = t; ${Array.from({ length: 300 }, (_, k) => `let h${k + 1}(t) = --h${k}(t);`).join("")} then h300(n) <= 1`,
      /limit of 200 operations/,
    ],
    [`then ${"√".repeat(1e5)}n <= 1`, /limit of 200 operations/],
    [`then ${"(".repeat(1e3)}1 <= 2`, /limit of 200 operations/],
    [`then ${"|n".repeat(1e4)} <= 1`, /do not pair up|ambiguous/],
    ["then min() <= 1", /takes 1 argument/],
    ["then 1 <= 2; if n < 2", /no "then" follows this "if"/],
    ["part a; part b; then 1 <= 2", /no "then" follows this part/],
    ["part a; then 1 <= 2; part a; then 1 <= 2", /already called "a"/],
    ["part a; let t = 1; then 1 <= 2; part b; then t <= 2", /unknown name "t"/],
    ["let n = 2; then 1 <= 2", /"n" is built in/],
    ["let x = 2; then 1 <= 2", /already defined/],
    ["for formula in P; then 1 <= 2", /a case file has its own use/],
    ["for t in (1, 1]; then 1 <= 2", /no number lies in/],
    ["for t in (0, n); then 1 <= 2", /must be a constant/],
    ["then 1 <= 2; claim a; then 1 <= 2", /before the first "claim" line/],
    ["let t = 1", /no "then" line/],
    ["then n^1001 <= 1", /limit of ±1000/],
    ["then 1e99999 <= 1", /past the limit/],
    [`then ${"(".repeat(1e5)}`, /limit of 200 operations/],
    [`then n${" + n".repeat(1e4)} <= 1`, /limit of 200 operations/],
    [`let a = ${"-".repeat(150)}n; then ${"-".repeat(150)}a <= 1`, /limit of 200 operations/],
    ["then 1 <= 2;".repeat(51), /limit of 50 conclusions/],
    ["if 1 <= 2;".repeat(2000), /limit of 10000 characters/],
  ])("%#: refuses what it cannot judge", (text, message) => {
    expect(() => formulas(`for x in P; ${text}`)).toThrow(message);
  });

  test("refuses two claims with one id, and none at all", () => {
    expect(() => formulas("claim a; then 1 <= 2\nclaim A; then 1 <= 2")).toThrow(/line 2, column 7: another claim/);
    expect(() => formulas("# nothing")).toThrow(/no claim/);
  });
});

test.each([
  ["theorem-1.2", "If ε = ‖v − ω‖_ω ≤ 1/6, then ‖yⁿ − ω‖_ω ≤ 23√n ε²."],
  ["lemma-2.1", "If ε = ‖x − y‖_y, then (1 − ε)‖ξ‖_x ≤ ‖ξ‖_y ≤ (1 + ε)‖ξ‖_x."],
  ["eq-14", "If ε = ‖x − ω‖_ω < 1, then |f(x) − ε²/2| ≤ ε³ / (3(1 − ε))."],
])("%s reads as in the paper", (id, statement) => {
  expect(findClaim(id).statement).toBe(statement);
});

test.each([
  ["for t in (0, 1]; then 1/2 * t <= (-t)^2 - -t", "For t ∈ (0, 1]: (1/2)t ≤ (−t)² − (−t)."],
  ["for d, step in R^n; then 0 <= dot(changes(d), changes(step))", "For d, step ∈ Rⁿ: 0 ≤ (Ad)ᵀchanges(step)."],
  ["for v, x in P; then f(newton(v)) <= f(x)", "f(newton(v)) ≤ f(x)."],
  ["then 1 <= n; if n > 1; let k = 2 * 3; then k <= m", "1 ≤ n. If n > 1, then k ≤ m, where k = 2·3."],
])("prints %s", (text, statement) => {
  expect(formula(text).statement).toBe(statement);
});

test.each([
  ["for x in P; then 0 <= 1", undefined],
  ["for x near omega; then 0 <= 1", { upTo: Infinity }],
  ["for x near omega within 3; if norm(x - omega, omega) < 1; then 0 <= 1", { upTo: 3 }],
  ["for x in P; if 1/2 >= norm(omega - x, omega); then 0 <= 1", { upTo: 0.5 }],
  ["for x in P; then 0 <= 1; if norm(x - omega, omega) < 1; then 0 <= 1", undefined],
  ["for y, x in P; if norm(x - y, x) < 1; then 0 <= 1", { anchor: "y", upTo: 1, eitherNorm: true }],
  ["for S in subspaces; for x near minimizer(S); then 0 <= 1", { anchor: "S", upTo: Infinity }],
  ["for x near omega; if decrement(x) <= 1/2; then 0 <= 1", { upTo: 1, eitherNorm: true }],
  ["for c in R^n; for x near central(c); then 0 <= 1", { anchor: expect.any(Function), upTo: Infinity }],
])("places x for %s", (text, near) => {
  expect(formula(text).inputs.x).toEqual({ kind: "point", near });
});
