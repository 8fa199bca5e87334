// centercheck conform cycle -- node solver.mjs cycle
import { createInterface } from "node:readline";
import { center, cycle, newtonStep } from "./barrier.mjs";

const solve = { center, "newton-step": newtonStep, cycle, "cycle-point": cycle }[process.argv[2]];
if (!solve) throw new Error("usage: node solver.mjs center|newton-step|cycle|cycle-point");

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify({ x: solve(JSON.parse(line)) }));
}
