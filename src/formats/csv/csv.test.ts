import { expect, test } from "vitest";
import { read } from "../../testing/read.js";

const csv = (text: string, sense?: "le") => read("t.csv", text, { sense });
const ROWS = ["1 1/2 >= 3", "-2 0 >= -1500"];

test.each([
  ["no header", "1,0.5,3\n-2,0,-1500"],
  ["blanks between cells", " 1  1/2  3\n-2 0 -1.5e3"],
  ["titles and blank rows", "Plan for 2031,,\nby,me\n,,\nx,y,b\n1,0.5,3\n\n-2,0,-1500\n"],
  ["a title with a stray quote", '"Best" plan, long" pipes\nx,y,b\n1,0.5,3\n-2,0,-1500'],
  ["a title and no header", "Plan 7\n1,0.5,3\n-2,0,-1500"],
  ["comments", "# made by hand\n1,0.5,3\n% the second row\n-2,0,-1500"],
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
  ["notes", "x,y,b,note\n1,0.5,3,week 12\n-2,0,-1500"],
  ["the headings that pandas makes up", ",0,1,2\n0,1.0,0.5,3.0\n1,-2.0,0.0,-1500.0"],
  ["those of two frames side by side", ",0,1,0\n0,1.0,0.5,3.0\n1,-2.0,0.0,-1500.0"],
  ["some of those", "0,1,b\n1,0.5,3\n-2,0,-1500"],
  ["an index that was saved twice", ",Unnamed: 0,x,y,b\n0,0,1,0.5,3\n1,1,-2,0,-1500"],
  ["dates as names", "name,x,y,b\n2031-01-01,1,0.5,3\n2031-01-02,-2,0,-1500"],
  ["R's write.csv", '"","V1","V2","V3"\n"1",1,0.5,3\n"2",-2,0,-1500'],
  ["R's write.csv2", '"";"x";"y";"b"\n"1";1;0,5;3\n"2";-2;0;-1,5e+03'],
  ["R's write.table", '"V1" "V2" "V3"\n"1" 1 0.5 3\n"2" -2 0 -1500'],
  ["R's write.table and relations", '"x" "y" "dir" "rhs"\n"1" 1 0.5 ">=" 3\n"2" 2 0 "<=" 1500'],
  ["R's row names and no header", '"1" 1 0.5 3\n"2" -2 0 -1500'],
  ["a printed data frame", "   x    y     b\n0  1  0.5     3\n1 -2  0.0 -1500"],
  ["numpy's header between blanks", "# rhs x y\n3.0e+00 1.0e+00 5.0e-01\n-1.5e+03 -2.0e+00 0.0e+00"],
  ["numpy's header with another delimiter", "# rhs,x,y\n3 1 0.5\n-1500 -2 0"],
  ["numpy's header without the blank", "#rhs,x,y\n3,1,0.5\n-1500,-2,0"],
  ["numpy's index", "# index,x,y,b\n0e0,1,0.5,3\n1e0,-2,0,-1500"],
  ["a comment as wide as a row", "# b is last\n1 0.5 3\n-2 0 -1500"],
  ["MATLAB's writetable", "Row,A_1,A_2,b\nr1,1,0.5,3\nr2,-2,0,-1500"],
  [
    "MATLAB's save -ascii",
    "   1.0000000e+00   5.0000000e-01   3.0000000e+00\n  -2.0000000e+00   0.0000000e+00  -1.5000000e+03",
  ],
  ["years as headings", "2030,2031,rhs\n1,0.5,3\n-2,0,-1500"],
  ["one number among the headings", "x,2031,b\n1,0.5,3\n-2,0,-1500"],
  ["headed columns in another order", "rhs,relation,x,name,y\n3,>=,1,p,0.5\n1500,<=,2,q,0"],
])("reads a table with %s", (_, text) => {
  const { rows, warnings } = csv(text);
  expect(rows).toEqual(ROWS);
  expect(warnings).toEqual([]);
});

