import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Process, processTest } from "../../_testing/kv/processes.ts";
import { delay, rawEntries, times } from "../../_testing/kv/store.ts";
import views from "./views.json" with { type: "json" };

const REPORT = [
  { page: "/pricing", views: 3, countries: 2, topCountry: "NO" },
  { page: "/café", views: 1, countries: 1, topCountry: "FR" },
];

/** A body with one view of each of `count` pages. */
function pages(count: number): string {
  return JSON.stringify(
    times(count, (i) => ({ page: `/${i}`, country: "NO" })),
  );
}

/** Starts the function on a free loopback port. Disposing of it kills it. */
async function serve(file: string, env = {}) {
  const main = import.meta.resolve("./main.ts");
  const server = new Process(
    ["run", "-RWE", "--allow-net=127.0.0.1", main],
    "stderr",
    { KV_PATH: file, HOST: "127.0.0.1", PORT: "0", COUNTRIES_URL: "", ...env },
  );
  let origin;
  while (!origin) {
    const line = await server.line();
    assert(line !== undefined, "The server did not start");
    origin = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
  }
  const send = async (path: string, init?: RequestInit) => {
    const response = await fetch(origin + path, init);
    return { status: response.status, body: await response.json() };
  };
  return {
    origin,
    send,
    post: (body: BodyInit, headers = {}) =>
      send("/views", { method: "POST", body, headers }),
    report: async () => (await send("/report")).body,
    [Symbol.asyncDispose]: () => server[Symbol.asyncDispose](),
  };
}

processTest("the counts outlast a restart", async (file) => {
  {
    await using edge = await serve(file);
    assertEquals(await edge.report(), []);
    assertEquals(
      await edge.post(JSON.stringify(views)),
      { status: 200, body: { counted: 4 } },
    );
  }
  await using edge = await serve(file);
  assertEquals(await edge.report(), REPORT);

  const more = [..."abcdefghijkl"].map((x) => ({
    page: `/${x}`,
    country: "NO",
  }));
  await edge.post(JSON.stringify([...more, views[1], views[1], views[1]]));
  const report = await edge.report();
  assertEquals(report.slice(0, 2), [{ ...REPORT[1], views: 4 }, REPORT[0]]);
  assertEquals(report.length, 10);
});

processTest(
  "a request that fails part of the way counts nothing",
  async (file) => {
    await using edge = await serve(file);
    assertEquals((await edge.post(pages(99))).body, { counted: 99 });
    using kv = await Deno.openKv(file);
    await kv.set((await rawEntries(kv))[50]!.key, "damaged");
    const before = await rawEntries(kv);
    const init = { method: "POST", body: pages(99) };
    const response = await fetch(`${edge.origin}/views`, init);
    await response.body?.cancel();
    assertEquals([response.status, await rawEntries(kv)], [500, before]);
  },
);

processTest("two instances share the counts", async (file) => {
  await using a = await serve(file);
  await using b = await serve(file);
  await Promise.all(
    Array.from(
      { length: 40 },
      (_, i) => (i % 2 ? a : b).post(JSON.stringify(views)),
    ),
  );
  assertEquals(
    await a.report(),
    REPORT.map((line) => ({ ...line, views: 40 * line.views })),
  );
});

processTest("a view counts however it was saved or typed", async (file) => {
  await using edge = await serve(file);
  const text = JSON.stringify([views[1]], null, 2);
  const codes = (text: string) => [...text].map((x) => x.charCodeAt(0));
  await edge.post(`\ufeff${text.replaceAll("\n", "\r\n")}`);
  await edge.post(Uint16Array.from(codes(`\ufeff${text}`)), {
    "content-type": "application/json; charset=utf-16le",
  });
  await edge.post(Uint8Array.from(codes(text)), {
    "content-type": 'application/json; charset="windows-1252"',
  });
  await edge.post(text.normalize("NFD"));
  await edge.post('[{ "country": " fr", "page": "/café\u00a0", "extra": 1 }]');
  assertEquals(await edge.report(), [{ ...REPORT[1], views: 5 }]);
});

