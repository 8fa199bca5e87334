import { expect, test } from "vitest";
import { objectiveOf, read } from "../../testing/read.js";

const mps = (text: string) => read("p.mps", text);
/** One variable x, with cost 2 and the row 3x ? 6. */
const program = (type: string, rest: string) =>
  `NAME\nROWS\n N cost\n ${type} r\nCOLUMNS\n x cost 2 r 3\nRHS\n rhs r 6\n${rest}\nENDATA`;
const bounded = (bounds: string) => program("N", `BOUNDS\n${bounds}`);

test.each([
  ["G", "-2", ["3 >= 6", "-3 >= -8"]],
  ["L", "2", ["3 >= 4", "-3 >= -6"]],
  ["E", "2", ["3 >= 6", "-3 >= -8"]],
  ["E", "-2", ["3 >= 4", "-3 >= -6"]],
  ["L", "0", ["3 = 6"]],
])("a row %s with the range %s", (type, range, rows) => {
  const polyhedron = mps(program(type, `RANGES\n set r ${range}\nBOUNDS\n FR set x`));
  expect(polyhedron).toMatchObject({ rows, rowNames: rows.length === 2 ? ["r (lower)", "r (upper)"] : [] });
});

test.each([
  ["", ["x >= 0"], 0],
  [" UP b x 2.25", ["x >= 0", "x <= 9/4"], 0],
  [" lo x -1", ["x >= -1"], 0],
  [" FX b x 1.0D3", ["x = 1000"], 0],
  [" FR b x 0", [], 0],
  [" FR x", [], 0],
  [" UP b x 4\n MI b x", ["x <= 4"], 0],
  [" UP b x 4\n PL b x", ["x >= 0"], 0],
  [" UP b x -1", ["x <= -1"], 1],
  [" UP b x -1\n LO b x 0", ["x >= 0", "x <= -1"], 0],
  [" UP b x 1e30\n LO b x -Infinity", [], 1],
  [" UP b x 4\n UP other x 5", ["x >= 0", "x <= 4"], 1],
])("the bounds %j", (bounds, names, warningCount) => {
  const { rowNames, equalityNames, warnings } = mps(bounded(bounds));
  expect([...rowNames, ...equalityNames]).toEqual(names);
  expect(warnings).toHaveLength(warningCount);
});

test.each([
  [" UP b y 4", ["x >= 0", "y >= 0", "y <= 4"]],
  [" UP y 4", ["x >= 0", "y >= 0", "y <= 4"]],
  [" FR b y", ["x >= 0"]],
  [" FR y", ["x >= 0"]],
  [" FR BND       y 0", ["x >= 0"]],
])("%j names a new column, with a warning", (bounds, rowNames) => {
  expect(mps(bounded(bounds))).toMatchObject({
    variables: ["x", "y"],
    rowNames,
    warnings: [expect.stringContaining('"y" is not in COLUMNS')],
  });
});

test.each([
  ["L", "1e20", "", [], 1],
  ["L", "+Infinity", "", [], 1],
  ["G", "-1e30", "", [], 1],
  ["G", "-INF", "", [], 1],
  ["L", "99999999999999999999", "", ["-3 >= -99999999999999999999"], 0],
  ["G", "1e20", "", ["3 >= 100000000000000000000"], 0],
  ["E", "1e20", "", ["3 = 100000000000000000000"], 0],
  ["G", "6", " s r 1e30", ["3 >= 6"], 1],
  ["E", "6", " s r -inf", ["-3 >= -6"], 0],
])("a row %s with the right-hand side %s and the range %j", (type, rhs, range, rows, warningCount) => {
  const text = program(type, `RANGES\n${range}\nBOUNDS\n FR set x`).replace("r 6", `r ${rhs}`);
  expect(mps(text).rows).toEqual(rows);
  expect(mps(text).warnings).toHaveLength(warningCount);
});

test.each([
  ["", ["x >= 0", "x <= 1"], 1],
  [" LO b x 0", ["x >= 0"], 0],
  [" BV b x", ["x >= 0", "x <= 1"], 0],
  [" LI b x -2\n UI b x 7", ["x >= -2", "x <= 7"], 0],
])("an integer column with the bounds %j is relaxed", (bounds, names, warningCount) => {
  const text = bounded(bounds).replace(" x", " m 'MARKER' 'INTORG'\n x");
  const { rowNames, warnings } = read("p.mps", text, { relax: true });
  expect([rowNames, warnings.length]).toEqual([names, warningCount]);
});

