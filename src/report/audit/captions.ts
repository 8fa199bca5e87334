/** What each table means, in plain text, for every renderer. */
export const CAPTIONS = {
  verdicts:
    "Each case is certified, then evaluated in float64 with no tolerance. A false alarm fails a case that holds, a " +
    "false pass does the reverse, and a false skip takes a met hypothesis for unmet. The last three columns count " +
    "breakdowns by their first cause: a point that left P, a failed factorisation, or any other NaN.",
  frontier: "The largest ε at which float64 gave a wrong verdict (– if it gave none):",
  decimal: "Wrong verdicts, breakdowns included, on the cases that were repeated in decimal arithmetic:",
  digits:
    "Cells give the median and, in brackets, the worst. A point has −log₁₀ ‖error‖_ω correct digits; in " +
    "coordinates, −log₁₀(‖error‖_∞ / max(1, ‖point‖_∞)). Other values have their significant digits. “Inputs” is " +
    "what rounding the case to doubles leaves, with exact arithmetic. “Arithmetic” holds float64 against the truth " +
    "of that rounded case. Decimals use Cholesky and a plain logarithm, so they lose more digits than float64 does.",
  sweeps: "Each sweep keeps the condition number and the distance from the origin low, unless it varies them.",
  comparisons:
    "Correct digits in float64, against the truth of the case as rounded to doubles. A win is a lead of half a digit.",
  alarms: "Float64 fails each of these shrunk cases, and each is proved to hold. Run the commands in this folder.",
} as const;
