// A cached call to an upstream service.

import { LruCache, type LruCacheOptions } from "@keyed/collections/lru-cache";
import { RequestError } from "./request.ts";

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;

/** What the upstream said about a code. */
export interface Reply {
  /** The JSON, or `undefined` if there is no such country. */
  country: unknown;
  /** How long the reply may be cached, in milliseconds. */
  lifetime: number;
}

/** Options of the cache, in place of those that `countryLookup` chooses. */
export type CacheOptions = Partial<LruCacheOptions<string, Reply>>;

/** Makes a function that gives the JSON at `url/CODE`, such as `url/NO`. */
export function countryLookup(
  url: string,
  options?: CacheOptions,
): (code: string) => Promise<{ country: unknown; status: string }> {
  const cache = new LruCache<string, Reply>({
    // There is room for every two-letter code.
    maxSize: 26 * 26,
    staleFor: HOUR,
    staleOnErrorFor: 24 * HOUR,
    retryDelay: 10 * SECOND,
    loadTimeout: 5 * SECOND,
    onRefreshError: (error, code) => console.warn(`${code}: ${error}`),
    ...options,
  });

  return async (code) => {
    try {
      const { value, status } = await cache.getOrLoadEntry(
        code,
        (code, { signal }) => download(`${url}/${code}`, signal),
        { ttl: (reply) => reply.lifetime },
      );
      return { country: value.country, status };
    } catch {
      // The reason may name the upstream's address, which a client should not see.
      throw new RequestError(
        502,
        `Cannot look up ${code}: the upstream service gave no usable answer`,
      );
    }
  };
}

async function download(url: string, signal: AbortSignal): Promise<Reply> {
  const response = await fetch(url, { signal });
  const lifetime = maxAgeOf(response) ?? MINUTE;
  if (response.ok) return { country: await response.json(), lifetime };
  await response.body?.cancel();
  // An unknown code is an answer, and is cached like any other.
  if (response.status === 404) return { country: undefined, lifetime };
  throw new Error(`The upstream answered with status ${response.status}`);
}

/** The `max-age` of a response in milliseconds, if it has one. */
function maxAgeOf(response: Response): number | undefined {
  const directives = response.headers.get("cache-control") ?? "";
  const seconds = /(?:^|,)\s*max-age="?(\d+)/i.exec(directives)?.[1];
  return seconds === undefined ? undefined : Number(seconds) * SECOND;
}
