/** Stands in for linkedom, a third of a megabyte that gives plots a document. A browser has one. */
export function parseHTML(): { document: Document } {
  return { document };
}
