// The routes. Only main.ts uses Deno's own API, so these run on other runtimes too.

import {
  KvConflictError,
  KvCursorError,
  KvMap,
  type KvStore,
} from "@keyed/collections/kv-map";
import { type CacheOptions, Countries } from "./countries.ts";
import { beforeDeadline } from "./deadline.ts";
import { report, type ViewKey } from "./report.ts";
import { readCountry, readViews, RequestError } from "./request.ts";

type Counts = KvMap<ViewKey, number>;

interface Route {
  method: string;
  answer(request: Request, query: URLSearchParams): Promise<Response>;
}

/** A count that has not changed for this long is forgotten: 30 days. */
const RETENTION = 30 * 24 * 60 * 60 * 1000;

/** The most counts that one transaction is sure to have room for. */
const MAX_COUNTS = 99;

const PAGE_SIZE = 20;

/** How many counts the report reads at a time. */
const REPORT_PAGE_SIZE = 500;

/** Makes the handler of requests. Without `countriesUrl`, there is no `/country`. */
export function createApp(
  kv: KvStore,
  countriesUrl?: string,
  cacheOptions?: CacheOptions,
): (request: Request) => Promise<Response> {
  const counts: Counts = new KvMap(kv, { prefix: "views" });
  const routes = new Map<string, Route>([
    ["/views", {
      method: "POST",
      answer: (request) => json(countViews(counts, request)),
    }],
    ["/report", {
      method: "GET",
      answer: () => json(report(allCounts(counts))),
    }],
    ["/counts", {
      method: "GET",
      answer: (_, query) => json(listCounts(counts, query.get("cursor"))),
    }],
  ]);
  if (countriesUrl) {
    const countries = new Countries(countriesUrl, cacheOptions);
    routes.set("/country", {
      method: "GET",
      answer: (_, query) => describeCountry(countries, query.get("code")),
    });
  }

  return async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    const route = routes.get(pathname);
    if (!route) {
      return failure(404, `Expected ${[...routes.keys()].join(" or ")}`);
    }
    if (request.method !== route.method) {
      return failure(405, `Expected ${route.method}`, { allow: route.method });
    }
    try {
      return await route.answer(request, searchParams);
    } catch (error) {
      if (error instanceof RequestError) {
        return failure(error.status, error.message);
      }
      if (error instanceof KvConflictError) return failure(503, error.message);
      throw error;
    }
  };
}

/** Counts all the views in a request, or none. */
async function countViews(counts: Counts, request: Request): Promise<unknown> {
  const views = await readViews(request);
  const added = views.countBy((view): ViewKey => [view.page, view.country]);
  if (added.size > MAX_COUNTS) {
    throw tooMany(`found ${added.size}, expected at most ${MAX_COUNTS}`);
  }
  try {
    await beforeDeadline((deadline) =>
      KvMap.transaction([counts], async ([view]) => {
        await Promise.all(
          [...added.entries()].map(([key, count]) =>
            view.update(key, (total = 0) => total + count, {
              expireIn: RETENTION,
            })
          ),
        );
        // A client that has been told of a failure must not have its views counted later.
        deadline.throwIfAborted();
      })
    );
  } catch (error) {
    // A self-hosted database has a lower limit.
    throw error instanceof RangeError ? tooMany(error.message) : error;
  }
  return { counted: views.size };
}

/** Every count. Each page has its own deadline, so a large database is read whole. */
async function* allCounts(counts: Counts): AsyncIterable<[ViewKey, number]> {
  let cursor: string | undefined;
  do {
    const page = await beforeDeadline(() =>
      counts.page({ limit: REPORT_PAGE_SIZE, cursor })
    );
    yield* page.entries;
    cursor = page.cursor;
  } while (cursor);
}

/** One page of the counts. The cursor comes straight from the URL. */
async function listCounts(
  counts: Counts,
  cursor: string | null,
): Promise<unknown> {
  try {
    const page = await beforeDeadline(() =>
      counts.page({ limit: PAGE_SIZE, cursor })
    );
    return {
      counts: page.entries.map(([[page, country], views]) => ({
        page,
        country,
        views,
      })),
      cursor: page.cursor,
    };
  } catch (error) {
    const isOfCursor = error instanceof KvCursorError;
    throw isOfCursor ? new RequestError(400, error.message) : error;
  }
}

/** What the upstream says of a country. `X-Cache` tells where that came from. */
async function describeCountry(
  countries: Countries,
  text: string | null,
): Promise<Response> {
  const code = readCountry(text);
  const { country, headers } = await countries.lookUp(code);
  if (country !== undefined) return Response.json(country, { headers });
  const reason = `Cannot look up ${code}: there is no such country`;
  return failure(404, reason, headers);
}

async function json(data: Promise<unknown>): Promise<Response> {
  return Response.json(await data);
}

function tooMany(reason: string): RequestError {
  return new RequestError(
    413,
    `Cannot count so many different pairs of page and country at once: ${reason}. Send them in several requests`,
  );
}

function failure(
  status: number,
  error: string,
  headers: HeadersInit = {},
): Response {
  return Response.json({ error }, { status, headers });
}
