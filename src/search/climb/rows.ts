// Kept apart from the search, so that help can quote it and still load quickly.

/** Most bounds are approached only as the rows grow, to within about 1.5/m. */
export function defaultRows(dim: number | null): number {
  return Math.max(200, 8 * ((dim ?? 0) + 1));
}
