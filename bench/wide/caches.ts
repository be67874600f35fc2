// `LruCache`, `memoize` and `Batcher`.

import DataLoader from "dataloader";
import lodash from "lodash";
import { LRUCache } from "lru-cache";
import * as keyed from "../../mod.ts";
import { listOf, type Row } from "./row.ts";

const HOUR = 3_600_000;
/** What fits in `memoize`'s default size. */
const MEMOIZED = 10_000;

const urlsOf = (size: number) => listOf(size, (i) => `/articles/${i}`);
const idsOf = (size: number) => listOf(size, (i) => i);

function sumOf<T>(items: readonly T[], read: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += read(item);
  return sum;
}

async function sumOfAll(results: Promise<number | undefined>[]) {
  return sumOf(await Promise.all(results), (result) => result!);
}

/** What the two caches have in common. */
interface UrlCache {
  readonly size: number;
  get(url: string): number | undefined;
  set(url: string, length: number): unknown;
  has(url: string): boolean;
  delete(url: string): boolean;
  values(): Iterable<number>;
}

function filled(cache: UrlCache, urls: string[]): UrlCache {
  for (const url of urls) cache.set(url, url.length);
  return cache;
}

/** A row that uses a full cache, which has been made before. */
function onFullCache(
  name: string,
  use: (cache: UrlCache, urls: string[]) => number,
  timing: { ttl?: number } = {},
): Row {
  return {
    name,
    peer: "lru-cache",
    prepare(size) {
      const urls = urlsOf(size);
      const ours = new keyed.LruCache<string, number>({
        maxSize: size,
        ...timing,
      });
      const theirs = new LRUCache<string, number>({ max: size, ...timing });
      filled(ours, urls);
      filled(theirs, urls);
      return { ours: () => use(ours, urls), theirs: () => use(theirs, urls) };
    },
  };
}

/** A row that makes a cache, and stores twice as much as it has room for. */
function onNewCache(name: string, timing: { ttl?: number } = {}): Row {
  return {
    name,
    peer: "lru-cache",
    prepare(size) {
      const urls = urlsOf(size);
      const max = size / 2;
      return {
        ours: () =>
          filled(new keyed.LruCache({ maxSize: max, ...timing }), urls).size,
        theirs: () => filled(new LRUCache({ max, ...timing }), urls).size,
      };
    },
  };
}

const getEach = (cache: UrlCache, urls: string[]) =>
  sumOf(urls, (url) => cache.get(url)!);
const lengthOf = (url: string) => url.length;
const loadLength = (url: string) => Promise.resolve(url.length);

const lruCacheRows: Row[] = [
  onNewCache("LruCache: make, set and evict"),
  onNewCache("LruCache: make, set and evict, with a ttl", { ttl: HOUR }),
  onFullCache("LruCache.get", getEach),
  onFullCache("LruCache.get, with a ttl", getEach, { ttl: HOUR }),
  onFullCache(
    "LruCache.has",
    (cache, urls) => sumOf(urls, (url) => Number(cache.has(url))),
  ),
  onFullCache(
    "LruCache.set, present keys",
    (cache, urls) => filled(cache, urls).size,
  ),
  onFullCache("LruCache.delete, then set", (cache, urls) => {
    const deleted = sumOf(urls, (url) => Number(cache.delete(url)));
    return deleted + filled(cache, urls).size;
  }),
  onFullCache("LruCache.values", (cache) => {
    let sum = 0;
    for (const length of cache.values()) sum += length;
    return sum;
  }),
  {
    name: "LruCache.get and set, pairs",
    peer: "lru-cache, joined keys",
    prepare(size) {
      const ids = listOf(size, (i) => i % (size / 2));
      return {
        ours() {
          const cache = new keyed.LruCache<number[], number>({ maxSize: size });
          for (const id of ids) {
            if (cache.get([id, 1]) === undefined) cache.set([id, 1], id);
          }
          return cache.size;
        },
        theirs() {
          const cache = new LRUCache<string, number>({ max: size });
          for (const id of ids) {
            if (cache.get(`${id},1`) === undefined) cache.set(`${id},1`, id);
          }
          return cache.size;
        },
      };
    },
  },
  {
    name: "LruCache.getOrInsertComputed",
    peer: "lru-cache memo",
    prepare(size) {
      const urls = [...urlsOf(size / 2), ...urlsOf(size / 2)];
      return {
        ours() {
          const cache = new keyed.LruCache<string, number>({ maxSize: size });
          return sumOf(urls, (url) => cache.getOrInsertComputed(url, lengthOf));
        },
        theirs() {
          const cache = new LRUCache({ max: size, memoMethod: lengthOf });
          return sumOf(urls, (url) => cache.memo(url));
        },
      };
    },
  },
  {
    name: "LruCache.update",
    peer: "lru-cache get and set",
    prepare(size) {
      const urls = urlsOf(size);
      const ours = new keyed.LruCache<string, number>({ maxSize: size });
      const theirs = new LRUCache<string, number>({ max: size });
      return {
        ours() {
          for (const url of urls) ours.update(url, (count = 0) => count + 1);
          return ours.size;
        },
        theirs() {
          for (const url of urls) theirs.set(url, (theirs.get(url) ?? 0) + 1);
          return theirs.size;
        },
      };
    },
  },
  {
    name: "LruCache.getOrLoad, misses",
    peer: "lru-cache fetch",
    large: 10_000,
    prepare(size) {
      const urls = urlsOf(size);
      return {
        ours() {
          const cache = new keyed.LruCache<string, number>({ maxSize: size });
          return sumOfAll(urls.map((url) => cache.getOrLoad(url, loadLength)));
        },
        theirs() {
          const cache = new LRUCache({ max: size, fetchMethod: loadLength });
          return sumOfAll(urls.map((url) => cache.fetch(url)));
        },
      };
    },
  },
  {
    name: "LruCache.getOrLoad, hits",
    peer: "lru-cache fetch",
    prepare(size) {
      const urls = urlsOf(size);
      const ours = new keyed.LruCache<string, number>({ maxSize: size });
      const theirs = new LRUCache({ max: size, fetchMethod: loadLength });
      filled(ours, urls);
      filled(theirs, urls);
      return {
        ours: () =>
          sumOfAll(urls.map((url) => ours.getOrLoad(url, loadLength))),
        theirs: () => sumOfAll(urls.map((url) => theirs.fetch(url))),
      };
    },
  },
];

