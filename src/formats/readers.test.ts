import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../input-error.js";
import { ROOT } from "../testing/cli.js";
import { binding, matrices, systems, writable, WRITERS } from "../testing/polyhedron-writers.js";
import { read } from "../testing/read.js";

const SEED = 1991;
const SAMPLES = ["workshop.json", "workshop.ine", "workshop.mps", "workshop.lp", "workshop.csv"];
const sample = (name: string) => readFileSync(join(ROOT, "docs/examples", name), "utf8");

const SAVINGS: ((text: string) => Uint8Array)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  (text) => Buffer.from(text.replaceAll("\n", "\r")),
  (text) => Buffer.from(`\n${text.replaceAll("\n", " \n\n")}\n\x1a`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => gzipSync(text),
  // JSON's field names alone have a fixed case.
  (text) => Buffer.from(text.startsWith("{") ? text : text.toUpperCase()),
  (text) => Buffer.from(text.startsWith("{") ? text : text.toLowerCase()),
];

describe.each(Object.entries(WRITERS))("%s", (name, write) => {
  test("reads back exactly, however it is saved and with or without its name", () => {
    const property = fc.property(systems, fc.constantFrom(...SAVINGS), fc.boolean(), (drawn, save, named) => {
      const rows = writable(name, drawn);
      const { A, b, Aeq, beq } = read(named ? name.toUpperCase() : "standard input", save(write(rows)));
      expect({ A, b, Aeq, beq }).toEqual(matrices(binding(name, rows), ({ value }) => value));
    });
    fc.assert(property, { seed: SEED, numRuns: 100 });
  });
});

const PIECES = [
  ...'0 1 - . , ; / e " * $ # [ ] { } : \\ = >= x é'.split(" "),
  ..."begin end linearity maximize ***** ROWS RHS RANGES BOUNDS ENDATA 'MARKER' sep= name rhs null free Bounds End inf".split(
    " ",
  ),
  ...["", "", " ", "\t", "\n", "\n", "\0", "\x1b", "1e999999999", "99999999999", "1/0", "\n UP b chairs -1\n"],
];

/** Each edit replaces a few characters by a piece, or by a copy of another stretch of the file. */
const edits = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.constantFrom(0, 1, 1, 2, 8, 40),
    piece: fc.oneof(fc.constantFrom(...PIECES), fc.nat()),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutated(text: string, changes: { at: number; cut: number; piece: string | number }[]): string {
  return changes.reduce((current, { at, cut, piece }) => {
    const place = (k: number) => k % (current.length + 1);
    const insert = typeof piece === "string" ? piece : current.slice(place(piece), place(piece) + 20);
    return current.slice(0, place(at)) + insert + current.slice(place(at) + cut);
  }, text);
}

/** Whether the file was read. Anything but a well-formed result or a one-line InputError fails the test. */
function readsOrRefuses(name: string, content: string | Uint8Array): boolean {
  try {
    const { variables, A, b, rowNames, Aeq, beq, equalityNames } = read(name, content);
    expect([...A, ...Aeq].every((row) => row.length === variables.length)).toBe(true);
    expect([b.length, rowNames.length, beq.length, equalityNames.length]).toEqual([
      A.length,
      A.length,
      Aeq.length,
      Aeq.length,
    ]);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.startsWith(`${name}: `)).toBe(true);
    expect(error.message).not.toMatch(/\p{Cc}|undefined/u);
    return false;
  }
}

describe.each(SAMPLES)("%s", (name) => {
  const text = sample(name);

  test("is the same polytope as the other samples", () => {
    const { rows, warnings } = read(name, text);
    expect(rows).toEqual(["-1 -5/2 >= -1200", "-3/4 -1/2 >= -300", "1 1 >= 50", "1 0 >= 0", "0 1 >= 0"]);
    expect(warnings).toEqual([]);
  });

  test("gives a result or a clear error when mutated", () => {
    const outcomes = new Set<boolean>();
    const property = fc.property(edits, (changes) => void outcomes.add(readsOrRefuses(name, mutated(text, changes))));
    fc.assert(property, { seed: SEED, numRuns: 1000 });
    expect(outcomes.size).toBe(2);
  });

  test("gives a result or a clear error when cut short, gzipped or not", () => {
    for (const bytes of [Buffer.from(text), gzipSync(text)]) {
      for (let length = 0; length < bytes.length; length++) readsOrRefuses(name, bytes.subarray(0, length));
    }
  });
});

test("a mistyped cell never makes a table lose a row or a column", () => {
  const typo = fc.constantFrom("", "x", "1O", "$5", "NaN", "#REF!", "5 kg", "１");
  const property = fc.property(systems, fc.nat(), fc.nat(), typo, (rows, i, j, text) => {
    const cells = [...rows, rows[0]].map(({ a, rhs }) => [...a, rhs].map((entry) => entry.text));
    cells[i % cells.length][j % cells[0].length] = text;
    expect(() => read("t.csv", cells.map((row) => row.join(",")).join("\n"))).toThrow(InputError);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});
