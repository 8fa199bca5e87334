import { statement } from "./statement.js";

statement("theorem-1.1");
