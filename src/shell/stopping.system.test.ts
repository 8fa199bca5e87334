import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { posixTest, ROOT, scratch, started, until } from "../testing/cli.js";

/** A folder with a module of two claims: "quick", which is false, and "endless", which leaves a file and then loops. */
function workshop() {
  const cwd = scratch();
  writeFileSync(
    join(cwd, "own.mjs"),
    `import { writeFileSync } from "node:fs";
    const loop = () => { writeFileSync("looping", ""); for (;;); };
    if (process.argv.includes("at-import")) loop();
    export default ({ defineClaim, interiorPoint }) => {
      const own = (id, sides) => defineClaim({
        id, statement: "f ≤ 1 \\x1b[2J\\u202e", expected: "open", inputs: { x: interiorPoint() },
        evaluate: (context, { x }) => ({ sides: () => sides(context, x) }),
      });
      return [own("quick", ({ barrier, num }, x) => ({ lhs: barrier.f(x), rhs: num.of(1) })), own("endless", loop)];
    };`,
  );
  const text = (name: string) => readFileSync(join(cwd, "reports/latest", name), "utf8");
  const saved = (name: string) => JSON.parse(text(name));
  const start = (line: string) => started([...line.split(" "), "--claims", "own.mjs"], cwd);
  return { text, saved, start, isLooping: () => existsSync(join(cwd, "looping")) };
}

posixTest("verify names a stuck claim unprompted, and a signal saves the run", async () => {
  const { start, saved, text } = workshop();
  const run = start("verify endless --jobs 1");
  await until(() => /claim "endless" may be stuck/.test(run.output.stderr));
  expect(await run.end("SIGTERM")).toBe(130);
  expect(saved("verify.json")).toMatchObject({ interrupted: true, claims: [{ outcome: "inconclusive" }] });
  const written = ["verify.md", "verify.html", "verify.json"].map(text).join() + run.output.stdout;
  expect(["\x1b", "\u202e"].filter((control) => written.includes(control))).toEqual([]);
});

posixTest("a second signal ends a process that is stuck in saving", async () => {
  const script = `import { stoppable } from "./dist/shell/signals.js";
    setInterval(() => {}, 1000);
    await stoppable((stop) => new Promise((done) => { stop.onabort = done; console.log("working"); }));
    console.log("saving");
    for (;;);`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT });
  let said = "";
  child.stdout.on("data", (text) => (said += text) && child.kill("SIGINT"));
  expect([(await once(child, "close"))[1], said]).toEqual(["SIGINT", "working\nsaving\n"]);
});

posixTest("a module that never finishes loading is named, and can be stopped", async () => {
  const run = workshop().start("verify at-import");
  await until(() => run.output.stderr.includes("Loading the claims of own.mjs"));
  expect(await run.end("SIGINT")).toBe("SIGINT");
});

posixTest("check keeps the results before a stuck case", async () => {
  const { start, isLooping } = workshop();
  const run = start("check - --jobs 1");
  const line = (claim: string) => `${JSON.stringify({ claim, polytope: { A: [[1], [-1]], b: [0, -2] }, x: [1] })}\n`;
  run.child.stdin.write(line("quick").repeat(30) + line("endless"));
  await until(isLooping);
  expect(await run.end("SIGINT")).toBe(130);
  expect(run.output.stdout).toContain("Interrupted after 30 cases: holds 30");
});

posixTest("sharpen saves what it found before a stuck claim", async () => {
  const { start, saved, isLooping } = workshop();
  const run = start("sharpen quick endless --rows 4 --seed 1 --jobs 1");
  await until(isLooping);
  expect(await run.end("SIGINT")).toBe(130);
  expect(saved("sharpen.json")).toMatchObject({ interrupted: true, claims: [{ refutes: true }, { witness: null }] });
  expect(saved("witnesses/quick.json").claim).toBe("quick");
});

posixTest("audit saves the runs that it made", async () => {
  const { start, saved } = workshop();
  const run = start("audit quick --runs 1e9 --seed 1 --jobs 1");
  await until(() => /Runs done: [1-9]/.test(run.output.stderr));
  expect(await run.end("SIGINT")).toBe(130);
  const { interrupted, runs } = saved("audit.json");
  expect([interrupted, runs > 0, runs < 1e9]).toEqual([true, true, true]);
});