test.each([
  ["Name,u,v,,limit\np,1,2,>=,3\n,4,5,>=,6", ["u", "v"], ["p", "row 2"]],
  ['"u","v","b"\n"p",1,2,3\n"q",4,5,6', ["u", "v"], ["p", "q"]],
  ['name, "u, east" , "v, ""w""", b\n "p, 1",1,2,3\nq,4,5,6', ["u, east", 'v, "w"'], ["p, 1", "q"]],
  ['id,"u, in\nkg",v,b\n7,1,2,3\n8,4,5,6', ["u, in kg", "v"], ["7", "8"]],
  ["name,u,v,b\nL,1,2,3\nE,4,5,6", ["u", "v"], ["L", "E"]],
  [",name,u,v,b\n0,p,1,2,3\n1,q,4,5,6", ["u", "v"], ["p", "q"]],
  ["u,v,w\nkg,t,h\n1,2,3\n4,5,6", ["u", "v"], ["row 1", "row 2"]],
  ["Plan,by,me\nu,v,w\n1,2,3\n4,5,6", ["u", "v"], ["row 1", "row 2"]],
  ["name,7,8,rhs\nunit,1/h,1000 t,kg\np,1,2,3\nq,4,5,6", ["7", "8"], ["p", "q"]],
  ["# of u,# of v,b\n1,2,3\n4,5,6", ["# of u", "# of v"], ["row 1", "row 2"]],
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
  ["0,1,2\n5.0,6.0,7.5\n1.0,2.0,3.0", "5 6 >= 7.5", "line 1 holds numbers, but is read as the header"],
  ["0,1,2,3\n5,6,7,8", "5 6 7 >= 8", "line 1 holds numbers, but is read as the header"],
  ["0,1,2,3\n5,6,<=,8", "-5 -6 >= -8", "line 1 holds numbers, but is read as the header"],
  ["item,2030,2031,budget\np,5,6,7", "5 6 >= 7", "line 1 holds numbers, but is read as the header"],
  [",,0,1\na,0,5,6\na,1,7,8", "5 >= 6", "line 1 holds numbers, but is read as the header"],
  [",10,20,cap\np,5,6,7", "5 6 >= 7", "line 1 holds numbers, but is read as the header"],
  ["p,0,1,2\nq,5,6,7", "0 1 >= 2", "like a header"],
  ["0,5.0,6.0\n1,1.0,2.0\n2,1.0,2.0\n3,1.0,2.0", "5 >= 6", "the first column counts the rows, so"],
  ["0e0,5,6\n1e0,1,2\n2e0,1,2", "0 5 >= 6", "the first column counts the rows, but"],
  ["# b A\n1 2 3", "1 2 >= 3", 'line 1 starts with "b", but is no header'],
  ["# chairs rhs tables\n1 2 3", "1 3 >= 2", "follows the right-hand side"],
  ["# name,x,b\n1,2,3", "2 >= 3", "a column of numbers names the rows"],
  ["2030,2031,2032\n5,6,7", "2030 2031 >= 2032", "like a header"],
  ["# 9,9,9\n1,2,3", "1 2 >= 3", "line 1 holds numbers, but is skipped as a comment"],
  ["p,1,2,3\n# q,9,9,9", "1 2 >= 3", "line 2 holds numbers, but is skipped as a comment"],
  ["# of p,1,2,3\nq,9,9,9", "1 2 >= 3", 'line 1 is read as a constraint named "# of p"'],
  ["objective,1,2,0\nq,9,9,9", "1 2 >= 0", 'line 1 is read as a constraint named "objective"'],
  ["x,y,b\n[kg],[kg],[h]\n1,2,3", "1 2 >= 3", "line 2 is skipped as a row of units"],
  [",y,b\n1,0.5,3\n-2,0,-1500", "1 1/2 >= 3", "column 1 is read as a variable"],
  [",x,b\n4,1,2\n9,3,4", "1 >= 2", "column 1 holds numbers, but is read as labels"],
  [",x,b\n2031-01-01,1,2\n2031-01-02,3,4", "1 >= 2", "column 1 holds numbers, but is read as labels"],
  [",x,b\n0.0,5,6\n1.0,1,1\n2.0,1,1\n3.0,1,1", "5 >= 6", "column 1 holds numbers, but is read as labels"],
  [",X,u,b\n1,1,5,6\n2,2,1,1\n3,3,1,1\n4,4,1,1", "5 >= 6", '("X") holds numbers, but is read as labels'],
  ["id,x,b\n1,5,6\n2,7,8", "5 >= 6", '("id") holds numbers, but is read as labels'],
  ["Id,Iq,b\n1,5,6\n1,7,8", "1 5 >= 6", '("Id") is read as a variable'],
  ["index,bond,b\n0.5,5,6\n1,7,8", "1/2 5 >= 6", '("index") is read as a variable'],
  ["x,y,b,id\n1,2,3,17\n4,5,6,18", "1 2 >= 3", '("id") holds numbers, but is read as labels'],
  ["x,y,b,note\n1,0.5,3,12\n-2,0,-1500", "1 1/2 >= 3", '("note") holds numbers, but is skipped'],
  ["x,y,b,slack\n1,2,3,4", "1 2 >= 3", '("slack") holds numbers, but is skipped'],
  ["x,sign,limit,price\n1,>=,3,4", "1 >= 3", '("price") holds numbers, but is skipped'],
  ["x,rhs,y\n1,2,3", "1 3 >= 2", '("y") follows the right-hand side, but is read as a variable'],
  ["x,b,price\n1,2,3", "1 2 >= 3", '("b") is read as a variable'],
  ["x,LHS,,RHS\n1,2,>=,3", "1 2 >= 3", '("LHS") is read as a variable'],
  ["name,kind,x,b\np,soft,1,2", "1 >= 2", "column 2 is skipped"],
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
  ["# b chairs tables\n1 2 3", 'head the right-hand side "rhs"'],
  ["b,x,y\n1,2,3", 'head the right-hand side "rhs"'],
  ["p,1,2,3\nq,4,5,6\nTotal,5,7,9", "the last row is the total of the others"],
  ["x,y,b", "no line is a constraint"],
])("refuses %j", (text, message) => {
  expect(() => csv(text)).toThrow(message);
});

