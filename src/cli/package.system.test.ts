import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../testing/cli.js";

// What a user gets: the package, built from a copy so that the checkout's dist is left alone, in a project of their own.

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
/** The settings of the npm and the vitest that run this file must not reach the user's. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|VITEST)|prefix$/.test(name)),
);
const JEST = ["jest@30", "jest-environment-jsdom@30"];
let home: string;
let tarball: string;

function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** The checkout's files as they stand, as a repository of their own. */
function copyOfCheckout(name: string) {
  const copy = join(home, name);
  for (const file of run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  return copy;
}

function newProject(name: string, ...packages: string[]) {
  const project = join(home, name);
  mkdirSync(project);
  run(project, "npm", "init", "-y");
  run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  return project;
}

const bin = (project: string, name: string, ...args: string[]) =>
  run(project, join(project, "node_modules/.bin", name), ...args);

function verify(project: string, ...args: string[]) {
  const { claims } = JSON.parse(
    bin(project, "centercheck", "verify", ...args, "--seed", "1", "--runs", "20", "--json"),
  );
  return claims.map(({ outcome }) => outcome);
}

beforeAll(() => {
  home = mkdtempSync(join(tmpdir(), "centercheck-"));
  const source = copyOfCheckout("source");
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  run(source, "npm", "pack", "--pack-destination", home);
  tarball = join(home, `centercheck-${manifest.version}.tgz`);
});

afterAll(() => rmSync(home, { recursive: true, force: true }));

describe("the tarball", () => {
  let project: string;

  beforeAll(() => {
    const versions = { ...manifest.dependencies, ...manifest.devDependencies };
    const tools = ["typescript", "vitest", "fast-check", "@types/node"].map((name) => `${name}@${versions[name]}`);
    project = newProject("from-tarball", tarball, ...tools, ...JEST);
    cpSync(join(project, "node_modules/centercheck/docs/examples"), project, { recursive: true });
  });

  test("verifies, on worker threads", () => {
    expect(verify(project, "lemma-2.3", "theorem-1.2", "--jobs", "2")).toEqual(["refuted", "unrefuted"]);
  });

  test("has every file and heading that its pages link to", () => {
    const root = join(project, "node_modules/centercheck");
    const pages = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
      /^(?!node_modules).*\.md$/.test(name),
    );
    const links = pages.flatMap((page) =>
      [...readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(
        ([, path, anchor]) => ({
          page,
          target: join(root, path ? join(dirname(page), path) : page),
          anchor,
        }),
      ),
    );
    const anchorsOf = (path: string) =>
      readFileSync(path, "utf8")
        .match(/(?<=^#+ ).*/gm)
        .map((heading) =>
          heading
            .toLowerCase()
            .replace(/[^\p{L}\d _-]/gu, "")
            .replaceAll(" ", "-"),
        );
    expect(links.length).toBeGreaterThan(50);
    expect(
      links.filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))),
    ).toEqual([]);
  });

  test.each(["README.md", "docs/tutorial.md"])("runs each command of %s, with the output that it shows", (page) => {
    const text = readFileSync(join(project, "node_modules/centercheck", page), "utf8");
    const blocks = [...text.matchAll(/^```sh\n([^`]*)```\n(?:\n```text\n([^`]*)```)?/gm)];
    let count = 0;
    for (const [, script, shown = ""] of blocks) {
      // The lines that start with npm build and test the checkout, which .ci/run does.
      const commands = script.match(/^(?!#|npm )(?:.*<<'END'\n[^]*?^END|.+)$/gm) ?? [];
      const output = commands.map((command) => {
        const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd: project, env, encoding: "utf8" });
        expect(status, `${command}\n${stdout}${stderr}`).toBe(/# exits with 1/.test(command) ? 1 : 0);
        return stdout;
      });
      for (const line of shown.split("\n")) if (line !== "…") expect(output.join("")).toContain(line);
      count += commands.length;
    }
    expect(count).toBeGreaterThan(4);
  });

  describe("prints commands that run when pasted", () => {
    const paste = (line: string, shell = "sh") =>
      spawnSync(shell, ["-c", line], { cwd: project, env, encoding: "utf8" });

    /** Runs the program, and gives the commands that it printed. A line of usage is none. */
    function printedBy(...args: string[]) {
      const program = join(project, "node_modules/.bin/centercheck");
      const { stdout, stderr } = spawnSync(program, args, { cwd: project, env, encoding: "utf8" });
      const commands = (stdout + stderr).match(/(npx )?centercheck (?!.*\[options\])[a-z]+\b.*/g) ?? [];
      expect(commands.length, stdout + stderr).toBeGreaterThan(0);
      return commands;
    }

    const TWO_LINES = "claim two-lines # it's a comment!\nfor x in P\nthen decrement(x) <= sqrt(m)";
    const STAYS = 'process.stdin.on("data", (s) =>\n console.log(JSON.stringify({ x: JSON.parse(s).v })))';

    test.each([
      [["verify", "lemma-2.3", "--out", "=out"], [1], "lemma-2.3 fails"],
      [["verify", "newton-decrement-halved", "--claims", "newton-decrement.mjs", "--out", "-it's $0"], [1], "fails"],
      [["sharpen", "--claim", TWO_LINES, "--seconds", "1"], [0], "two-lines"],
      [["audit", "corollary-2.5", "--runs", "60", "--out", "~"], [1, 0], "corollary-2.5"],
      [["conform", "center", "--out", "a b", "--", "node", "-e", STAYS], [1], "violates"],
    ])("after %j", ([name, ...args], statuses, words) => {
      const lines = printedBy(name, "--seed", "1", ...args);
      const expected = statuses.map((status) => ({ status, stdout: expect.stringContaining(words) }));
      for (const shell of ["sh", "zsh"]) expect(lines.map((line) => paste(line, shell))).toMatchObject(expected);
    });

    test("in each command's help, given the files that they name", () => {
      const prepared = paste(`set -e
        for name in polytope.ine cube.ine model.mps model.json; do cp "workshop.\${name#*.}" "$name"; done
        echo "for x in P; then decrement(x) <= sqrt(m)" > mine.claim
        cp node_modules/centercheck/reports/counterexamples/lemma-2.3.json counterexample.json
        cp counterexample.json cases.jsonl
        printf '#!/bin/sh\\nexec node solver.mjs cycle' > solver && chmod +x solver
        npx centercheck verify eq-14 --seed 1 --runs 5 --shard 1/1 --out shards/1`);
      expect(prepared.status, prepared.stderr).toBe(0);
      const names = bin(project, "centercheck", "--help").match(/(?<=^ {2})(?!help|npx)[a-z]+/gm);
      expect(names).toContain("merge");
      for (const line of new Set(
        [[], ...names.map((name) => [name])].flatMap((name) => printedBy(...name, "--help")),
      )) {
        const { status, stderr } = paste(line);
        expect(status, `${line}\n${stderr}`).toBe(line.includes(" check ") ? 1 : 0);
      }
    });
  });

  test("has examples that type-check strictly, its own declarations included", () => {
    const files = readdirSync(project).filter((file) => /\.m[jt]s$/.test(file));
    expect(files).toContain("with-vitest.test.mts");
    const options = [
      "--strict",
      "--noEmit",
      "--checkJs",
      "--skipLibCheck",
      "false",
      "--module",
      "nodenext",
      "--types",
      "node",
    ];
    bin(project, "tsc", ...options, ...files);
  });

  test("has examples that pass under vitest and node:test", () => {
    expect(JSON.parse(bin(project, "vitest", "run", "with-vitest", "--reporter", "json")).numPassedTests).toBe(4);
    expect(run(project, process.execPath, "--test", "--test-reporter", "tap", "with-node.test.mjs")).toContain(
      "# pass 3",
    );
  });

  test.each(["node", "jsdom"])("has an example that passes under Jest, in its %s environment", (environment) => {
    const jest = ["--experimental-vm-modules", "node_modules/.bin/jest", "with-jest", "--json", "--env", environment];
    expect(JSON.parse(run(project, process.execPath, ...jest)).numPassedTests).toBe(3);
  });

  test.each(["center", "newton-step", "cycle", "cycle-point"])("has a solver that conforms on %s", (operation) => {
    const flags = ["--seed", "1", "--runs", "50", "--timeout", "60"];
    const text = bin(project, "centercheck", "conform", operation, ...flags, "--", "node", "solver.mjs", operation);
    expect(text).toContain("conforms (50 cases");
  });

  test("gives a user's claims to verify, check, sharpen and audit", () => {
    const module = ["--claims", "newton-decrement.mjs"];
    expect(verify(project, ...module)).toEqual(["unrefuted", "refuted"]);
    const saved = "reports/latest/counterexamples/newton-decrement-halved.json";
    const check = spawnSync("node_modules/.bin/centercheck", ["check", saved, ...module], {
      cwd: project,
      encoding: "utf8",
    });
    expect(check).toMatchObject({ status: 1, stdout: expect.stringContaining("newton-decrement-halved fails") });
    const first = (command: string, ...args: string[]) =>
      JSON.parse(bin(project, "centercheck", command, "newton-decrement", ...module, ...args, "--seed", "1", "--json"))
        .claims[0];
    expect(Number(first("sharpen", "--evaluations", "500").ratio)).toBeGreaterThan(0.3);
    expect(first("audit", "--runs", "50").falseAlarms).toBeGreaterThan(0);
  });
});

