import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { formula } from "../../claim/formula/formula.js";
import { tightestPart } from "../../certify/certify.js";
import { CLAIMS, findClaim } from "../../statements/index.js";
import { certified } from "../../testing/cases.js";
import { centercheck, ROOT, scratch } from "../../testing/cli.js";
import { mergeStates } from "../merge/run.js";
import { SavedCases } from "./saved-cases.js";
import type { VerifyState } from "./state.js";
import { readState, setStateAside, statePath, writeState } from "./state-file.js";
import { adopted, storedClaims, withStoredFormulas } from "./stored-claims.js";
import { emptyTally } from "../../search/tally.js";

const RELEASED = join(ROOT, "fixtures/release-0.1.0");
const released = (name: string) => readState(statePath(join(RELEASED, name)));

let remarks: string;
beforeEach(() => {
  remarks = "";
  const spy = vi.spyOn(process.stderr, "write").mockImplementation((text) => Boolean((remarks += text)));
  return () => spy.mockRestore();
});

test("starting afresh keeps every state that holds unreported work, however often it happens", async () => {
  const folder = scratch();
  const [long, shard] = [await released("interrupted"), await released("shard-1")];
  const whole = { ...long, done: long.settings.runs };
  for (const state of [long, { ...long, done: 1 }, long, shard, { ...whole, isOpen: true as const }, whole]) {
    writeState(folder, state);
    await setStateAside(folder);
  }
  const done = (name: string) => JSON.parse(readFileSync(join(folder, name), "utf8")).done;
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name.slice(17), done(name)]))).toEqual({
    "": whole.done,
    ".unfinished": long.done,
    ".unfinished.2": 1,
    ".unfinished.3": whole.done,
    ".shard-1-of-2": shard.done,
  });
});

test("a truncated state is called damaged, and nobody is told to resume or merge it", async () => {
  const folder = scratch();
  writeFileSync(statePath(folder), readFileSync(statePath(join(RELEASED, "interrupted"))).subarray(0, 500));
  await expect(readState(statePath(folder))).rejects.toThrow("the file is damaged");
  await setStateAside(folder);
  expect(remarks).toMatch(/kept as .*unreadable\. It is damaged/);
  expect(remarks).not.toMatch(/merge|rename it back/);
});

test("a counterexample replaces one of ours, but no case that the user put there or edited", () => {
  const folder = scratch();
  mkdirSync(join(folder, "counterexamples"));
  const { replay, ...ours } = JSON.parse(readFileSync(join(RELEASED, "counterexample.json"), "utf8"));
  writeFileSync(join(folder, "verify.json"), JSON.stringify({ claims: [{ id: ours.claim, counterexample: ours }] }));
  const fileBeside = (stored: object) => {
    writeFileSync(join(folder, "counterexamples/lemma-2.3.json"), JSON.stringify(stored));
    return new SavedCases(folder).fileFor("lemma-2.3", { ...ours, xi: [7] });
  };
  expect(fileBeside({ ...ours, replay })).toBe("counterexamples/lemma-2.3.json");
  for (const users of [ours, { ...ours, replay, note: "mine" }, { ...ours, replay, xi: [3] }, []]) {
    expect(fileBeside(users)).toBe("counterexamples/lemma-2.3@2.json");
  }
});

