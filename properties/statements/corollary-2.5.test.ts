import { statement } from "../support/statement.js";

statement("corollary-2.5");
