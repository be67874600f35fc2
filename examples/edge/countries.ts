// A cached call to an upstream service.

import { LruCache, type LruCacheOptions } from "@keyed/collections/lru-cache";
import {
  ageOf,
  DAY,
  HOUR,
  type Limits,
  limitsOf,
  SECOND,
  SINGLE_USE,
} from "./freshness.ts";
import { RequestError } from "./request.ts";

const TIMEOUT = 5 * SECOND;

/** The statuses that an old answer may hide. */
const OUTAGES = [500, 502, 503, 504];

/** The statuses of an unknown code. That is an answer, and is cached like any other. */
const UNKNOWN = [404, 410];

/** What the upstream said about a code. */
export interface Reply {
  /** The JSON, or `undefined` if there is none. */
  country: unknown;
  /** Whether the upstream would not say, as with a 403. */
  isRefusal: boolean;
  cacheControl: string | null;
  /** When the age of the reply was 0, by the cache's clock. */
  createdAt: number;
  limits: Limits;
}

/** A reply, and where it came from: `"hit"`, `"stale"` or `"miss"`. */
interface Answer {
  reply: Reply;
  status: string;
}

/** Options of the cache, in place of those that `Countries` chooses. */
export type CacheOptions = Partial<LruCacheOptions<string, Reply>>;

/** Gives the JSON at `url/CODE`, such as `url/NO`. */
export class Countries {
  readonly #url: string;
  readonly #now: () => number;
  readonly #cache: LruCache<string, Reply>;
  /** The latest load of each code, running or not. */
  readonly #loads = new Map<string, Promise<Reply>>();

  constructor(url: string, options?: CacheOptions) {
    this.#url = url;
    this.#now = options?.now ?? (() => Date.now());
    this.#cache = new LruCache<string, Reply>({
      // There is room for every two-letter code.
      maxSize: 26 * 26,
      // These are the most that any reply gets. Its own limits may be lower.
      staleFor: HOUR,
      staleOnErrorFor: DAY,
      retryDelay: 10 * SECOND,
      loadTimeout: TIMEOUT,
      onRefreshError: (error, code) => console.warn(`${code}: ${error}`),
      ...options,
    });
  }

  /** The JSON, or `undefined` if there is no such country, and the headers to send with it. */
  async lookUp(code: string): Promise<{ country: unknown; headers: Headers }> {
    // The reason may name the upstream's address, which a client should not see.
    const answer = await this.#answer(code).catch(() => undefined);
    if (!answer || answer.reply.isRefusal) {
      throw new RequestError(
        502,
        `Cannot look up ${code}: the upstream service gave no usable answer`,
      );
    }
    const { reply, status } = answer;
    const headers = new Headers({
      "x-cache": status.toUpperCase(),
      age: String(Math.floor(this.#age(reply) / SECOND)),
    });
    if (reply.cacheControl) headers.set("cache-control", reply.cacheControl);
    return { country: reply.country, headers };
  }

  async #answer(code: string): Promise<Answer> {
    let startedLoad = false;
    const { value, status } = await this.#cache.getOrLoadEntry(
      code,
      (code, { signal }) => {
        startedLoad = true;
        const load = this.#load(code, signal);
        this.#loads.set(code, load);
        return load;
      },
      { ttl: (reply) => Math.max(0, reply.limits.fresh - this.#age(reply)) },
    );
    const answer = status === "stale"
      ? await this.#withinLimits(code, value)
      : { reply: value, status };
    if (
      answer.status !== "miss" || startedLoad || this.#isReusable(answer.reply)
    ) {
      return answer;
    }
    // The reply was for another request alone.
    const reply = await this.#download(code, AbortSignal.timeout(TIMEOUT));
    return { reply, status: "miss" };
  }

  /** An old reply if its own limits allow it, or else the one that replaces it. */
  async #withinLimits(code: string, old: Reply): Promise<Answer> {
    const stale = { reply: old, status: "stale" };
    if (this.#age(old) < old.limits.whileRefreshing) return stale;
    try {
      return { reply: await this.#loads.get(code)!, status: "miss" };
    } catch (error) {
      if (this.#age(old) < old.limits.onError) return stale;
      this.#cache.delete(code);
      throw error;
    }
  }

  async #load(code: string, signal: AbortSignal): Promise<Reply> {
    const reply = await this.#download(code, signal);
    // A `delete` during a load removes the old reply, and keeps this one out.
    if (!this.#isReusable(reply)) this.#cache.delete(code);
    return reply;
  }

  async #download(code: string, signal: AbortSignal): Promise<Reply> {
    const askedAt = this.#now();
    const response = await fetch(`${this.#url}/${code}`, { signal });
    const { ok, status, headers } = response;
    if (!ok) await response.body?.cancel();
    if (OUTAGES.includes(status)) {
      throw new Error(`The upstream answered with status ${status}`);
    }
    const isRefusal = !ok && !UNKNOWN.includes(status);
    return {
      country: ok ? await response.json() : undefined,
      isRefusal,
      cacheControl: headers.get("cache-control"),
      createdAt: askedAt - ageOf(headers),
      limits: isRefusal ? SINGLE_USE : limitsOf(headers),
    };
  }

  #age(reply: Reply): number {
    return Math.max(0, this.#now() - reply.createdAt);
  }

  #isReusable(reply: Reply): boolean {
    const { whileRefreshing, onError } = reply.limits;
    return this.#age(reply) < Math.max(whileRefreshing, onError);
  }
}
