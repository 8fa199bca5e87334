function fromEnvironment(name: string, fallback: number): number {
  const text = process.env[name];
  if (text && !/^-?\d+$/.test(text)) throw new Error(`${name} must be a whole number, not "${text}"`);
  return text ? Number(text) : fallback;
}

export const SEED = fromEnvironment("CENTERCHECK_SEED", 1991);
/** Cases for each statement. */
export const RUNS = fromEnvironment("CENTERCHECK_RUNS", 100);
