/** Pattern source that matches `text` and nothing else, in either dialect. */
export function escapeText(text: string): string {
  // A leading digit could otherwise join a `\1` or a `{2` that comes before.
  return text.replace(
    /^\d|[^\w\x80-\uffff]/g,
    (char) =>
      "^$\\.*+?()[]{}|/".includes(char)
        ? `\\${char}`
        : `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** The text that {@link escapeText} was given, from the `source` of a `RegExp`. */
export function unescapeText(source: string): string {
  return source.replace(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/g,
    (_, short?: string, long?: string, char?: string) =>
      char ?? String.fromCharCode(parseInt(short ?? long!, 16)),
  );
}
