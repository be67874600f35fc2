// An edge function that counts page views. See README.md beside this file.

import { KvConflictError, KvMap } from "@keyed/collections/map";
import { report, type ViewKey } from "./report.ts";
import { readViews, RequestError } from "./request.ts";

/** A count that has not changed for this long is forgotten: 30 days. */
const RETENTION = 30 * 24 * 60 * 60 * 1000;

/** The most counts that one transaction is sure to have room for. */
const MAX_COUNTS = 99;

// Deno Deploy needs no path: it opens the database that is assigned to the app.
const kv = await Deno.openKv(Deno.env.get("KV_PATH"));
const counts = new KvMap<ViewKey, number>(kv, { prefix: "views" });

function tooMany(reason: string): RequestError {
  return new RequestError(
    413,
    `Cannot count so many different pairs of page and country at once: ${reason}. Send them in several requests`,
  );
}

/** Counts all the views in a request, or none. */
async function countViews(request: Request): Promise<Response> {
  const views = await readViews(request);
  const added = views.countBy((view): ViewKey => [view.page, view.country]);
  if (added.size > MAX_COUNTS) {
    throw tooMany(`found ${added.size}, expected at most ${MAX_COUNTS}`);
  }
  try {
    await KvMap.transaction(
      [counts],
      ([view]) =>
        Promise.all(
          [...added.entries()].map(([key, count]) =>
            view.update(key, (total = 0) => total + count, {
              expireIn: RETENTION,
            })
          ),
        ),
    );
  } catch (error) {
    // A self-hosted database has a lower limit.
    throw error instanceof RangeError ? tooMany(error.message) : error;
  }
  return Response.json({ counted: views.size });
}

async function showReport(): Promise<Response> {
  return Response.json(await report(counts));
}

const routes = new Map([
  ["/views", { method: "POST", answer: countViews }],
  ["/report", { method: "GET", answer: showReport }],
]);

function failure(status: number, error: string, headers = {}): Response {
  return Response.json({ error }, { status, headers });
}

export default {
  async fetch(request) {
    const route = routes.get(new URL(request.url).pathname);
    if (!route) return failure(404, "Expected POST /views or GET /report");
    if (request.method !== route.method) {
      return failure(405, `Expected ${route.method}`, { allow: route.method });
    }
    try {
      return await route.answer(request);
    } catch (error) {
      if (error instanceof RequestError) {
        return failure(error.status, error.message);
      }
      if (error instanceof KvConflictError) return failure(503, error.message);
      throw error;
    }
  },
} satisfies Deno.ServeDefaultExport;
