import { assertEquals } from "@std/assert";
import { KvMap } from "@keyed/collections/kv-map";
import { observed } from "../../_testing/kv/network.ts";
import { delay, times } from "../../_testing/kv/store.ts";
import { createApp } from "./app.ts";
import views from "./views.json" with { type: "json" };

function request(path: string, init?: RequestInit): Request {
  return new Request(`http://127.0.0.1${path}`, init);
}

Deno.test("each route gives 503 while the database is away, and counts nothing later", async () => {
  using kv = await Deno.openKv(":memory:");
  const outage = Promise.withResolvers<void>();
  const app = createApp({
    ...observed(kv, { get: (read) => outage.promise.then(read) }),
    getMany: (keys) => outage.promise.then(() => kv.getMany(keys)),
    async *list(selector, options) {
      await outage.promise;
      yield* kv.list(selector, options);
    },
  });
  const responses = await Promise.all([
    app(request("/views", { method: "POST", body: JSON.stringify(views) })),
    app(request("/report")),
    app(request("/counts")),
  ]);
  assertEquals(responses.map(({ status }) => status), [503, 503, 503]);

  outage.resolve();
  await delay(200);
  assertEquals(await (await app(request("/report"))).json(), []);
});

Deno.test("the report reads every page of the counts", async () => {
  using kv = await Deno.openKv(":memory:");
  const counts = new KvMap<[string, string], number>(kv, { prefix: "views" });
  await Promise.all(times(600, (i) => counts.set(["/", `${i}`], 2)));
  const [line] = await (await createApp(kv)(request("/report"))).json();
  assertEquals([line.views, line.countries], [1200, 600]);
});
