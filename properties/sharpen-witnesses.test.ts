import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tightestPart } from "../src/certify/certify.js";
import { CLAIMS } from "../src/statements/index.js";
import { certified } from "../src/testing/cases.js";
import { ROOT } from "../src/testing/cli.js";

const report = JSON.parse(readFileSync(join(ROOT, "reports/sharpness.json"), "utf8"));

function witnessesIn(file: string) {
  const lines = readFileSync(join(ROOT, "fixtures/witnesses", file), "utf8").trim();
  return lines.split("\n").map((line) => JSON.parse(line));
}

function expectReplay(witness, { n, rows, ratio, refutes }) {
  const certificate = certified(witness, { digits: 8 });
  expect(certificate.verdict).toBe(refutes ? "fails" : "holds");
  expect(tightestPart(certificate).ratio / ratio).toBeCloseTo(1, 7);
  const { A, copies = A.map(() => 1) } = witness.polytope;
  expect([A[0].length, copies.reduce((sum, count) => sum + count)]).toEqual([n, rows]);
}

test("the sharpness table has every inequality, and Theorem 1.2 up to n = 16", () => {
  expect(report.claims.map(({ id }) => id)).toEqual(CLAIMS.filter(({ equality }) => !equality).map(({ id }) => id));
  expect(report.growth.map(({ n }) => n)).toEqual(Array.from({ length: 15 }, (_, k) => k + 2));
});

test.each(report.claims)("the witness of $id has the reported ratio", (entry) => {
  const [witness] = witnessesIn(`${entry.id}.json`);
  expect(witness.claim).toBe(entry.id);
  expect(entry.refutes).toBe(entry.expected === "false");
  expectReplay(witness, entry);
});

test("the witnesses of Theorem 1.2's growth have the reported error/ε²", () => {
  const witnesses = witnessesIn("growth.jsonl");
  report.growth.forEach((point, k) => expectReplay(witnesses[k], { ...point, ratio: point.constant, refutes: false }));
});

test("the witnesses of the attacks on the conjectures have the reported ratios", () => {
  const witnesses = witnessesIn("attacks.jsonl");
  expect(witnesses).toHaveLength(report.attacks.length);
  report.attacks.forEach((attack, k) => expectReplay(witnesses[k], attack));
});

test.each([
  ["no constant below 0.9674 works", "cycle-near-one.json", { n: 16, rows: 3000, ratio: 0.96746, verdict: "holds" }],
  ["1 fails if ε may reach 1/3", "cycle-one-third.json", { n: 12, rows: 1000, ratio: 1.00414, verdict: "fails" }],
])("for conjecture-cycle, %s", (_, file, { n, rows, ratio, verdict }) => {
  const [witness] = witnessesIn(file);
  const certificate = certified(witness, { digits: 8 });
  expect([certificate.verdict, tightestPart(certificate).ratio]).toEqual([verdict, expect.closeTo(ratio, 4)]);
  expect([witness.v.length, witness.polytope.copies.reduce((sum, count) => sum + count)]).toEqual([n, rows]);
});
