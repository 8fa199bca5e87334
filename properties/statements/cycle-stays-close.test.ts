import { statement } from "./statement.js";

statement("cycle-stays-close");
