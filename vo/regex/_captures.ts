// Finds the capturing groups in the source of a `RegExp`.

/** An escape, a character class, or the start of a capturing group. */
const TOKEN = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?!\?)|\(\?<([^=!][^>]*)>/g;

/** The capturing groups of a pattern. */
export interface Captures {
  /** How many there are, without the whole match. */
  count: number;
  /** The groups that have a name. Groups in different alternatives can share one. */
  named: { name: string; number: number }[];
  /** The same pattern, without names if it can do without. V8 runs that faster. */
  unnamedSource: string;
}

/** Reads a source that is valid. */
export function capturesOf(source: string): Captures {
  const named: Captures["named"] = [];
  let count = 0;
  const unnamed = source.replace(TOKEN, (token, name?: string) => {
    if (!token.startsWith("(")) return token;
    count++;
    if (name) named.push({ name: unescapeName(name), number: count });
    return "(";
  });
  const refersByName = source.includes("\\k");
  return { count, named, unnamedSource: refersByName ? source : unnamed };
}

function unescapeName(name: string): string {
  return name.replace(
    /\\u(?:\{(\w+)\}|(\w{4}))/g,
    (_, braced?: string, bare?: string) =>
      String.fromCodePoint(parseInt(braced ?? bare!, 16)),
  );
}
