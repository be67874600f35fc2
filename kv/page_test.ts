import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { kvTest, times } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { KvCursorError, type KvMap } from "./kv_map.ts";
import type { KvPageOptions } from "./options.ts";

/** The entries of every page. Each cursor goes through a URL. */
async function pagesOf(
  map: KvMap<unknown, unknown>,
  options: KvPageOptions<unknown>,
): Promise<unknown[][]> {
  const pages = [];
  for (let url = new URL("x://a");;) {
    const { entries, cursor } = await map.page({
      ...options,
      cursor: url.searchParams.get("cursor"),
    });
    pages.push(entries);
    if (cursor === undefined) return pages;
    assertMatch(cursor, /^[\w-]+$/);
    url = new URL(`x://a?cursor=${cursor}`);
  }
}

kvTest("the pages of a range are its entries, for any key", (map) => {
  const part = fc.oneof(
    fc.constantFrom(
      undefined,
      null,
      NaN,
      2n ** 70n,
      "\ud800\0",
      { a: [1] },
      new Set([1]),
    ),
    fc.double(),
    fc.date(),
    fc.uint8Array(),
    fc.string(),
  );
  const keys = fc.array(fc.oneof(part, fc.tuple(fc.nat(1), part)), {
    maxLength: 20,
    size: "max",
  });
  const ranges = fc.constantFrom<KvPageOptions<unknown>[]>({}, {
    startsWith: [1],
  }, { gt: 0, lte: [1] });
  return fc.assert(
    fc.asyncProperty(
      keys,
      ranges,
      fc.boolean(),
      fc.integer({ min: 1, max: 5 }),
      async (keys, range, reverse, limit) => {
        await map.clear();
        await map.setAll(keys.map((key, i) => [key, i]));
        const all = await Array.fromAsync(map.entries({ ...range, reverse }));
        assertEquals(
          await pagesOf(map, { ...range, reverse, limit }),
          times(
            Math.ceil(all.length / limit) || 1,
            (i) => all.slice(i * limit, (i + 1) * limit),
          ),
        );
      },
    ),
    seeded(50),
  );
});

kvTest(
  "a page has 100 entries by default, and takes the longest key",
  async (map) => {
    await map.setAll(times(101, (i) => [`${i}`.padEnd(2038), i]));
    for (const reverse of [false, true]) {
      assertEquals(
        (await pagesOf(map, { reverse })).map((page) => page.length),
        [100, 1],
      );
    }
    assertEquals((await map.page()).entries.length, 100);
  },
);

kvTest("no cursor reaches beyond the range", async (map) => {
  await map.setAll(times(9, (i) => [[Math.floor(i / 3), i], i]));
  for (let limit = 1; limit < 9; limit++) {
    const { cursor } = await map.page({ limit });
    for (const reverse of [false, true]) {
      const { entries } = await map.page({ startsWith: [1], reverse, cursor });
      assertEquals(
        entries.map(([, value]) => value),
        reverse
          ? [5, 4, 3].filter((i) => i < limit - 1)
          : [3, 4, 5].filter((i) => i >= limit),
      );
    }
  }
});

kvTest(
  "a cursor outlasts its entry, and expired entries make no page",
  async (map) => {
    await map.setAll([[1, 1], [2, 2]]);
    await map.set(3, 3, { expireIn: 0 });
    const { cursor } = await map.page({ limit: 1 });
    await map.delete(1);
    assertEquals(await map.page({ limit: 1, cursor }), {
      entries: [[2, 2]],
      cursor: undefined,
    });
  },
);

kvTest("page refuses a malformed cursor, and wrong options", async (map) => {
  await map.setAll([[["a", "b"], 1], [["c"], 2]]);
  const { cursor } = await map.page({ limit: 1 });
  assert(cursor);
  const tooLong = btoa(`K\x010${"a".repeat(2042)}\0`);
  const cut = times(cursor.length, (i) => cursor.slice(0, i));
  for (
    const bad of [
      ...cut,
      `${cursor}AAAA`,
      `${cursor}=`,
      ` ${cursor}`,
      `A${cursor.slice(1)}`,
      tooLong,
      "é",
      "undefined",
      1,
      [cursor],
    ]
  ) {
    const error = await assertRejects(
      () => map.page({ cursor: bad as string }),
      KvCursorError,
      "the option cursor",
    );
    assert(error instanceof TypeError && error.name === "KvCursorError");
  }
  for (const limit of [0, -1, 0.5, NaN]) {
    await assertRejects(() => map.page({ limit }), RangeError, "limit");
  }
  await assertRejects(
    () => map.page({ curser: "" } as never),
    TypeError,
    "curser",
  );
});
