import { statement } from "./statement.js";

statement("corollary-2.5");