test.each([
  ["sharpen", "witnesses"],
  ["audit", "false-alarms"],
  ["verify", "counterexamples"],
])("%s checks %s/ before it works", (command, folder) => {
  const out = scratch();
  writeFileSync(join(out, folder), "");
  const endless = command === "sharpen" ? "--evaluations" : "--runs";
  const { status, stderr } = centercheck([command, endless, "1e9", "--out", out]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot write to ${join(out, folder)}`)]);
});

describe("a stored run", () => {
  const ours = storedClaims(CLAIMS, {});
  const withClaims = (state: VerifyState, release: string, ...claims: VerifyState["claims"]) => ({
    ...state,
    release,
    claims,
    tallies: claims.map(emptyTally),
  });

  test("of 0.1.0 merges with a shard of a release that has other words and more claims", async () => {
    const [first, second] = [await released("shard-1"), await released("shard-2")];
    const reworded = { ...first, claims: first.claims.map(({ id }) => ({ id, statement: "Other words." })) };
    const later = withClaims(second, "0.2.0", ours.get("eq-14"), ...second.claims);
    const whole = mergeStates([reworded, later].map((state) => ({ name: "shard", state: adopted(state, ours) })));
    expect(whole.releases).toEqual(["0.1.0", "0.2.0"]);
    expect(whole.claims.map(({ id, skipped }) => [id, skipped])).toEqual([
      ["eq-14", 8],
      ["lemma-2.3", 0],
      ["conjecture-newton", 0],
    ]);
    expect(whole.tallies[1].counts).toEqual(first.tallies[0].counts);
    const peer = { name: "peer", state: { ...first, release: "0.2.0" } };
    expect(() => mergeStates([peer, { name: "later", state: later }])).toThrow("the list of claims differs");
  });

  test.each(["shard-1", "interrupted"])("of 0.2.0 (%s) has its ratios against 10ε² converted, once", async (name) => {
    const state = await readState(statePath(join(ROOT, "fixtures/release-0.2.0", name)));
    const k = state.claims.findIndex(({ id }) => id === "cycle-dimension-free");
    const then = { ...state, claims: [state.claims[k]], tallies: [state.tallies[k]] };
    const now = adopted(then, ours);
    const [{ tightest, samples, counts }] = now.tallies;
    expect(tightest.value.formula).toContain("<= 3 * eps^2");
    expect(tightest.ratio / tightestPart(certified(tightest.value, { digits: 8 })).ratio).toBeCloseTo(1, 4);
    expect(Math.max(...samples.map(({ value }) => value.ratio))).toBe(tightest.ratio);
    expect(counts).toEqual(state.tallies[k].counts);
    expect(remarks).toContain("cycle-dimension-free had a larger constant");
    expect(adopted(now, ours)).toEqual(now);
  });

  test("goes on with a module's claim only while its code is the same", async () => {
    const path = join(scratch(), "own.mjs");
    function edition(statement: string, code: string) {
      writeFileSync(path, `statement: "${statement}", ${code}`);
      const claim = { ...findClaim("lemma-2.3"), id: "own", formula: undefined, statement };
      return storedClaims([...CLAIMS, claim], { claims: [path] });
    }
    const state = withClaims(await released("interrupted"), "0.2.0", edition("Small.", "rhs: 1").get("own"));
    expect(adopted(state, edition("Tiny.", "rhs: 1")).claims[0].statement).toBe("Tiny.");
    expect(() => adopted(state, edition("Small.", "rhs: 2"))).toThrow('the claim "own" has changed');
    expect(() => adopted(state, ours)).toThrow("not known here");

    const old = withClaims(state, "0.1.0", { id: "own", statement: "Small." });
    expect(() => adopted(old, edition("Large.", "rhs: 1"))).toThrow("has changed");
    adopted(old, edition("Small.", "rhs: 1"));
    expect(remarks).toContain("taken to be unchanged");
    const namesake = withClaims(state, "0.1.0", { id: "cycle-halving", statement: "The user's." });
    expect(() => adopted(namesake, ours)).toThrow("now the id of one of ours");
  });

  test("brings its own formulas, and refuses an edited one", async () => {
    const typed = (text: string) => storedClaims([...CLAIMS, formula(text)], {});
    const text = "claim own; for x in P; then decrement(x) <= sqrt(m)";
    const state = withClaims(await released("interrupted"), "0.2.0", typed(text).get("own"));
    expect(adopted(state, typed(withStoredFormulas({ claim: undefined }, state).claim[0]))).toEqual(state);
    expect(() => adopted(state, typed(`${text} / 2`))).toThrow('the claim "own" has changed');
  });
});
