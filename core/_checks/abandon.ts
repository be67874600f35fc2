/**
 * Keeps a promise that nobody will await from ending the process if it rejects.
 * Any other thenable is left alone, because `then` makes a lazy query run.
 */
export function abandon(value: unknown): void {
  const promise = value as Promise<unknown> | undefined;
  if (promise?.[Symbol.toStringTag] === "Promise") promise.catch(() => {});
}
