import { expect, test } from "vitest";
import { objectiveOf, read } from "../../testing/read.js";

const BODY = "begin\n2 3 rational\n1 2 3\n-4 5 1/3\nend";
const ROWS = ["2 3 >= -1", "5 1/3 >= 4"];
const ine = (text: string) => read("p.ine", text);

test.each([
  ["no representation line", BODY],
  ["capitals", `H-REPRESENTATION\n${BODY.toUpperCase()}`],
  ["one line", `H-representation ${BODY.replaceAll("\n", " ")}`],
  ["stars for the row count", BODY.replace("2 3 rational", "***** 3 rational")],
  ["comments everywhere", `*linearity 1 1\n${BODY.replace("1 2 3", "* first\n1 2 3 # note")}\n*V-representation`],
  ["keywords in prose", `begin with this\nhull of two points\nequality is not used\n${BODY}\nmaximize nothing`],
  ["options that steer a program", `digits 100\n${BODY}\nproject 1 2\nincidence`],
  ["prose about vertices above a stated H", `V-representation is in p.ext\nH-representation\n${BODY}`],
])("reads a file with %s", (_, text) => {
  expect(ine(text)).toMatchObject({ rows: ROWS, warnings: [] });
});

test.each([
  `linearity 1 1\n${BODY}`,
  `${BODY}\nLinearity 1, 1`,
  `${BODY}\nequality\n 1 1\nincidence`,
  `${BODY}\npartial_enum 1 1`,
])("finds the equality in %j", (text) => {
  expect(ine(text)).toMatchObject({ rows: [ROWS[1], "2 3 = -1"], rowNames: ["row 2"], equalityNames: ["row 1"] });
});

test("joins linearity before and after the matrix", () => {
  expect(ine(`linearity 1 2\n${BODY}\nlinearity 1 1`).Aeq).toHaveLength(2);
});

test("nonnegative adds bounds only before begin", () => {
  expect(ine(`nonnegative\n${BODY}`)).toMatchObject({
    rows: [...ROWS, "1 0 >= 0", "0 1 >= 0"],
    rowNames: ["row 1", "row 2", "x1 >= 0", "x2 >= 0"],
  });
  expect(ine(`${BODY}\nnonnegative`)).toMatchObject({
    rows: ROWS,
    warnings: [expect.stringMatching(/line 6.*ignored/)],
  });
  expect(ine(`nonnegative\nlinearity 1 1\n${BODY}`).warnings).toEqual([expect.stringMatching(/read as equalities/)]);
});

test("reads the objective without a change of sign, and warns of a short one", () => {
  expect(objectiveOf(ine(`${BODY}\nmaximize\n7 1 -1/2`))).toBe("maximize 1 -1/2 + 7");
  expect(ine(`${BODY}\nminimize 1 2`).warnings).toEqual([expect.stringMatching(/has 2 numbers and needs 3/)]);
});

test("the sense le changes nothing, and says so", () => {
  expect(read("p.ine", BODY, { sense: "le" })).toMatchObject({
    rows: ROWS,
    warnings: [expect.stringMatching(/changes nothing/)],
  });
});

test.each([
  [`V-representation\n${BODY}`, "line 1: this is a V-representation"],
  [`square v-representation\n${BODY}`, "line 1: this is a V-representation"],
  [`${BODY}\nhull`, "line 6: this is a V-representation"],
  [
    BODY.replace("2 3 r", "1 3 r"),
    "line 2: wrong row count: the header declares 1 row of 3 numbers, but the file has 2 rows",
  ],
  [BODY.replace("2 3 r", "3 3 r"), "declares 3 rows of 3 numbers, but the file has 2 rows"],
  [BODY.replace("-4 5", "-4"), "the file has 5 numbers; line 4 has 2"],
  [BODY.replace("5", "five"), 'line 4: "five" is not a number'],
  [BODY.replace("\nend", ""), 'line 4: the file stops before "end"'],
  [BODY.replace(" rational", ""), 'line 2: after "begin" come'],
  [`linearity 2 1\n${BODY}`, "line 1: linearity announces 2 rows, but lists 1"],
  [`linearity 1 1 2\n${BODY}`, "line 1: linearity announces 1 row, but lists 2"],
  [`linearity 1 3\n${BODY}`, "line 1: linearity names row 3"],
  [`${BODY}\n${BODY}`, 'line 6: a second "begin"'],
  ["1 2 3", 'no line says "begin"'],
])("refuses %j", (text, message) => {
  expect(() => ine(text)).toThrow(message);
});

test.each([
  ["cube linearity 1 2", 1, "a title and then the option linearity"],
  ["a cube whose linearity 2 was lost", 0, "a remark, not as the option linearity"],
  ["a cube, nonnegative", 0, "a remark, not as the option nonnegative"],
])("says how it reads the title %j", (title, equalities, warning) => {
  const { beq, warnings } = read("p.ine", `${title}\n${BODY}`);
  expect([beq.length, warnings]).toEqual([equalities, [expect.stringContaining(warning)]]);
});
