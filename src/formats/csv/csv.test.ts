import { expect, test } from "vitest";
import { read } from "../../testing/read.js";

const csv = (text: string, sense?: "le") => read("t.csv", text, sense);
const ROWS = ["1 1/2 >= 3", "-2 0 >= -1500"];

test.each([
  ["no header", "1,0.5,3\n-2,0,-1500"],
  ["blanks between cells", " 1  1/2  3\n-2 0 -1.5e3"],
  ["titles and blank rows", "Plan for 2031,,\nby,me\n,,\nx,y,b\n1,0.5,3\n\n-2,0,-1500\n"],
  ["a title with a stray quote", '"Best" plan, long" pipes\nx,y,b\n1,0.5,3\n-2,0,-1500'],
  ["a title and no header", "Plan 7\n1,0.5,3\n-2,0,-1500"],
  ["comments", "# made by hand\n1,0.5,3\n# 9,9,9\n-2,0,-1500"],
  ["empty columns", ",1,,0.5,3,,\n,-2,,0,-1500,,"],
  ["a sep line", "sep=:\n1:0.5:3\n-2:0:-1500"],
  ["decimal commas and a Unicode minus", "1;0,5;3\n−2;0;−1.500,00"],
  ["quoted numbers", '"1", "0.5","3"\n-2,0,"-1,500.0"'],
  ["blanks between thousands", "1;0,5;3\n-2;0;-1\u00a0500"],
  ["relations", "1,0.5,≥,3\n2,0,=<,1500"],
  ["relations last", "1,0.5,3,GE\n2,0,1500,le"],
  ["relations first", "G,1,0.5,3\nL,2,0,1500"],
  ["a repeated header", "x,y,b\n1,0.5,3\nx,y,b\n-2,0,-1500"],
  ["a data frame's index", ",x,y,b\n0,1,0.5,3\n1,-2,0,-1500"],
  ["a variable without a heading", ",y,b\n1,0.5,3\n-2,0,-1500"],
  ["notes", "x,y,b,note\n1,0.5,3,12\n-2,0,-1500"],
  ["headed columns in another order", "rhs,relation,x,name,y\n3,>=,1,p,0.5\n1500,<=,2,q,0"],
])("reads a table with %s", (_, text) => {
  const { rows, warnings } = csv(text);
  expect(rows).toEqual(ROWS);
  expect(warnings).toEqual([]);
});

test.each([
  ["Name,u,v,,limit\np,1,2,>=,3\n,4,5,>=,6", ["u", "v"], ["p", "row 2"]],
  ['"u","v","b"\n"p",1,2,3\n"q",4,5,6', ["u", "v"], ["p", "q"]],
  ['id,"u, in\nkg",v,b\n7,1,2,3\n8,4,5,6', ["u, in kg", "v"], ["7", "8"]],
  ["name,u,v,b\nL,1,2,3\nE,4,5,6", ["u", "v"], ["L", "E"]],
  ["#1,1,2,3\n#2,4,5,6", ["x1", "x2"], ["#1", "#2"]],
])("keeps the names of %j", (text, variables, rowNames) => {
  expect(csv(text)).toMatchObject({ variables, rowNames, rows: ["1 2 >= 3", "4 5 >= 6"] });
});

test("the sense le turns only rows that state no relation", () => {
  expect(csv("1,>=,2\n3,,4\n5,=,6\n7,<=,8", "le")).toMatchObject({
    rows: ["1 >= 2", "-3 >= -4", "-7 >= -8", "5 = 6"],
    rowsWithoutRelation: [1],
  });
});

test.each([
  ["1,234;0,5", "1.234 >= 1/2"],
  ["1.234;0.5", "1.234 >= 1/2"],
  ["1.234,5", "1.234 >= 5"],
])("other cells or the delimiter settle the mark in %j", (text, row) => {
  expect(csv(text)).toMatchObject({ rows: [row], warnings: [] });
});

test.each([
  ["1.234;0,5", "1234 >= 1/2", '"1.234" is read as 1234'],
  ["1,2,3\nSource: me", "1 2 >= 3", "line 2 is skipped"],
  ["Year,2031\nx,y,b\n1,2,3", "1 2 >= 3", "line 1 is skipped"],
  ["1,2,3,wood", "1 2 >= 3", "column 4 is skipped"],
  ["0,1,2\n5,6,7", "0 1 >= 2", "like a header"],
  ["1,5,5\n2,5,5\n3,5,5", "1 5 >= 5", "the first column counts the rows"],
])("says how it reads %j", (text, first, warning) => {
  const { rows, warnings } = csv(text);
  expect([rows[0], warnings]).toEqual([first, [expect.stringContaining(warning)]]);
});

test.each([
  ["1;2\n1,234;5", 'line 2, column 1: "1,234" is ambiguous'],
  ["1.234;5", '"1.234" is ambiguous'],
  ["1,5;2.5\n1,234;5", '"1,234" is ambiguous'],
  ['"1,234",5', '"1,234" is ambiguous'],
  ["1,2,3\n4,5\n6,7,8", "line 2 has 2 cells, but line 1 has 3"],
  ["1,2,3,4\n4,5,6\n6,7,8", "line 1 has 4 cells, but line 2 has 3"],
  ["x,y,b\n1,5,2,5,3,5", "line 1: the header has 3 cells, but line 2 has 6"],
  ["x,y,z,b\n1,2,3", "the header has 4 cells, but line 2 has 3"],
  ["1,,3\n4,5,6", "line 1, column 2: the cell is empty"],
  ["l,O,3\n4,5,6", "line 1 is neither a title, a header nor a constraint"],
  ["$1,$2,$3\n4,5,6", 'line 1, column 1: "$1" is not a number'],
  ["NaN,1,2\nNaN,3,4", '"NaN" is not a number'],
  ["1,2,3\n4;5;6\n7,8,9", "line 2 has 1 cell"],
  ["4;5;6\n1,2,3\n7,8,9", "line 1 is neither"],
  ["1,2,x\n4,5,6", 'line 1, column 3: "x" is not a number'],
  ["x,y,relation,b\n1,5,2,5,3,5,>=,4", "the header has 4 cells"],
  ["1,2,>,3", 'line 1, column 3: the relation must be >=, <= or =, not ">"'],
  ["1,2,?,3", "saved as UTF-8"],
  ["1,2,>=,3,4", "only the right-hand side may follow the relation"],
  ["b,x,y\n1,2,3", 'head the right-hand side "rhs"'],
  ["p,1,2,3\nq,4,5,6\nTotal,5,7,9", "the last row is the total of the others"],
  ["x,y,b", "no line is a constraint"],
])("refuses %j", (text, message) => {
  expect(() => csv(text)).toThrow(message);
});
