/** A fault in what the user gave us. Its message names the place and the cause; the command line exits 2 on it. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Prefixes an InputError with the place it came from, and leaves any other error alone. */
export function located(place: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

/** Runs `read`, naming `place` in any InputError that it throws. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw located(place, error);
  }
}