processTest(
  "a bad request gets its reason, and counts nothing",
  async (file) => {
    await using edge = await serve(file);
    const after = (view: unknown) => JSON.stringify([...views, view]);
    const large = `[${" ".repeat(16_383)}]`;
    const cases: [BodyInit, number, string][] = [
      ["", 400, "end of JSON"],
      ['[\n{"page": "/",}]', 400, "Cannot read JSON"],
      [
        Uint8Array.of(0x5b, 0x22, 0xe9, 0x22, 0x5d),
        400,
        "the charset in Content-Type",
      ],
      ["[".repeat(16_000), 400, "Cannot read JSON"],
      ["null", 400, "found null"],
      [JSON.stringify(views[0]), 400, "expected an array"],
      [after(7), 400, "expected object"],
      [after({ page: "/" }), 400, "country: "],
      [after({ page: "/", country: "Norway" }), 400, "a two-letter code"],
      [after({ page: "pricing", country: "NO" }), 400, "page: "],
      [after({ page: "/".repeat(3000), country: "NO" }), 400, "200"],
      [pages(100), 413, "found 100, expected at most 99"],
      [large, 413, "16384 bytes"],
      [new Blob([large]).stream(), 413, "16384 bytes"],
    ];
    for (const [body, status, reason] of cases) {
      const answer = await edge.post(body);
      assertStringIncludes(answer.body.error, reason);
      assertEquals(answer.status, status);
    }
    assertEquals((await edge.post(large.replace(" ", ""))).status, 200);
    assertEquals((await edge.send("/views")).status, 405);
    assertEquals((await edge.send("/constructor")).status, 404);
    assertEquals(await edge.report(), []);
  },
);

processTest(
  "the counts come in pages, by a cursor in the URL",
  async (file) => {
    await using edge = await serve(file);
    await edge.post(pages(45));
    const sizes = [];
    const seen = new Set();
    for (let query = "";;) {
      const { counts, cursor } = (await edge.send(`/counts${query}`)).body;
      sizes.push(counts.length);
      for (const { page } of counts) seen.add(page);
      if (!cursor) break;
      query = `?cursor=${cursor}`;
    }
    assertEquals([sizes, seen.size], [[20, 20, 5], 45]);
    assertEquals((await edge.send("/counts?cursor=nonsense")).status, 400);
  },
);

processTest(
  "many requests at once make one upstream call for each country",
  async (file) => {
    const calls: string[] = [];
    let isDown = true;
    await using upstream = Deno.serve({
      hostname: "127.0.0.1",
      port: 0,
      onListen() {},
    }, async (request) => {
      const code = request.url.slice(-2);
      calls.push(code);
      await delay(100);
      return Response.json({ code }, {
        status: isDown ? 500 : code === "XX" ? 404 : 200,
      });
    });
    await using edge = await serve(file, {
      COUNTRIES_URL: `http://127.0.0.1:${upstream.addr.port}`,
    });
    const ask = (code: string) => edge.send(`/country?code=${code}`);
    assertEquals([(await ask("NO")).status, (await ask("../x")).status], [
      502,
      400,
    ]);

    isDown = false;
    const codes = ["NO", "no", "FR", "JP", "XX"];
    for (let wave = 0; wave < 3; wave++) {
      await Promise.all(times(100, async (i) => {
        const code = codes[i % codes.length]!;
        const { status, body } = await ask(code);
        assertEquals(
          [status, body.code],
          code === "XX" ? [404, undefined] : [200, code.toUpperCase()],
        );
      }));
    }
    const unknown = await fetch(`${edge.origin}/country?code=XX`);
    await unknown.body?.cancel();
    assertEquals(unknown.headers.get("x-cache"), "HIT");
    // The failure was not cached, so "NO" was asked for again.
    assertEquals(calls.sort(), ["FR", "JP", "NO", "NO", "XX"]);
  },
);
