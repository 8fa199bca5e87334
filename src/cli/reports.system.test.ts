import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, scratch } from "../testing/cli.js";

/** Runs a command in a new folder, and returns its page, its Markdown and its plots by name. */
function reportsOf(command: string, ...args: string[]) {
  const cwd = scratch();
  const { stderr } = centercheck([command, ...args, "--seed", "1", "--out", "out"], { cwd });
  const read = (name: string) => readFileSync(join(cwd, "out", name), "utf8");
  expect(existsSync(join(cwd, "out", `${command}.html`)), stderr).toBe(true);
  const names = existsSync(join(cwd, "out/plots")) ? readdirSync(join(cwd, "out/plots")).sort() : [];
  // The figure's script is code, in which words such as "undefined" belong.
  const [page, markdown] = [read(`${command}.html`).replace(/<script>[^]*<\/script>/, ""), read(`${command}.md`)];
  const plots = Object.fromEntries(names.map((name) => [name, read(`plots/${name}`)]));
  expect([...markdown.matchAll(/\]\(plots\/(.*)\)/g)].map(([, name]) => name).sort()).toEqual(names);
  for (const text of [page, ...Object.values(plots)])
    expect(text).not.toMatch(/="[^"]*(NaN|Infinity)|undefined|\[object/);
  return { page, markdown, plots };
}

const OF_AN_INEQUALITY = ["A counterexample to", "each dot is one", "Worst lhs"];

test("verify shows a counterexample with its picture and replay, in the same bytes each time", () => {
  const args = ["lemma-2.3", "--runs", "40", "--arithmetic", "certified"];
  const reports = reportsOf("verify", ...args);
  expect(Object.keys(reports.plots)).toEqual(["counterexample-lemma-2.3.svg", "method.svg", "verify-ratios.svg"]);
  expect(OF_AN_INEQUALITY.filter((words) => !reports.page.includes(words))).toEqual([]);
  expect(reports.page).toContain("lhs &gt; rhs");
  expect(reports.page).toContain("npx centercheck check counterexamples/lemma-2.3.json");
  expect(reportsOf("verify", ...args)).toEqual(reports);
});

test("verify leaves out what an equality has not", () => {
  const { page, plots } = reportsOf("verify", "identities", "--runs", "2");
  expect(Object.keys(plots)).toEqual(["method.svg"]);
  expect(page).toContain("<math");
  expect(OF_AN_INEQUALITY.filter((words) => page.includes(words))).toEqual([]);
  expect(page).not.toContain("float64 wrong");
});

test("an audit of one run has a map but no curves", () => {
  expect(Object.keys(reportsOf("audit", "lemma-2.2", "--runs", "1").plots)).toEqual(["audit-reliability.svg"]);
});

test("sharpen in one dimension plots only its progress", () => {
  const { page, plots } = reportsOf("sharpen", "corollary-2.5", "--dim", "1", "--evaluations", "50");
  expect(plots).toEqual({});
  expect(page.match(/<svg class="panel"/g)).toHaveLength(1);
});

test("no command's plots replace those of another in the same folder", () => {
  const flags = { verify: ["--runs", "40"], sharpen: ["--dim", "1", "--rows", "4"], audit: ["--runs", "15"] };
  const each = Object.entries(flags).map(([name, args]) => Object.keys(reportsOf(name, "lemma-2.3", ...args).plots));
  expect(each.map((names) => names.length)).not.toContain(0);
  expect(each.flat()).toEqual([...new Set(each.flat())]);
});
