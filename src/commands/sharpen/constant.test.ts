import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formula } from "../../claim/formula/formula.js";
import { certified } from "../../testing/cases.js";
import { scratch } from "../../testing/cli.js";
import { closedFormBetween } from "./closed-form.js";
import { placeOfWitness } from "./saved-witnesses.js";
import { sharpen } from "./sharpen.js";
import { constantSentence, risingSentence } from "./views/constant.js";

const ANYWHERE = { seed: 1, dim: null, rows: null, epsilon: null };
const sharpened = (text, limits = {}, evaluations = 500, onKnown?) =>
  sharpen(formula(text), { ...ANYWHERE, ...limits }, (made) => made < evaluations, onKnown);
const factor = "find least C in (0, inf); for x in P; then decrement(x) <= C * sqrt(n)";

test("the least factor on five rows is 2, and every value on the way has a witness that fails", () => {
  const known = [];
  const { constant, witness } = sharpened(factor, { dim: 1, rows: 5 }, 500, (result) => known.push(result));
  expect(constant).toMatchObject({ name: "C", refuted: "1.9999", unrefuted: "2", growth: null });
  expect(witness.formula).toContain("let C = 1.9999");
  expect(constantSentence(constant)).toBe("No C below 1.9999 works, by this proved case. 2 survived the search.");
  const witnesses = [...known.flatMap((result) => result.witness ?? []), witness];
  expect(witnesses.length).toBeGreaterThan(1);
  for (const stored of witnesses) expect(certified(stored).verdict).toBe("fails");
});

test.each([
  ["find largest T in (0, 1); for t in (0, 1); if t <= T; then t^2 <= 1 - t", "0.618", "(√5 − 1)/2"],
  ["find largest c in (-inf, 0); for t in (0, inf); then t * log(t) >= c", "-0.368", "−1/e"],
])("%s", (text, unrefuted, guess) => {
  expect(sharpened(text, { rows: 2 }).constant).toMatchObject({ unrefuted, guess });
});

test("where no constant works, it says what the value grows with", () => {
  const { constant } = sharpened(factor, { dim: 1 });
  expect(constant).toMatchObject({ unrefuted: null, growth: { with: "m", exponent: 0.5, isSteady: true } });
  expect(constantSentence(constant)).toContain("C must grow, about like m^0.50");
  const nearFacet = sharpened("find least C in (0, inf); for x in P; then f(x) <= C", { dim: 1, rows: 2 }, 200);
  expect(nearFacet.constant).toMatchObject({
    unrefuted: null,
    growth: { with: "facet", exponent: null, isSteady: true },
  });
});

test("slow growth towards a facet is seen behind a far larger value on many rows", () => {
  const text = "claim value-by-decrement; find least C in (0, inf); for x in P; then f(x) <= C * decrement(x)^2";
  expect(sharpened(text, { seed: 2 }, 1000).constant).toMatchObject({ unrefuted: null, growth: { with: "facet" } });
});

test("a constant that has settled is not taken to grow, though its best case has all the rows", () => {
  const text =
    "find least C in (0, inf); for x near omega; let eps = norm(x - omega, omega); if eps <= 1/6; then f(x) <= C * eps^2";
  // −ε − ln(1 − ε) is 0.563576·ε² at ε = 1/6.
  expect(sharpened(text, { dim: 1 }, 2000).constant).toMatchObject({ unrefuted: "0.564", growth: null });
});

test("a ratio that only the limit on rows has stopped comes with a warning, and one that has settled with none", () => {
  const rising = sharpened("claim loose; for x in P; then decrement(x) <= 10000", { dim: 1 }, 200);
  expect(risingSentence(rising)).toContain("still rising about like m^0.50");
  expect(sharpened("for x in P; then decrement(x) <= sqrt(m)", { dim: 1 }, 200).growth).toBeNull();
});

test("a claim that is not monotone in its unknown gets a message and no number", () => {
  const { constant, witness } = sharpened("find least C in (0, inf); then (C - 2)^2 <= 1", {}, 100);
  expect(constant).toMatchObject({
    refuted: null,
    unrefuted: null,
    problem: expect.stringContaining("not monotone in C"),
  });
  expect(witness).toBeNull();
});

test("a closed form is named only if it lies between the two values", () => {
  expect([closedFormBetween(1.3333, 1.3334), closedFormBetween(0.30686, 0.30685)]).toEqual(["4/3", "1 − ln 2"]);
  expect(closedFormBetween(0.683802, 0.683804)).toBeUndefined();
});

test.each(["for x in P; then decrement(x) <= 10", factor])("a better witness of %s keeps its file", (text) => {
  const [better, worse] = [5, 3].map((rows) => sharpened(text, { dim: 1, rows }, 200));
  const folder = scratch();
  mkdirSync(join(folder, "witnesses"));
  const placeBeside = (old, found) => {
    writeFileSync(join(folder, `witnesses/${old.id}.json`), JSON.stringify(old.witness));
    return placeOfWitness(folder, formula(text), found);
  };
  expect(placeBeside(better, worse)).toBe(`witnesses/${better.id}@latest.json`);
  expect(placeBeside(worse, better)).toBe(`witnesses/${better.id}.json`);
});