/** fast-check 5 does not load on Node 20. */
const NODE_22 = process.env.CENTERCHECK_NODE_22 ?? process.execPath;

test.each([
  ["4.8", process.execPath],
  ["4.11", process.execPath],
  ["5", NODE_22],
])("its arbitraries compile, run and shrink beside fast-check %s", (version, node) => {
  const tools = ["typescript", "@types/node"].map((name) => `${name}@${manifest.devDependencies[name]}`);
  const project = newProject(`beside-${version}`, tarball, `fast-check@${version}`, ...tools);
  cpSync(join(ROOT, "fixtures/arbitraries.mts"), join(project, "arbitraries.mts"));
  const options = ["--strict", "--skipLibCheck", "false", "--module", "nodenext", "--types", "node"];
  bin(project, "tsc", ...options, "arbitraries.mts");
  expect(JSON.parse(run(project, node, "arbitraries.mjs"))).toEqual({
    version: expect.stringMatching(`^${version}\\.`),
    rows: { alone: 3, filtered: 3, mapped: 3, chained: 3, inRecord: 3, inArray: 3, counterexample: 2 },
  });
});

test("installed from a git URL, it verifies", () => {
  const repository = copyOfCheckout("repository");
  run(repository, "git", "init", "--quiet");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "Copy",
  );
  const project = newProject("from-git", `git+file://${repository}`);
  expect(verify(project, "lemma-2.3", "theorem-1.2")).toEqual(["refuted", "unrefuted"]);
});
