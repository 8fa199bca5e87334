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

test.each(["begin 2031", "end", "ROWS", "maximize x", "min: 1"])("a row named %s leaves a table a table", (name) => {
  expect(read("standard input", `${name},1,2,3\nq,4,5,6`).rows).toEqual(["1 2 >= 3", "4 5 >= 6"]);
});

test("reads a table whose lines are longer than any one cell may be", () => {
  const row = new Array(4000).fill("0,123456789").join(";");
  expect(read("t.csv", row).variables).toHaveLength(3999);
});

test("zeros may pad a gzip file, but no rows may hide behind them", () => {
  const padded = Buffer.concat([gzipSync("1,2\n"), gzipSync("3,4\n"), Buffer.alloc(9)]);
  expect(read("t.csv.gz", padded).rows).toEqual(["1 >= 2", "3 >= 4"]);
  expect(() => read("t.csv.gz", Buffer.concat([padded, gzipSync("5,6\n")]))).toThrow("more follows the zeros");
});

test("a fault on every line gives only a few warnings", () => {
  expect(read("t.csv", "1,2\nremark\n".repeat(50)).warnings).toHaveLength(11);
});

test.each([
  ["", "the file is empty"],
  ["PK\x03\x04", "save the sheet as CSV"],
  ["\x7fELF\0\0\0\0", "not text"],
  ["\x1f\x8b\x08", "the gzip data is damaged"],
  ["max: 3x + 2y;\nc1: x + y <= 4;", /lp_solve's LP format.*MPS/],
  ['<?xml version="1.0"?>\n<sbml level="3">', /an SBML model.*export LP/],
  ["MATLAB 5.0 MAT-file\0\0", /MATLAB.*export LP or MPS/],
  ["# name: A\n1 2\n# name: b\n3", /MATLAB.*export LP or MPS/],
  ["%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5", /Matrix Market.*export LP or MPS/],
  ['{"metabolites": [], "reactions": []}', /COBRA JSON.*export LP/],
  ["array([[1., 2.],\n       [3., 4.]])", /NumPy.*savetxt/],
  ["[[-1.0e+00  2.5e-01]\n [ 3 4]]", /NumPy.*savetxt/],
  ["_application polytope\n\nINEQUALITIES\n0 1\n1 -1", /polymake.*\.ine/],
  ['{"_ns": {"polymake": []}, "INEQUALITIES": [[0, 1]]}', /polymake.*\.ine/],
  ["amb_space 1\ninhom_inequalities 2\n1 0\n-1 4", "Normaliz"],
  ["id: toy\nmetabolites:\n- id: m\nreactions:\n- id: r", /COBRA YAML.*export LP/],
  [
    '// a segment\n{"A": [[1]], "b": [0]}',
    'line 1, column 1: expected a JSON value, but found "/"; JSON allows no comments',
  ],
  ['{"A": [[1]], /* rows */ "b": [0]}', "JSON allows no comments"],
  ['{"A": [[1, 2, 3, 4,]], "b": [0]}', "JSON allows no trailing comma"],
  ['{"A": [[1]], "b": [0],\n}', "JSON allows no trailing comma"],
  ['```json\n{"A": [[1]], "b": [0]}\n```', "code fence"],
  ["{'A': [[1]], 'b': [0]}", "double quotes"],
  ['{"A": [[1]], "b": [0], "bounds": [0, None]}', "json.dump"],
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
  ["characters in an LP file", "p.lp", () => `min\n${"x".repeat(LIMITS.characters + 1)}\nend`, LIMITS.characters],
  ["exponent in an LP file", "p.lp", () => "min\n1e999999999 x\nend", LIMITS.exponent],
  [
    "long digits in an LP file",
    "p.lp",
    () => `min\nx\nst\n${"1e9999 x > 1e9999\n".repeat(1100)}end`,
    LIMITS.longDigits,
  ],
  ["dimension of an LP file", "p.lp", () => `min\n${many(5001, (j) => `+ x${j}`)}\nend`, LIMITS.dimension],
  ["entries of an LP file", "p.lp", () => `min\nst\n${many(4000, (j) => `x${j} > 1`)}\nend`, LIMITS.entries],
  ["entries that linprog's bounds add", "p.json", () => `{"c": [${"1,".repeat(4000)}1], "A_ub": []}`, LIMITS.entries],
  ["entries that nonnegative adds", "p.ine", () => "nonnegative\nbegin\n0 4001 integer\nend", LIMITS.entries],
])("refuses a file past the limit on %s", (_, name, content, limit) => {
  expect(() => read(name, content())).toThrow(new RegExp(`past the limit of ±?${limit}\\b`));
});

test("stops inflating at the limit on size", () => {
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, " "));
  const bomb = Buffer.concat(new Array(20 * (LIMITS.fileBytes / 2 ** 20)).fill(mebibyte));
  expect(() => read("p.mps.gz", bomb)).toThrow("after gunzip, the file is past the limit");
});