/** A row that calls a memoized function of one argument, which it has seen before. */
function onHits<A>(
  name: string,
  peer: string,
  argumentsOf: (size: number) => A[],
  fn: (argument: A) => number,
  memoizeByPeer: (fn: (argument: A) => number) => (argument: A) => number,
): Row {
  return {
    name,
    peer,
    large: MEMOIZED,
    prepare(size) {
      const all = argumentsOf(size);
      const [ours, theirs] = [keyed.memoize(fn), memoizeByPeer(fn)];
      return { ours: () => sumOf(all, ours), theirs: () => sumOf(all, theirs) };
    },
  };
}

function inWeakMap<A extends object, R>(fn: (argument: A) => R) {
  const results = new WeakMap<A, R>();
  return (argument: A): R => {
    if (!results.has(argument)) results.set(argument, fn(argument));
    return results.get(argument)!;
  };
}

class Article {
  constructor(readonly id: number) {}
}

const articlesOf = (size: number) => listOf(size, (i) => new Article(i));
const summaryOf = ({ id }: Article) => ({ words: 100 + id });
const queriesOf = (size: number) =>
  listOf(size, (page) => ({ topic: "travel", page, isDraft: false }));
const offsetOf = ({ page }: { page: number }) => 20 * page;

const memoizeRows: Row[] = [
  onHits("memoize, a number", "lodash", idsOf, Math.sqrt, lodash.memoize),
  onHits("memoize, a string", "lodash", urlsOf, lengthOf, lodash.memoize),
  onHits(
    "memoize, a plain object",
    "lodash, JSON keys",
    queriesOf,
    offsetOf,
    (fn) => lodash.memoize(fn, JSON.stringify),
  ),
  {
    name: "memoize, two numbers",
    peer: "lodash, joined keys",
    large: MEMOIZED,
    prepare(size) {
      const ids = idsOf(size);
      const area = (width: number, height: number) => width * height;
      const ours = keyed.memoize(area);
      const theirs = lodash.memoize(
        area,
        (a: number, b: number) => `${a},${b}`,
      );
      return {
        ours: () => sumOf(ids, (id) => ours(id, 3)),
        theirs: () => sumOf(ids, (id) => theirs(id, 3)),
      };
    },
  },
  {
    name: "memoize, with key",
    peer: "lodash, with a resolver",
    large: MEMOIZED,
    prepare(size) {
      const queries = queriesOf(size);
      const key = ({ page }: { page: number }) => page;
      const ours = keyed.memoize(offsetOf, { key });
      const theirs = lodash.memoize(offsetOf, key);
      return {
        ours: () => sumOf(queries, ours),
        theirs: () => sumOf(queries, theirs),
      };
    },
  },
  {
    name: "memoize, an instance",
    peer: "WeakMap",
    large: MEMOIZED,
    prepare(size) {
      const articles = articlesOf(size);
      const [ours, theirs] = [keyed.memoize(summaryOf), inWeakMap(summaryOf)];
      return {
        ours: () => sumOf(articles, (article) => ours(article).words),
        theirs: () => sumOf(articles, (article) => theirs(article).words),
      };
    },
  },
  {
    name: "memoize, a method",
    peer: "lodash",
    large: MEMOIZED,
    prepare(size) {
      const ids = idsOf(size);
      function priceOf(this: { rate: number }, amount: number): number {
        return this.rate * amount;
      }
      const ours = { rate: 2, priceOf: keyed.memoize(priceOf) };
      const theirs = { rate: 2, priceOf: lodash.memoize(priceOf) };
      return {
        ours: () => sumOf(ids, (id) => ours.priceOf(id)),
        theirs: () => sumOf(ids, (id) => theirs.priceOf(id)),
      };
    },
  },
  {
    name: "memoize, an async function",
    peer: "lodash",
    large: MEMOIZED,
    prepare(size) {
      const urls = urlsOf(size);
      const ours = keyed.memoize(loadLength);
      const theirs = lodash.memoize(loadLength);
      return {
        ours: () => sumOfAll(urls.map((url) => ours(url))),
        theirs: () => sumOfAll(urls.map((url) => theirs(url))),
      };
    },
  },
  {
    name: "memoize: make, miss and hit, strings",
    peer: "lodash",
    large: MEMOIZED,
    prepare(size) {
      const urls = [...urlsOf(size), ...urlsOf(size)];
      return {
        ours: () => sumOf(urls, keyed.memoize(lengthOf)),
        theirs: () => sumOf(urls, lodash.memoize(lengthOf)),
      };
    },
  },
  {
    name: "memoize: make, miss and hit, plain objects",
    peer: "lodash, JSON keys",
    large: MEMOIZED,
    prepare(size) {
      const queries = [...queriesOf(size), ...queriesOf(size)];
      return {
        ours: () => sumOf(queries, keyed.memoize(offsetOf)),
        theirs: () => sumOf(queries, lodash.memoize(offsetOf, JSON.stringify)),
      };
    },
  },
  {
    name: "memoize: make, miss and hit, async",
    peer: "lodash",
    large: MEMOIZED,
    prepare(size) {
      const urls = [...urlsOf(size), ...urlsOf(size)];
      const loadAll = (load: typeof loadLength) =>
        sumOfAll(urls.map((url) => load(url)));
      return {
        ours: () => loadAll(keyed.memoize(loadLength)),
        theirs: () => loadAll(lodash.memoize(loadLength)),
      };
    },
  },
  {
    name: "memoize: make, miss and hit, instances",
    peer: "WeakMap",
    large: MEMOIZED,
    prepare(size) {
      const articles = articlesOf(size);
      const twice = [...articles, ...articles];
      const wordsBy = (summarize: typeof summaryOf) =>
        sumOf(twice, (article) => summarize(article).words);
      return {
        ours: () => wordsBy(keyed.memoize(summaryOf)),
        theirs: () => wordsBy(inWeakMap(summaryOf)),
      };
    },
  },
];

