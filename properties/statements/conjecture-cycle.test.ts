import { statement } from "./statement.js";

statement("conjecture-cycle");
