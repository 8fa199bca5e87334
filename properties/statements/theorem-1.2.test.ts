import { statement } from "../support/statement.js";

statement("theorem-1.2");
