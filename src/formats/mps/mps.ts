import { InputError, located } from "../../input-error.js";
import { filledLines, quote } from "../../text.js";
import { Warnings, type Model, type Reading } from "../assemble.js";
import { programModel } from "../program.js";
import { fixedFields, freeFields, wordsOf, type DataSection } from "./fields.js";
import { MpsProgram } from "./program.js";

const DATA_SECTIONS: readonly string[] = ["ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS"] satisfies DataSection[];
/** Sections with one value, which may stand on the header's line. */
const SETTINGS = ["NAME", "OBJSENSE", "OBJSENS", "OBJNAME"];
const NOT_LINEAR = [
  "QUADOBJ",
  "QMATRIX",
  "QSECTION",
  "QCMATRIX",
  "CSECTION",
  "SOS",
  "SETS",
  "INDICATORS",
  "GENCONS",
  "PWLOBJ",
  "USERCUTS",
];

function isDataSection(section: string | undefined): section is DataSection {
  return section !== undefined && DATA_SECTIONS.includes(section);
}

/** The section that the line opens, if any. A column may be named RHS, so a keyword alone does not make a header. */
function headerOf(line: string, section: string | undefined): string | undefined {
  const [first, ...others] = wordsOf(line);
  const word = first.toUpperCase();
  const alone = others.length === 0;
  const atMargin = !/^\s/.test(line);
  if (SETTINGS.includes(word)) return !isDataSection(section) || (atMargin && others.length < 2) ? word : undefined;
  if (NOT_LINEAR.includes(word) && (atMargin || alone)) {
    throw new InputError(`the section ${word} has no place in a linear program`);
  }
  if (DATA_SECTIONS.includes(word) || word === "LAZYCONS" || word === "ENDATA") {
    return alone || (atMargin && (others.length === 1 || /^[*$]/.test(others[0]))) ? word : undefined;
  }
  if (atMargin && alone && isDataSection(section)) throw new InputError(`${quote(first)} is not a section of MPS`);
  return undefined;
}

function applySetting(program: MpsProgram, section: string | undefined, value: string): void {
  if (value === "") return;
  if (section === "OBJNAME") program.objectiveName = value;
  if (!section?.startsWith("OBJSENS")) return;
  if (!/^(max|min)(imi[sz]e)?\b/i.test(value)) throw new InputError(`OBJSENSE must be MAX or MIN, not ${quote(value)}`);
  program.sense = /^max/i.test(value) ? "maximize" : "minimize";
}

type Attempt = { program: MpsProgram; warnings: Warnings } | { error: unknown; line: number };

function attempt(text: string, form: "fixed" | "free", relax: boolean | undefined): Attempt {
  const warnings = new Warnings();
  const program = new MpsProgram({ warn: warnings.add, relax });
  let section: string | undefined;
  for (const { number, text: line } of filledLines(text)) {
    // PuLP gives the direction in a comment at the top, which a later OBJSENSE overrides.
    if (section === undefined && /^\s*\*\s*SENSE\s*:\s*max/i.test(line)) program.sense = "maximize";
    if (line.startsWith("*")) continue;
    if (section === "ENDATA") {
      warnings.add(`line ${number}: what follows ENDATA is ignored`);
      break;
    }
    try {
      const header = headerOf(line, section);
      // A solver may put off a lazy row, but it binds like any other.
      section = header === "LAZYCONS" ? "ROWS" : (header ?? section);
      if (section === "NAME" && !header) warnings.add(`line ${number} is ignored, since it is in no section of MPS`);
      if (!isDataSection(section)) applySetting(program, section, line.trim().slice(header?.length).trim());
      else if (!header) {
        const fields = form === "fixed" ? fixedFields(line) : freeFields(line, section, program);
        if (fields) program.add(section, fields);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { error: located(`line ${number}`, error), line: number };
    }
  }
  if (section === "ENDATA") return { program, warnings };
  const cause = section
    ? `the file stops in ${section}, before ENDATA`
    : "there is no ROWS section, as there must be in MPS";
  return { error: new InputError(cause), line: Infinity };
}

/** An MPS file does not say which form it is in. It is fixed if every line reads as fixed, and otherwise free. */
export function readMps(text: string, { warn, relax }: Reading): Model {
  const fixed = attempt(text, "fixed", relax);
  const read = "program" in fixed ? fixed : attempt(text, "free", relax);
  // The form that got further is the one that the author meant.
  if ("error" in read) throw "error" in fixed && fixed.line > read.line ? fixed.error : read.error;
  const program = read.program.finish();
  read.warnings.report(warn);
  return programModel(program, warn);
}
