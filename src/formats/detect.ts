import { InputError } from "../input-error.js";

export type Format = "JSON" | "ine" | "MPS" | "LP" | "CSV";

const BY_EXTENSION = new Map<string | undefined, Format>([
  ["json", "JSON"],
  ["ine", "ine"],
  ["ext", "ine"],
  ["mps", "MPS"],
  ["lp", "LP"],
  ["csv", "CSV"],
  ["tsv", "CSV"],
]);

const FROM_COBRA = 'export LP with COBRApy: open("model.lp", "w").write(model.solver.to_lp())';

/** Formats that people bring and we do not read. Each message completes "the file is". */
export const FOREIGN = {
  sbml: `an SBML model; load it with cobra.io.read_sbml_model, then ${FROM_COBRA}`,
  cobra: `a COBRA JSON model; load it with cobra.io.load_json_model, then ${FROM_COBRA}`,
  cobraYaml: `a COBRA YAML model; load it with cobra.io.load_yaml_model, then ${FROM_COBRA}`,
  numpy: "an array as NumPy prints it, which loses digits; save it as a table with numpy.savetxt",
  normaliz: "in Normaliz's format; write its rows as a table, each with its relation and then its right-hand side",
  polymake:
    "in polymake's format, whose rows start with their constant; cddlib's .ine has the same rows, so put them " +
    'between "begin ROWS COLUMNS rational" and "end", with any equations under "linearity"',
  matlab:
    "in a MATLAB format; export LP or MPS with your solver, as in gurobi_write(model, 'p.lp'), " +
    "or a table with writematrix([A b], 'p.csv')",
  matrixMarket:
    "a Matrix Market matrix, with no relations or right-hand side; read it with scipy.io.mmread, " +
    "then export LP or MPS with highspy or PuLP, or a table with numpy.savetxt",
  lpSolve: "in lp_solve's LP format, not CPLEX's; export MPS with lp_solve -S3 -parse model.lp -wfmps model.mps",
};

/** Enough for the comments that open a file. */
const HEAD = 2 ** 16;

/** An array without commas, or one inside its constructor. */
const NUMPY = /^\s*(\[\[ *[-+.\de]+ +[-+.\d]|(np\.|numpy\.)?(array|matrix|tensor)\(\[)/;
/** A property over rows of numbers, or the marks of polymake's plain, XML and JSON files. */
const POLYMAKE =
  /^(FACETS|INEQUALITIES|EQUATIONS|AFFINE_HULL|POINTS|VERTICES) *\n[-\d][-\d./ ]* [-\d./]+ *$|^_application +polytope|^<object .*polytope::/m;
/** Comments and Markdown's code fence, which may stand before the text that tells the format. */
const PREAMBLE = /^(?:\s+|```.*|\/\/.*|\\.*|\/\*[^]*?\*\/)*/;

function foreignFormat(head: string, extension: string | undefined): string | undefined {
  if (NUMPY.test(head)) return FOREIGN.numpy;
  if (POLYMAKE.test(head) && extension !== "csv") return FOREIGN.polymake;
  if (/^amb_space +(\d+|auto) *$/m.test(head)) return FOREIGN.normaliz;
  if (/^(- )?(metabolites|reactions): *\n *- /m.test(head)) return FOREIGN.cobraYaml;
  if (/^\s*</.test(head) && /<(\w+:)?sbml\b/i.test(head)) return FOREIGN.sbml;
  if (/^\s*%%?MatrixMarket/i.test(head)) return FOREIGN.matrixMarket;
  if (/^[ \t]*(max|min)(imi[sz]e)?[ \t]*:.*;[ \t]*$/im.test(head) && /[<>]=?[^,;\n]{0,40}\w;/.test(head)) {
    return extension === "csv" || extension === "tsv" ? undefined : FOREIGN.lpSolve;
  }
  // A script, or several matrices saved by Octave as text.
  const isScript = extension === "m" && /^[ \t]*[\w.]+[ \t]*=/m.test(head);
  return isScript || /^# name: [^]*^# name: /m.test(head) ? FOREIGN.matlab : undefined;
}

/** The format that the text shows beyond doubt. A table has no keywords, but a row of it may be named like one. */
function certainFormat(text: string, opening: string, opensLikeLp: boolean): Format | undefined {
  if (/^(\{\s*["'}/#]|\[\s*[[{])/.test(opening) && !NUMPY.test(opening)) return "JSON";
  if (/^[ \t]*begin\s+(\d+|\*+)\s+\d+\s+(integer|rational|real)\b/im.test(text)) return "ine";
  if (/^[ \t]*ROWS[ \t]*$/im.test(text) && /^[ \t]*COLUMNS[ \t]*$/im.test(text)) return "MPS";
  return opensLikeLp && /^[ \t]*end[ \t]*(\\.*)?$/im.test(text) ? "LP" : undefined;
}

/** What a damaged file without a telling name was meant to be, so that the right reader names its fault. */
function likelyFormat(head: string, opensLikeLp: boolean): Format {
  if (/^[ \t]*(begin[ \t]*($|\*)|[HV]-representation\b)/im.test(head)) return "ine";
  return opensLikeLp && /^[ \t]*(subject to|such that|s\.t\.|st)[ \t:]*$/im.test(head) ? "LP" : "CSV";
}

/** Keywords outrank the name, since files get misnamed. The extension, under any ".gz", decides for the rest. */
export function detectFormat(name: string, text: string): Format {
  if (!/\S/.test(text)) throw new InputError("the file is empty");
  const extension = /\.(\w+)(?:\.gz)?$/.exec(name.toLowerCase())?.[1];
  const head = text.slice(0, HEAD);
  const opening = text.trimStart().slice(0, HEAD).replace(PREAMBLE, "");
  const opensLikeLp = /^((max|min)(imi[sz]e|imum)?|subject to)(\s|:|$)/i.test(opening);
  const certain = certainFormat(text, opening, opensLikeLp);
  if (certain) return certain;
  const foreign = foreignFormat(head, extension);
  if (foreign) throw new InputError(`the file is ${foreign}`);
  return BY_EXTENSION.get(extension) ?? likelyFormat(head, opensLikeLp);
}
