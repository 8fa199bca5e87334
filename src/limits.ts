/** Sizes past which input is refused at once. */
export const LIMITS = {
  /** Digits in one number. */
  digits: 10_000,
  /** Absolute value of a decimal exponent. */
  exponent: 10_000,
  /** The most that `--digits` may ask for; decimal.js has no logarithm much beyond it. */
  precision: 1_000,
} as const;