const withRhs = (A: string, b: string) => read("A.csv", A, { rhs: { name: "b.csv", bytes: Buffer.from(b) } });

test.each([
  ["a column", "1,2\n3,4\n5,6", "7\n8\n9.5", 0],
  ["a row", "1 2\n3 4\n5 6", "7 8 9.5", 0],
  ["a JSON array", "1,2\n3,4\n5,6", "[7, 8, 9.5]", 0],
  ["headers", "x,y\n1,2\n3,4\n5,6", "b\n7\n8\n9.5", 0],
  ["names and relations", "p,1,2\nq,3,4\nr,-5,-6", "p,>=,7\nq,>=,8\nr,<=,-9.5", 0],
  ["decimal commas", "1;2\n3;4\n5;6", "7,0\n8,0\n9,5", 0],
  ["pandas", ",0,1\n0,1,2\n1,3,4\n2,5,6", ",0\n0,7\n1,8\n2,9.5", 0],
  ["pandas without its index", "0,1\n1.0,2.0\n3.0,4.0\n5.0,6.0", "0\n7.0\n8.0\n9.5", 2],
  ["pandas without its header", "1,2\n3,4\n5,6", "0,7\n1,8\n2,9.5", 1],
  ["R's write.csv", '"","V1","V2"\n"1",1,2\n"2",3,4\n"3",5,6', '"","x"\n"1",7\n"2",8\n"3",9.5', 0],
  ["R's write.table", '"V1" "V2"\n"1" 1 2\n"2" 3 4\n"3" 5 6', '"x"\n"1" 7\n"2" 8\n"3" 9.5', 0],
  ["numpy", "# x y\n1e0 2e0\n3e0 4e0\n5e0 6e0", "# b\n7e0\n8e0\n9.5e0", 0],
  ["a right-hand side in the table too", "x,y,rhs\n1,2,0\n3,4,0\n5,6,0", "7\n8\n9.5", 1],
  ["names in another order", "p,1,2\nq,3,4\nr,5,6", "q,7\np,8\nr,9.5", 2],
])("takes b from a second file: %s", (_, A, b, warningCount) => {
  const { rows, warnings } = withRhs(A, b);
  expect(rows).toEqual(["1 2 >= 7", "3 4 >= 8", "5 6 >= 9.5"]);
  expect(warnings).toHaveLength(warningCount);
});

test("A may have one column, and b may start with 0", () => {
  expect(withRhs("1\n-1", "0\n-5")).toMatchObject({ rows: ["1 >= 0", "-1 >= -5"], warnings: [] });
});

test.each([
  ["1,2\n3,4", "7\n8\n9", "the table has 2 rows, but b.csv has 3 numbers"],
  ["1,2\n3,4", "7,8\n9,1", "b.csv: b must be one column or one row"],
  ["1,2\n3,4", "7\n8x", "b.csv: line 2"],
  ["1,2\n3,4", "", "b.csv: no line has a number"],
  ["1,2,<=\n3,4,<=", ">=,7\n<=,8", "row 1 has <= here, but >= in b.csv"],
  ['{"A": [[1]], "b": [1]}', "7", "--rhs goes with a table"],
])("refuses %j with the right-hand side %j", (A, b, message) => {
  expect(() => withRhs(A, b)).toThrow(message);
});

test.each([
  ["shuffled", "2,1,2,12\n0,3,1,15\n3,-1,0,0\n1,0,-1,0"],
  ["sorted backwards, from 1", "k,x,y,b\n3.0,1,2,12\n2.0,3,1,15\n1.0,-1,0,0"],
  ["filtered", "7,1.0,2.0,12.0\n2,3.0,1.0,15.0\n40,-1.0,0.0,0.0"],
])("warns of a first column that is an index, %s", (_, text) => {
  expect(csv(text).warnings).toEqual([expect.stringContaining("the first column may be an index of the rows")]);
});
