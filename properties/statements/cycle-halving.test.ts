import { statement } from "./statement.js";

statement("cycle-halving");
