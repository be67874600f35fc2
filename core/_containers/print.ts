// How a collection prints in a console.

import type { AnyCollection, Contents } from "../_values/protocol.ts";

/** The function that a console passes to a custom printer. */
export type Inspect = (value: unknown, options: object) => string;

/** The collections that are being printed, outermost first. */
const printing: object[] = [];

/** Whether a console is reading a collection now. */
export function isPrinting(): boolean {
  return printing.length > 0;
}

/** What `console.log` shows of a collection, or of a proxy of one. */
export function printed(
  collection: object,
  depth: number,
  options: object,
  inspect: Inspect,
): string {
  const { name } = collection.constructor;
  if (printing.includes(collection)) return "[Circular]";
  if (depth < 0) return `[${name}]`;
  printing.push(collection);
  try {
    const contents = contentsOf(collection as AnyCollection);
    if (!contents) {
      return inspect(collection, {
        ...options,
        customInspect: false,
        getters: true,
      });
    }
    const text = inspect(contents, { ...options, depth });
    if (Array.isArray(contents)) return `${name}(${contents.length}) ${text}`;
    // The text starts with "Map" or with "Set".
    return name + text.slice("Map".length);
  } finally {
    printing.pop();
  }
}

/** A proxy has no private fields, and so gives nothing. A console can read what it wraps. */
function contentsOf(collection: AnyCollection): Contents | undefined {
  try {
    return collection._contents();
  } catch {
    return undefined;
  }
}
