import { statement } from "./statement.js";

statement("lemma-3.1");
