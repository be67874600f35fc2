// A cached call to an upstream service.

import { LruCache } from "@keyed/collections/lru-cache";
import { RequestError } from "./request.ts";

const MINUTE = 60_000;
const TIMEOUT = 5000;

/** Makes a function that gives the JSON at `url/CODE`, such as `url/NO`. */
export function countryLookup(url: string): (code: string) => Promise<unknown> {
  const cache = new LruCache<string, unknown>({
    // There is room for every two-letter code.
    maxSize: 26 * 26,
    ttl: MINUTE,
    staleFor: 60 * MINUTE,
    onRefreshError: (error) => console.warn(String(error)),
  });

  async function load(code: string): Promise<unknown> {
    try {
      const response = await fetch(`${url}/${code}`, {
        signal: AbortSignal.timeout(TIMEOUT),
      });
      if (response.ok) return await response.json();
      await response.body?.cancel();
      // An unknown code is an answer, and is cached like any other.
      if (response.status === 404) return undefined;
    } catch {
      // The reason may name the upstream's address, which a client should not see.
    }
    throw new RequestError(
      502,
      `Cannot look up ${code}: the upstream service gave no usable answer`,
    );
  }

  return async (code) => {
    const country = await cache.getOrLoad(code, load);
    if (country !== undefined) return country;
    throw new RequestError(
      404,
      `Cannot look up ${code}: there is no such country`,
    );
  };
}
