import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, ROOT, scratch } from "../../testing/cli.js";
import { formulas } from "./formula.js";

const FILE = join(ROOT, "fixtures/field.claim");

test.each(formulas(readFileSync(FILE, "utf8")))("$id, expected $expected, gets that outcome", ({ id, expected }) => {
  const flags = ["--claims", FILE, "--arithmetic", "certified", "--seed", "1", "--json"];
  const { json, stderr } = centercheck(["verify", id, ...flags], { cwd: scratch() });
  const [{ outcome, cases, ties }] = json().claims;
  expect(outcome, stderr).toBe(expected === "true" ? "unrefuted" : "refuted");
  if (expected === "true") expect(cases + ties).toBeGreaterThanOrEqual(150);
});
