// How long a shared cache may use a response, by RFC 9111 and RFC 5861.

export const SECOND = 1000;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;

/** The lifetime of a response that states none. */
const DEFAULT_LIFETIME = 60 * SECOND;

/** Each limit is an age in milliseconds, below which the response may be used. */
export interface Limits {
  fresh: number;
  whileRefreshing: number;
  onError: number;
}

/** The limits of a response that serves only the request that asked for it. */
export const SINGLE_USE: Limits = { fresh: 0, whileRefreshing: 0, onError: 0 };

/** The limits that the headers of a response set. */
export function limitsOf(headers: Headers): Limits {
  const directives = directivesOf(headers);
  const hasAny = (...names: string[]) =>
    names.some((name) => directives.has(name));
  const timeOf = (name: string) =>
    directives.has(name) ? millisecondsOf(directives.get(name)) : undefined;

  // With `no-cache`, a stored response is of use only to a cache that sends validators.
  if (hasAny("no-store", "private", "no-cache")) return SINGLE_USE;
  if (headers.get("vary")?.includes("*")) return SINGLE_USE;

  const fresh = timeOf("s-maxage") ?? timeOf("max-age") ??
    timeToExpiry(headers) ?? DEFAULT_LIFETIME;
  if (hasAny("must-revalidate", "proxy-revalidate", "s-maxage")) {
    return { fresh, whileRefreshing: fresh, onError: fresh };
  }
  return {
    fresh,
    whileRefreshing: fresh + (timeOf("stale-while-revalidate") ?? 0),
    // A cache that cannot reach its upstream needs no permission.
    onError: fresh + (timeOf("stale-if-error") ?? DAY),
  };
}

/** How long a response has spent in other caches, in milliseconds. */
export function ageOf(headers: Headers): number {
  return millisecondsOf(headers.get("age")?.split(",")[0]);
}

/** The argument of each directive in `Cache-Control`. Of a repeated one, the first counts. */
function directivesOf(headers: Headers): Map<string, string | undefined> {
  const directives = new Map<string, string | undefined>();
  const text = headers.get("cache-control")?.toLowerCase() ?? "";
  const pattern = /([\w-]+)(?:="([^"]*)"|=([^,]*))?/g;
  for (const [, name, quoted, bare] of text.matchAll(pattern)) {
    if (!directives.has(name!)) directives.set(name!, quoted ?? bare);
  }
  return directives;
}

/** The lifetime by `Expires`, if there is one. An invalid date is in the past. */
function timeToExpiry(headers: Headers): number | undefined {
  const text = headers.get("expires");
  if (text === null) return undefined;
  const expiry = new Date(text);
  if (expiry.toUTCString() !== text) return 0;
  const sent = Date.parse(headers.get("date") ?? "") || Date.now();
  return Math.max(0, expiry.getTime() - sent);
}

/** Reads a number of seconds. An invalid one is 0, and HTTP caps it at 2^31. */
function millisecondsOf(seconds = ""): number {
  if (!/^\d+\s*$/.test(seconds)) return 0;
  return Math.min(Number(seconds), 2 ** 31) * SECOND;
}
