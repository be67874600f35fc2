import { assert, assertEquals } from "@std/assert";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delay, times } from "../../_testing/kv/store.ts";
import { lacks } from "../../_testing/permissions.ts";
import { createApp } from "./app.ts";

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const MAX_AGE = 300;
const RETRY_DELAY = 10 * SECOND;

const CODES = ["FR", "JP", "NO"];
const REQUESTS_IN_A_WAVE = 90;

/** The longest real time that the test waits for anything. */
const PATIENCE = 30 * SECOND;

/** A service on loopback. While it is dead, it keeps its port and drops each call. */
async function mockUpstream() {
  const server = createServer(async (request, response) => {
    upstream.calls.push(request.url!.slice(1));
    if (upstream.state === "stalled") return;
    if (upstream.state === "dead") return request.socket.destroy();
    await delay(50);
    response.writeHead(200, {
      "cache-control": `max-age=${MAX_AGE}, stale-while-revalidate=3600`,
      connection: "close",
    });
    response.end(JSON.stringify(upstream.edition));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const upstream = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    state: "slow" as "slow" | "stalled" | "dead",
    edition: "old",
    calls: [] as string[],
    async [Symbol.asyncDispose]() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  return upstream;
}

async function until(isDone: () => boolean): Promise<void> {
  const end = Date.now() + PATIENCE;
  while (!isDone()) {
    assert(Date.now() < end, `Gave up waiting for ${isDone}`);
    await delay(10);
  }
}

Deno.test(
  "no request fails while the upstream is slow, stalls, dies and recovers",
  {
    ignore: lacks("net"),
  },
  async () => {
    // The cache's clock moves only when the test says so, which makes each count exact.
    let time = 0;
    const failures: string[] = [];
    await using upstream = await mockUpstream();
    using kv = await Deno.openKv(":memory:");
    await using edge = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      createApp(kv, upstream.url, {
        now: () => time,
        loadTimeout: 2 * SECOND,
        onRefreshError: (error) => failures.push((error as Error).name),
      }),
    );

    async function ask(code: string): Promise<string> {
      const response = await fetch(
        `http://127.0.0.1:${edge.addr.port}/country?code=${code}`,
        { signal: AbortSignal.timeout(PATIENCE) },
      );
      const body = await response.json();
      if (!response.ok) return `${response.status}`;
      return `${response.headers.get("x-cache")} ${body}`;
    }

    /** Sends many requests at once, and gives the different answers. */
    async function wave(): Promise<Set<string>> {
      const codes = times(REQUESTS_IN_A_WAVE, (i) => CODES[i % CODES.length]!);
      return new Set(await Promise.all(codes.map(ask)));
    }

    /** Checks a wave in which each code is loaded once. A late request is a hit. */
    async function assertLoads(edition: string): Promise<void> {
      const answers = await wave();
      answers.delete(`HIT ${edition}`);
      assertEquals(answers, new Set([`MISS ${edition}`]));
      assertEquals(upstream.calls.splice(0).sort(), CODES);
    }

    /** Checks that each code fails once, and is then left alone. */
    async function assertHides(failure: string): Promise<void> {
      assertEquals(await wave(), new Set(["STALE old"]));
      await until(() => failures.length >= CODES.length);
      time += RETRY_DELAY - 1;
      assertEquals(await wave(), new Set(["STALE old"]));
      time += 1;
      assertEquals(failures.splice(0), CODES.map(() => failure));
      assertEquals(upstream.calls.splice(0).sort(), CODES);
    }

    await assertLoads("old");
    time += MAX_AGE * SECOND - 1;
    assertEquals([await wave(), upstream.calls], [new Set(["HIT old"]), []]);

    // The first stall is behind a refresh. An hour later, requests wait for it.
    upstream.state = "stalled";
    time += 1;
    await assertHides("TimeoutError");
    time += HOUR;
    await assertHides("TimeoutError");

    upstream.state = "dead";
    await assertHides("TypeError");
    await assertHides("TypeError");
    assertEquals([await ask("SE"), upstream.calls.splice(0)], ["502", ["SE"]]);

    upstream.state = "slow";
    upstream.edition = "new";
    await assertLoads("new");
    assertEquals([await wave(), failures], [new Set(["HIT new"]), []]);
  },
);
