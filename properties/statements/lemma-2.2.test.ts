import { statement } from "../support/statement.js";

statement("lemma-2.2");
