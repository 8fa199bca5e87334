import { statement } from "../support/statement.js";

statement("conjecture-newton");