test("PuLP's comment gives the direction, OBJSENSE overrides it, and a flag overrides both", () => {
  const text = `*SENSE:Maximize\n${program("N", "")}`;
  expect(objectiveOf(mps(text))).toBe("maximize 2 + 0");
  expect(objectiveOf(mps(text.replace("ROWS", "OBJSENSE MIN\nROWS")))).toBe("minimize 2 + 0");
  expect(objectiveOf(read("p.mps", text, { goal: "minimize" }))).toBe("minimize 2 + 0");
});

test("fixed form has names with blanks, and repeats a name that is left out", () => {
  const text = [
    "NAME          two words",
    "ROWS",
    " L  my row",
    " G  7",
    "COLUMNS",
    "    my col    my row             1.5   $ a comment",
    "              7                    2",
    "RHS",
    "              7                   10   my row              3.",
    "ENDATA",
  ].join("\n");
  expect(mps(text)).toMatchObject({
    variables: ["my col"],
    rowNames: ["my row", "7", "my col >= 0"],
    rows: ["-3/2 >= -3", "2 >= 10", "1 >= 0"],
  });
  expect(() => mps(text.replace("  10", " ten"))).toThrow('line 9: "ten" is not a number');
});

test("free form tells names from keywords and comments", () => {
  const text =
    "A title\nrows\n g r *note\ncolumns\n RHS r 1 $ note\n $y r 2\n $ note\nNAME r 3\nrhs\n *set* r 4\nendata";
  expect(mps(text)).toMatchObject({ variables: ["RHS", "$y", "NAME"], rows: expect.arrayContaining(["1 2 3 >= 4"]) });
});

test("adds a repeated entry, with a warning", () => {
  const { rows, warnings } = mps(program("G", "").replace("RHS", " y r 1\n x r 4\nRHS"));
  expect([rows[0], warnings]).toEqual(["7 1 >= 6", [expect.stringMatching(/"x" has two entries/)]]);
});

test("warns of a misspelt section before ROWS", () => {
  expect(mps(program("G", "").replace("ROWS", "OBJSENCE MAX\nROWS")).warnings).toEqual([
    expect.stringMatching(/line 2 is ignored/),
  ]);
});

test("reads the objective's row, sense and constant", () => {
  expect(objectiveOf(mps(program("N", "")))).toBe("minimize 2 + 0");
  expect(objectiveOf(mps(program("N", "").replace("ROWS", "OBJSENSE MAXIMIZE\nROWS")))).toBe("maximize 2 + 0");
  expect(objectiveOf(mps(program("N", "").replace("ROWS", "OBJSENSE\nMAX\nOBJNAME\n r\nROWS")))).toBe(
    "maximize 3 + -6",
  );
});

test.each([
  [program("G", "").replace(" x", " m 'MARKER' 'INTORG'\n x"), 'line 7: column "x" is marked as integer'],
  [program("G", "").replace(" x", " m MARKER INTORG\n x"), 'line 7: column "x" is marked as integer'],
  [bounded(" BV b x"), "integer program"],
  [bounded(" SC b x 4"), "semi-continuous"],
  [bounded(" UI b x 4"), "--relax drops integrality"],
  [bounded(" LO b x inf"), "line 10: no number meets the lower limit inf"],
  [program("G", "").replace("r 6", "r inf"), "line 8: no number meets the lower limit inf"],
  [program("E", "").replace("r 6", "r inf"), "line 8: no number meets"],
  [program("L", " rhs cost inf"), "the objective's RHS entry is infinite"],
  [bounded(" UP b x"), "line 10: the bound UP has no value"],
  [program("G", "QUADOBJ\n x x 1"), "line 9: the section QUADOBJ"],
  [program("G", "BOUND"), 'line 9: "BOUND" is not a section'],
  [program("G", " rhs s 1"), 'line 9: the row "s" is not in ROWS'],
  [program("G", " rhs r 7"), "line 9: RHS already has another value"],
  [program("G r\n L", ""), 'line 5: the row "r" is declared twice'],
  [program("Q", ""), 'line 4: the row type "Q"'],
  [program("G", "").replace("ENDATA", ""), "stops in RHS, before ENDATA"],
])("refuses file %#", (text, message) => {
  expect(() => mps(text)).toThrow(message);
});
