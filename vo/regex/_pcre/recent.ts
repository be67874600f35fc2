// Translating a pattern takes far longer than running it, and code from PHP often
// names its pattern inside a loop. So translations are kept, but only weakly: nothing
// else holds an entry, and the next garbage collection takes it.

import { foldPart, poolOfParts } from "../../_parts.ts";

interface Recent {
  readonly text: string;
  readonly regex: object;
}

let recents: ReturnType<typeof poolOfParts<Recent>> | undefined;

/** What `make` gave for this text a moment ago, or else what it gives now. */
export function recentOr<T extends object>(
  make: (text: string) => T,
  text: string,
): T {
  recents ??= poolOfParts("Regex");
  const hash = foldPart(0, text);
  const recent = recents.find(hash, text, hasText) ??
    recents.add(hash, { text, regex: make(text) });
  return recent.regex as T;
}

function hasText(recent: Recent, text: string): boolean {
  return recent.text === text;
}
