import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { LIMITS } from "../limits.js";
import { read } from "../testing/read.js";

test("reads a legacy code page as Windows-1252, with a warning", () => {
  expect(read("t.csv", Buffer.from("caf\xe9 \x80,b\n\x961,2", "latin1"))).toMatchObject({
    variables: ["café €"],
    rows: ["-1 >= 2"],
    warnings: [expect.stringMatching(/^t.csv: .*Windows-1252/)],
  });
});

test("keywords outrank the extension, which decides when there are none", () => {
  expect(read("p.csv", "begin\n1 2 integer\n1 2\nend").rows).toEqual(["2 >= -1"]);
  expect(() => read("P.MPS.GZ", gzipSync("1,2"))).toThrow("there is no ROWS section");
});

test("reads a table whose lines are longer than any one cell may be", () => {
  const row = new Array(4000).fill("0,123456789").join(";");
  expect(read("t.csv", row).variables).toHaveLength(3999);
});

test("a fault on every line gives only a few warnings", () => {
  expect(read("t.csv", "1,2\nremark\n".repeat(50)).warnings).toHaveLength(11);
});

test.each([
  ["", "the file is empty"],
  ["PK\x03\x04", "save the sheet as CSV"],
  ["\x7fELF\0\0\0\0", "not text"],
  ["\x1f\x8b\x08", "the gzip data is damaged"],
  ["Maximize\n x\nSubject To\n x <= 1\nEnd", "the LP format"],
])("says what %j is", (content, message) => {
  expect(() => read("file", Buffer.from(content, "latin1"))).toThrow(message);
});

const many = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => line(k)).join("\n");
const sparse = (rows: number, columns: number) =>
  `ROWS\n${many(rows, (i) => ` G r${i}`)}\nCOLUMNS\n${many(columns, (j) => ` x${j} r0 1`)}\nENDATA`;

test.each([
  ["exponent", "p.json", () => '{"A": [[1e999999999]], "b": [0]}', LIMITS.exponent],
  ["digits", "p.csv", () => `1,${"7".repeat(LIMITS.digits + 1)}`, LIMITS.digits],
  ["characters", "p.csv", () => `${"x".repeat(LIMITS.characters + 1)},b\n1,2`, LIMITS.characters],
  ["long digits", "p.csv", () => "1e9999,1e9999\n".repeat(1100), LIMITS.longDigits],
  ["declared rows", "p.ine", () => "begin\n1000000000 3 integer\nend", LIMITS.rows],
  ["declared dimension", "p.ine", () => "begin\n1 1000000000 integer\nend", LIMITS.dimension],
  ["dimension", "p.csv", () => "1,".repeat(LIMITS.dimension + 2), LIMITS.dimension],
  ["entries of a sparse program", "p.mps", () => sparse(4000, 4000), LIMITS.entries],
  ["entries that bounds add", "p.mps", () => sparse(1, 4000), LIMITS.entries],
  ["entries that nonnegative adds", "p.ine", () => "nonnegative\nbegin\n0 4001 integer\nend", LIMITS.entries],
])("refuses a file past the limit on %s", (_, name, content, limit) => {
  expect(() => read(name, content())).toThrow(new RegExp(`past the limit of ±?${limit}\\b`));
});

test("stops inflating at the limit on size", () => {
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, " "));
  const bomb = Buffer.concat(new Array(20 * (LIMITS.fileBytes / 2 ** 20)).fill(mebibyte));
  expect(() => read("p.mps.gz", bomb)).toThrow("after gunzip, the file is past the limit");
});
