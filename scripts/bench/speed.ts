// Times whole commands against the Hypothesis + mpmath baseline, on the baseline's own cases.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { centercheck, here, MAIN, PYTHON, rounded, scratch, show, timed, turns } from "../command.js";

const CASES = 2000;
const folder = scratch();

function repeated(text: string, times: number): string {
  const path = join(folder, `cases-${times}.jsonl`);
  writeFileSync(path, text.repeat(times));
  return path;
}

function againstBaseline(): string {
  const path = join(folder, "baseline.jsonl");
  const baseline = JSON.parse(
    timed(PYTHON, [here("bench/hypothesis_mpmath.py"), "theorem-1.2", `${CASES}`, "1", path]).stdout,
  ) as { cases: number; arithmeticSeconds: number };
  const text = readFileSync(path, "utf8");
  const base = baseline.cases / baseline.arithmeticSeconds;
  const rows: Record<string, object> = {
    "baseline, its arithmetic alone": { cases: baseline.cases, "cases/s": rounded(base), "× baseline": 1 },
  };
  // The short file is mostly start-up and warm-up; the long one shows the steady rate. Nothing is cached between cases.
  for (const [arithmetic, times] of [
    ["decimal", 1],
    ["float64", 25],
    ["certified", 1],
    ["certified", 25],
  ] as const) {
    const args = ["check", repeated(text, times), "--arithmetic", arithmetic, "--jobs", "1", "--json"];
    // Only this command is as short as a second.
    const count = arithmetic === "certified" && times === 1 ? 9 : 1;
    const { stdout, seconds } = turns(
      count,
      () => centercheck(...args),
      (run) => run.seconds,
    ).median;
    const cases = stdout.trim().split("\n").length;
    const label = `${arithmetic}${times > 1 ? `, the cases ${times} times` : ""}`;
    rows[label] = { cases, "cases/s": rounded(cases / seconds), "× baseline": rounded(cases / seconds / base) };
  }
  show("Theorem 1.2, n ≤ 6: check --jobs 1, start-up included", rows);
  return text;
}

function twoCores(text: string): void {
  const commands = {
    check: ["check", repeated(text, 150), "--json"],
    verify: ["verify", "--runs", "8000", "--seed", "1", "--arithmetic", "certified", "--out", join(folder, "out")],
  };
  const rows = Object.entries(commands).map(([name, args]): [string, object] => {
    const [one, two] = ["1", "2"].map((jobs) => centercheck(...args, "--jobs", jobs));
    // Idle cores would be our fault; busy ones with a low speed-up are slowing each other.
    const row = {
      "--jobs 1, s": rounded(one.seconds),
      "--jobs 2, s": rounded(two.seconds),
      "speed-up": rounded(one.seconds / two.seconds),
      "cores busy": rounded(two.cpuSeconds / two.seconds),
    };
    return [name, row];
  });
  show("Two cores against one", Object.fromEntries(rows));
}

function startUp(): void {
  const start = (...args: readonly string[]): number => timed(process.execPath, args).seconds;
  const { bare, help } = turns(
    21,
    () => ({ bare: start("-e", ""), help: start(MAIN, "--help") }),
    (turn) => turn.help / turn.bare,
  ).median;
  show("Start-up, median of 21", {
    "--help": { ms: rounded(1000 * help), "bare node, ms": rounded(1000 * bare), ratio: rounded(help / bare) },
  });
}

startUp();
twoCores(againstBaseline());
