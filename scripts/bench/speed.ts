// Times whole commands: start-up, `check` against a proved check on Arb, and two cores against one.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Random } from "fast-check";
import { Rational } from "../../src/arithmetic/rational/rational.js";
import { axes, zeros } from "../../src/arithmetic/rational/vectors.js";
import { Float64Barrier } from "../../src/barrier/float64-barrier.js";
import { polytopeOf } from "../../src/barrier/polytope.js";
import { polytopeToJson } from "../../src/formats/cases/case-json.js";
import { drawOnce, smallIntegers, uniform } from "../../src/generators/draws.js";
import { centercheck, here, MAIN, median, PYTHON, rounded, scratch, show, timed } from "../command.js";

const CASES = 2000;
const folder = scratch();

function repeated(text: string, times: number): string {
  const path = join(folder, `cases-${times}.jsonl`);
  writeFileSync(path, text.repeat(times));
  return path;
}

/** A case of Theorem 1.2: a simplex around 0 with up to three more rows, and a v within 1/6 of its centre. */
function drawCase(random: Random): object {
  const n = random.nextInt(1, 6);
  const cuts = Array.from({ length: random.nextInt(0, 3) }, () => smallIntegers(random, n, 9));
  const A = [...axes(n), zeros(n).map(() => Rational.of(-1)), ...cuts];
  const polytope = polytopeOf({ A, b: A.map(() => Rational.of(-random.nextInt(1, 50))) });
  const barrier = new Float64Barrier(polytope, zeros(n));
  const [omega, d] = [barrier.center(), barrier.num.vector(smallIntegers(random, n, 9))];
  const v = barrier.num.along(omega, (1e-5 + 0.1665 * uniform(random)) / barrier.norm(d, omega), d);
  return { claim: "theorem-1.2", polytope: polytopeToJson(polytope), v: v.map((entry) => entry.toFixed(14)) };
}

/** The short file is mostly start-up and warm-up; the long one shows the steady rate. Nothing is cached between cases. */
function againstArb(text: string): void {
  const rows = [1, 25].map((times): [string, object] => {
    const [path, cases] = [repeated(text, times), times * CASES];
    const { ours, arb } = median(
      times === 1 ? 5 : 1,
      () => ({
        ours: timed(process.execPath, [MAIN, "check", path, "--jobs", "1", "--json"]),
        arb: timed(PYTHON, [here("bench/arb_peer.py"), path]),
      }),
      (turn) => turn.ours.seconds / turn.arb.seconds,
    );
    // Ours exits with 0 only if every case is decided and none fails.
    if ((JSON.parse(arb.stdout) as { holds?: number }).holds !== cases) throw new Error(`Arb found ${arb.stdout}`);
    const ratio = rounded(ours.seconds / arb.seconds);
    return [`${cases} cases`, { "check, s": rounded(ours.seconds), "Arb, s": rounded(arb.seconds), ratio }];
  });
  show("Theorem 1.2, n ≤ 6: check --jobs 1 against Arb, start-up included", Object.fromEntries(rows));
}

function twoCores(text: string): void {
  const commands = {
    check: ["check", repeated(text, 50), "--json"],
    verify: ["verify", "--runs", "3000", "--seed", "1", "--arithmetic", "certified", "--out", join(folder, "out")],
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
  const { bare, help } = median(
    21,
    () => ({ bare: start("-e", ""), help: start(MAIN, "--help") }),
    (turn) => turn.help / turn.bare,
  );
  show("Start-up, median of 21", {
    "--help": { ms: rounded(1000 * help), "bare node, ms": rounded(1000 * bare), ratio: rounded(help / bare) },
  });
}

const text = drawOnce(
  (random) => Array.from({ length: CASES }, () => `${JSON.stringify(drawCase(random))}\n`).join(""),
  1,
);
startUp();
againstArb(text);
twoCores(text);
