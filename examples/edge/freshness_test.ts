import { assertEquals } from "@std/assert";
import { delay, times } from "../../_testing/kv/store.ts";
import { lacks } from "../../_testing/permissions.ts";
import { createApp } from "./app.ts";

const DAY = 86_400;

/** The time in seconds, the upstream's status from then on, and the answer to expect. */
type Step = [time: number, status: number, expected: string];

/** The function, before an upstream that answers with the number of the call. */
async function serve(headers: Record<string, string>) {
  const state = { time: 0, status: 200, calls: 0, stored: 0 };
  const upstream = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => Response.json(++state.calls, { status: state.status, headers }),
  );
  const kv = await Deno.openKv(":memory:");
  const app = createApp(kv, `http://127.0.0.1:${upstream.addr.port}`, {
    now: () => state.time * 1000,
    onRefreshError() {},
    // The cache weighs each reply that it stores.
    weigh: () => ++state.stored,
  });
  const send = () => app(new Request("http://127.0.0.1/country?code=NO"));
  return {
    state,
    send,
    async ask(): Promise<string> {
      const response = await send();
      const result = response.ok ? await response.json() : response.status;
      return `${response.headers.get("x-cache") ?? "FAIL"} ${result}`;
    },
    async [Symbol.asyncDispose]() {
      kv.close();
      await upstream.shutdown();
    },
  };
}

function netTest(name: string, test: () => Promise<void>): void {
  Deno.test(name, { ignore: lacks("net") }, test);
}

/** Declares a test whose steps follow a first request, at the time 0. */
function scenario(headers: Record<string, string>, ...steps: Step[]): void {
  const statuses = steps.map(([, status]) => status);
  netTest(
    `the cache obeys ${JSON.stringify(headers)}, then ${statuses}`,
    async () => {
      await using edge = await serve(headers);
      assertEquals(await edge.ask(), "MISS 1");
      for (const [time, status, expected] of steps) {
        Object.assign(edge.state, { time, status });
        assertEquals(await edge.ask(), expected, `At ${time} seconds`);
      }
    },
  );
}

for (
  const headers of [
    { "cache-control": "no-store" },
    { "cache-control": "max-age=60, Private" },
    { "cache-control": "no-cache, max-age=60, stale-if-error=60" },
    { "cache-control": "max-age=0, must-revalidate" },
    { "cache-control": "max-age=60, stale-if-error=30", age: "90" },
    { "cache-control": "max-age=60", vary: "accept, *" },
  ]
) scenario(headers, [0, 200, "MISS 2"], [0, 503, "FAIL 502"]);

for (
  const text of [
    "max-age=60, must-revalidate, stale-while-revalidate=60",
    "max-age=60, proxy-revalidate",
    "max-age=999, s-maxage=60",
  ]
) {
  scenario(
    { "cache-control": text },
    [59, 200, "HIT 1"],
    [60, 200, "MISS 2"],
    [120, 503, "FAIL 502"],
    [120, 200, "MISS 4"],
  );
}

// Each of these is fresh for a minute.
for (
  const headers of [
    {},
    { "cache-control": "max-age=300", age: "240" },
    { "cache-control": "max-age=300", age: "240, 7" },
    { "cache-control": "max-age=60, max-age=999", age: "-5" },
    { "cache-control": 'note="no-store, max-age=1", MAX-AGE="60"' },
    {
      date: "Mon, 02 Mar 2026 10:00:00 GMT",
      expires: "Mon, 02 Mar 2026 10:05:00 GMT",
      age: "240",
    },
  ]
) {
  scenario(
    headers,
    [59, 200, "HIT 1"],
    [60, 200, "MISS 2"],
    [120 + DAY - 1, 500, "STALE 2"],
    [120 + DAY, 500, "FAIL 502"],
  );
}

scenario({ expires: "3600" }, [0, 200, "MISS 2"]);
scenario({ "cache-control": "max-age=soon" }, [0, 200, "MISS 2"]);

scenario(
  { "cache-control": "max-age=60, stale-if-error=30" },
  [89, 504, "STALE 1"],
  [90, 504, "FAIL 502"],
);
scenario(
  { "cache-control": "max-age=60, stale-while-revalidate=30" },
  [90, 200, "MISS 2"],
);

scenario({}, [60, 403, "FAIL 502"], [60, 503, "FAIL 502"], [60, 200, "MISS 4"]);
scenario({}, [60, 410, "MISS 404"], [61, 200, "HIT 404"]);

netTest(
  "a refresh runs behind an old answer, and a 403 ends that answer",
  async () => {
    await using edge = await serve({
      "cache-control": "max-age=60, stale-while-revalidate=30",
    });
    async function nextAfter(old: string): Promise<string> {
      let answer = await edge.ask();
      assertEquals(answer, old);
      for (let tries = 0; answer === old && tries < 1000; tries++) {
        await delay(10);
        answer = await edge.ask();
      }
      return answer;
    }
    await edge.ask();
    edge.state.time = 89;
    assertEquals(await nextAfter("STALE 1"), "HIT 2");
    Object.assign(edge.state, { time: 150, status: 403 });
    assertEquals(await nextAfter("STALE 2"), "FAIL 502");
  },
);

netTest("a private answer is neither shared nor stored", async () => {
  await using edge = await serve({ "cache-control": "private" });
  const answers = await Promise.all(times(3, edge.ask));
  assertEquals(answers.sort(), ["MISS 1", "MISS 2", "MISS 3"]);
  assertEquals(edge.state.stored, 0);
});

netTest("an answer has its age, and the upstream's directives", async () => {
  await using edge = await serve({ "cache-control": "max-age=60", age: "20" });
  await edge.ask();
  edge.state.time = 15;
  const { headers } = await edge.send();
  assertEquals([headers.get("age"), headers.get("cache-control")], [
    "35",
    "max-age=60",
  ]);
});
