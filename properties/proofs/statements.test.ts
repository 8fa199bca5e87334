// What can be checked without Coq. `npm run prove` does the rest.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { admissions, foreignAssumptions } from "../../scripts/prove/coq.js";
import { obligations } from "../../scripts/prove/obligations.js";
import { statement, statementsFile } from "../../scripts/prove/statements.js";
import { formula } from "../../src/claim/formula/formula.js";
import { CHECKED } from "../../src/statements/checked.js";
import { codedStatement, declarationOf, formulaStatement } from "../../src/statements/declaration.js";
import { CLAIMS, findClaim } from "../../src/statements/index.js";
import { proofOf } from "../../src/statements/proofs.js";

const read = (file) => readFileSync(new URL(file, import.meta.url), "utf8");
const sharp = findClaim("cycle-dimension-free");

test("each formula matches its committed statement (if not, run npm run prove)", () => {
  expect(statementsFile(CLAIMS)).toBe(read("Statements.v"));
});

test("each statement that a file declares is listed", async () => {
  const files = readdirSync(new URL("../../src/statements", import.meta.url));
  const modules = await Promise.all(files.map((file) => import(/* @vite-ignore */ `../../src/statements/${file}`)));
  const declared = modules.flatMap((module) => Object.values(module)).filter((value) => declarationOf(value));
  expect(declared.map(({ id }) => id).sort()).toEqual(CLAIMS.map(({ id }) => id).sort());
});

describe("the label of a proof", () => {
  test("is on the claims that are expected true, and no others (if not, run npm run prove)", () => {
    const expectedTrue = CLAIMS.filter(({ expected }) => expected === "true").map(({ id }) => id);
    expect(CLAIMS.filter(proofOf).map(({ id }) => id)).toEqual(expectedTrue);
    expect(Object.keys(CHECKED)).toEqual(CLAIMS.flatMap((claim) => proofOf(claim) ?? []));
    expect(() => obligations([{ ...sharp, id: "unproved" }])).toThrow(/unproved is expected true.*no theorem/);
  });

  test("names a theorem of each file, and each file has one", () => {
    const owed = obligations(CLAIMS);
    const files = readdirSync(new URL("theorems", import.meta.url)).filter((file) => file.endsWith(".v"));
    expect(owed.map(({ file }) => file).sort()).toEqual(files.map((file) => `theorems/${file}`).sort());
    for (const { file, theorem, statement } of owed) {
      expect(read(file)).toContain(`Theorem ${theorem} : ${statement.replace(/(\w+\.)+/, "")}.`);
      expect(admissions(read(file))).toEqual([]);
    }
  });

  test.each([
    ["the same text", "eps^2", "eps^2", "cycle_dimension_free"],
    ["another indentation", "    ", "\t", "cycle_dimension_free"],
    ["another conclusion", "eps^2", "eps^3", null],
    ["another hypothesis", "1/6", "1/5", null],
    ["another id", "claim cycle", "claim other", null],
  ])("is kept or lost at once with %s", (_, before, after, proof) => {
    const { text, group, theorem } = declarationOf(sharp);
    expect(text).toContain(before);
    expect(proofOf(formulaStatement({ group, theorem, formula: text.replaceAll(before, after) }))).toBe(proof);
  });

  test("is lost with another theorem, or with another statement for a claim that is code", () => {
    const { text, group } = declarationOf(sharp);
    expect(proofOf(formulaStatement({ group, theorem: "theorem_1_2", formula: text }))).toBeNull();
    const coded = { ...findClaim("lemma-3.1"), group, theorem: "lemma_3_1" };
    expect([coded, { ...coded, statement: "All is well." }].map(codedStatement).map(proofOf)).toEqual([
      "lemma_3_1",
      null,
    ]);
  });

  test("is never on a false, open or user's claim", () => {
    expect(proofOf(sharp)).toBe("cycle_dimension_free");
    const others = [findClaim("lemma-2.3"), findClaim("conjecture-cycle"), formula(sharp.formula), { ...sharp }];
    expect(others.map(proofOf)).toEqual([null, null, null, null]);
  });
});

describe("the generator", () => {
  const spell = (text) => statement(formula(`claim c; ${text}`));

  test.each([
    ["3 *", "0.9 *"],
    ["1/6", "1/5"],
    ["if eps <=", "if eps <"],
    ["eps^2", "eps^3"],
    ["v - omega, omega", "v - omega, v"],
  ])("tells %s from %s", (before, after) => {
    const changed = sharp.formula.replaceAll(" / ", "/").replaceAll(before, after);
    expect(statement(formula(changed))).not.toBe(statement(sharp));
  });

  test("keeps the brackets that matter", () => {
    expect(spell("for x in P; then n - (n - 1) <= (n^2)^3 / (n * (2/3)) - (0 - 2)^3 * n")).toContain(
      "INR n - (INR n - 1) <= (INR n ^ 2) ^ 3 / (INR n * (2 / 3)) - (-8) * INR n.",
    );
  });

  test("binds each minimiser once, under a name of its own", () => {
    expect(spell("for x_star, y in P; then norm(newton(y) - newton(x_star), y) <= length(newton(y))")).toContain(
      [
        "forall x_star', is_newton y x_star' ->",
        "forall x_star'', is_newton x_star x_star'' ->",
        "norm (x_star' - x_star'') y <= length x_star'.",
      ].join("\n  "),
    );
  });

  test("keeps a part's hypothesis out of the other parts", () => {
    expect(spell("for x in P; part a; if n < 2; then n <= 1; part b; then 0 <= n")).toContain(
      "(INR n < 2 ->\n   INR n <= 1) /\\\n  (0 <= INR n).",
    );
  });

  test.each(["for x in P; then n^0.5 <= n", "for x in P; then length(slacks(x)) <= n", "for t in R; then t <= t"])(
    "refuses what it cannot spell: %s",
    (text) => expect(() => spell(text)).toThrow(/no Coq spelling/),
  );
});

describe("what counts as unproved", () => {
  test("an admission anywhere but in a comment", () => {
    expect(admissions("(* Not\nAdmitted. *)\nLemma l : False.\nAdmitted.")).toEqual(["line 4: Admitted."]);
  });

  test("any assumption that the reals do not make", () => {
    const output =
      "Axioms:\nClassical_Prop.classic\n  : forall P, P \\/ ~ P\nSums.l : False\nloop is assumed to be guarded.\n";
    expect(foreignAssumptions(output)).toEqual(["Sums.l : False", "loop is assumed to be guarded."]);
  });
});