interface Loader {
  load(id: number): Promise<number>;
  loadMany(ids: number[]): Promise<unknown[]>;
}

const parentsOf = (ids: readonly number[]) =>
  Promise.resolve(ids.map((id) => id + 1_000_000));

/** A row that makes a loader. Both keep their results, or neither does. */
function onNewLoader(
  name: string,
  cache: boolean,
  use: (loader: Loader, ids: number[]) => Promise<number>,
): Row {
  return {
    name,
    peer: "DataLoader",
    large: 20_000,
    prepare(size) {
      const ids = idsOf(size);
      return {
        ours: () =>
          use(new keyed.Batcher(parentsOf, cache ? { cache } : {}), ids),
        theirs: () => use(new DataLoader(parentsOf, { cache }), ids),
      };
    },
  };
}

const loadEach = (loader: Loader, ids: number[]) =>
  sumOfAll(ids.map((id) => loader.load(id)));

const batcherRows: Row[] = [
  onNewLoader("Batcher.load", false, loadEach),
  onNewLoader(
    "Batcher.load, and again from its cache",
    true,
    async (loader, ids) =>
      await loadEach(loader, ids) + await loadEach(loader, ids),
  ),
  onNewLoader(
    "Batcher.load, three dependent levels",
    false,
    (loader, ids) =>
      sumOfAll(ids.map(async (id) => {
        const parent = await loader.load(id);
        return loader.load(await loader.load(parent));
      })),
  ),
  onNewLoader(
    "Batcher.loadMany",
    false,
    async (loader, ids) => (await loader.loadMany(ids)).length,
  ),
];

export const rows: Row[] = [...lruCacheRows, ...memoizeRows, ...batcherRows];
