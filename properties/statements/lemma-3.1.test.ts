import { statement } from "../support/statement.js";

statement("lemma-3.1");
