import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { centercheck, ROOT, scratch } from "../../testing/cli.js";

function sharpen(args: string, cwd = scratch()) {
  const file = (name: string) => readFileSync(join(cwd, "out", name), "utf8");
  return { ...centercheck(["sharpen", ...args.split(" "), "--out", "out"], { cwd }), file };
}

test("the same seed and evaluations give the same bytes on any number of threads", () => {
  const args = "lemma-2.3 eq-16 --rows 10 --seed 3 --evaluations 300 --json --jobs";
  const [one, two] = [sharpen(`${args} 1`), sharpen(`${args} 2`)];
  expect([one.status, two.status]).toEqual([0, 0]);
  expect(two.stdout).toBe(one.stdout);
  expect(two.file("sharpen.md")).toBe(one.file("sharpen.md"));
  expect(JSON.parse(one.file("sharpen.json"))).toEqual(one.json());
  expect(JSON.parse(one.file("witnesses/eq-16.json"))).toEqual(one.json().claims[1].witness);
});

test("a timed run prints the command that repeats it", () => {
  const timed = sharpen("theorem-1.2 --dim 3 --rows 20 --epsilon 1/7 --seconds 0.2");
  const repeated = sharpen(/centercheck sharpen (.*)/.exec(timed.stdout)[1]);
  expect(repeated.stdout).toBe(timed.stdout);
  expect(repeated.file("sharpen.json")).toBe(timed.file("sharpen.json"));
});

test("a refuted claim of the user's exits 1, and one that never applies exits 3", () => {
  const cwd = scratch();
  writeFileSync(
    join(cwd, "own.mjs"),
    `import { defineClaim, interiorPoint } from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
    const own = (id, least) => defineClaim({
      id, statement: "f ≤ 1", expected: "true", inputs: { x: interiorPoint() },
      evaluate: ({ barrier, num }, { x }) => ({
        given: num.atMost(least, barrier.n), sides: () => ({ lhs: barrier.f(x), rhs: num.of(1) }),
      }),
    });
    export default [own("wrong", 1), own("never", 100)];`,
  );
  const wrong = sharpen("wrong --claims own.mjs --rows 8 --seed 1 --json", cwd);
  expect(wrong.status).toBe(1);
  expect(wrong.json().claims).toMatchObject([{ id: "wrong", refutes: true, n: 1, rows: 2 }]);
  const never = sharpen("never --claims own.mjs --evaluations 20", cwd);
  expect(never.status).toBe(3);
  expect(never.stdout).toContain("never: no case was found");
});

test.each([
  ["identities", "identities is an equality"],
  ["--dim 3 --rows 3", "at least 4 rows"],
  ["--epsilon 1e-200", "at least 1e-80"],
])("sharpen %s is refused", (args, message) => {
  const { status, stderr } = sharpen(args);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
