import { statement } from "../support/statement.js";

statement("eq-16");
