// Collections of another copy of the package, values of another realm, and proxies.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { fields, gives, plain } from "../_testing/collection/kinds.ts";
import { Probe } from "../_testing/collection/sources.ts";
import { cannotLoadCopies, copyLoader } from "../_testing/fresh_copy.ts";
import { byIdentity, byValue } from "../core/mod.ts";
import { collect, lazy, lazyAsync, LoadableCollection } from "./mod.ts";

Deno.test("another copy's collections work as this one's do", {
  ignore: cannotLoadCopies,
}, async () => {
  const other =
    (await copyLoader("collect", "lazy", "lazyAsync", "byIdentity"))();
  const keyed = other.collect({ a: 1 });
  const shadowed = keyed.extend({ entries: () => [], isList: () => true });
  for (const source of [keyed, keyed.toMutable(), keyed.lazy(), shadowed]) {
    for (const make of [collect, lazy, lazyAsync]) {
      const made = (make as (source: unknown) => unknown)(source);
      assertEquals(await plain(made), fields({ a: 1 }));
    }
  }
  assertEquals(
    await plain(lazyAsync(other.lazyAsync({ a: 1 }))),
    fields({ a: 1 }),
  );
  assertEquals(await plain(lazyAsync(other.lazyAsync([1]))), [1]);
  assertEquals(await plain(collect(other.collect([1]))), [1]);
  await gives({ b: 2 }, (c) => c.merge(keyed), fields({ b: 2, a: 1 }));
  await gives({ b: keyed }, (c) => c.dot(), fields({ "b.a": 1 }));

  assert(collect(keyed).toMap().equivalence === byValue);
  const twins = other.collect([[1], [1]])
    .keyBy((key) => key, { equivalence: other.byIdentity });
  assert(collect(twins).toMap().equivalence === byIdentity);
  assertEquals(collect(twins).size, 2);

  const probe = new Probe();
  assertEquals(lazy(other.lazy(probe).keyed()).get(1), 2);
  assertEquals(probe.counts(), [2, 1]);
});

Deno.test("another realm's dates, patterns and maps are recognised", async () => {
  const [date, pattern, map] = runInNewContext(
    `[new Date(0), /a/, new Map([["a", 1]])]`,
  );
  await gives([date], (c) => c.cast("string"), ["1970-01-01T00:00:00.000Z"]);
  await gives(["a", "b"], (c) => c.grep(pattern), ["a"]);
  assertEquals(await plain(collect(map)), fields({ a: 1 }));
  assertEquals(lazy([1]).takeUntilTimeout(date).toArray(), []);
});

Deno.test("a proxy round a lazy or loadable collection prints", () => {
  const loadable = new LoadableCollection(() => ["tea"]);
  for (const print of [inspect, Deno.inspect]) {
    for (const c of [lazy([1]), lazyAsync([1]), loadable.unload()]) {
      assertStringIncludes(print(new Proxy(c, {})), "<not read>");
    }
    assertEquals(loadable.size, 1);
    assertStringIncludes(print(new Proxy(loadable, {})), "tea");
  }
});
