// An edge function that counts page views. See README.md beside this file.

import { KvConflictError, KvMap } from "@keyed/collections/map";
import { report, type ViewKey } from "./report.ts";
import { readViews, RequestError } from "./request.ts";

/** A count that has not changed for this long is forgotten: 30 days. */
const RETENTION = 30 * 24 * 60 * 60 * 1000;

// Deno Deploy needs no path: it opens the database that is assigned to the app.
const kv = await Deno.openKv(Deno.env.get("KV_PATH"));
const counts = new KvMap<ViewKey, number>(kv, { prefix: "views" });

async function countViews(request: Request): Promise<Response> {
  const views = await readViews(request);
  const added = views.countBy((view): ViewKey => [view.page, view.country]);
  for (const [key, count] of added.entries()) {
    await counts.update(key, (total = 0) => total + count, {
      expireIn: RETENTION,
    });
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
