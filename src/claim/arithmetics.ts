export const ARITHMETICS = ["float64", "decimal", "certified"] as const;
export type ArithmeticName = (typeof ARITHMETICS)[number];

/** The precision of plain decimal arithmetic when the user names none. */
export const DEFAULT_DIGITS = 50;
