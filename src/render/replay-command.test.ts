import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { replayCommand } from "./replay-command.js";

const WORDS = [
  "plain/file-1.json",
  "",
  "=out/case.json",
  "~",
  "a b",
  "it's $HOME `id` *",
  "for x in P # it's 100% \\n\nthen 1 != 2",
  "-a\tb\r\n1",
  '\x1b[2J \u202e ε 𝛚 $(id) )"',
];

test("a plain command has no quotes", () => {
  expect(replayCommand("check", "out/a.json", "--digits", "3")).toBe("npx centercheck check out/a.json --digits 3");
});

test.for(["sh", "dash", "bash", "zsh"])("%s reads each word back, from one printable line", (shell, { skip }) => {
  const line = replayCommand(...WORDS);
  expect(line).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  const { error, stdout } = spawnSync(shell, ["-c", `npx() { printf '%s\\0' "$@"; }; ${line}`], { encoding: "utf8" });
  skip(error !== undefined, `${shell} is not installed`);
  expect(stdout.split("\0")).toEqual(["centercheck", ...WORDS, ""]);
});
