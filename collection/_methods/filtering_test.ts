import { z } from "zod";
import {
  fields,
  gives,
  pairs,
  refuses,
} from "../../_testing/collection/kinds.ts";
import { Probe } from "../../_testing/collection/sources.ts";
import { byIdentity, isInteger } from "../../core/mod.ts";
import { lazy } from "../mod.ts";
import { assertEquals } from "@std/assert";

const [low, mid, high, none] = [1, 5, 9, null].map((n) => ({ at: { n } }));
const rows = [low!, mid!, high!, none!];

Deno.test("filter() renumbers a list, and keeps other keys", async () => {
  await gives([1, 2, 3], (c) => c.filter((n) => n > 1).keys(), [0, 1]);
  await gives([1, 2], (c) => c.keyed().filter((n) => n > 1), pairs([1, 2]));
  await gives(
    { a: 1, b: 2 },
    (c) => c.filter((_, k) => k > "a"),
    fields({ b: 2 }),
  );
  await gives([0, "", "0", null, NaN, []], (c) => c.filter(), ["0", []]);
  await gives([1, 2, 3], (c) => c.reject((n) => n === 2), [1, 3]);
});

Deno.test("where() compares by value, or with an operator", async () => {
  await gives(rows, (c) => c.where("at", { n: 5 }), [mid]);
  await gives(rows, (c) => c.where("at.n", "!=", 5), [low, high, none]);
  await gives(rows, (c) => c.where("at.n", "<", 5), [low]);
  await gives(rows, (c) => c.where("at.n", "<=", 5), [low, mid]);
  await gives(rows, (c) => c.where("at.n", ">", 5), [high]);
  await gives(rows, (c) => c.where((r) => r.at.n, ">=", 5), [mid, high]);
  await gives([{ op: "<" }], (c) => c.where("op", "<"), [{ op: "<" }]);
});

Deno.test("where() refuses what it cannot compare", async () => {
  // @ts-expect-error: the path leads to a number
  await refuses(rows, (c) => c.where("at.n", "<", "5"), TypeError, "different");
  // @ts-expect-error: there is no such operator
  await refuses(rows, (c) => c.where("at.n", "<>", 5), TypeError, '"!="');
  // @ts-expect-error: the value is missing
  await refuses(rows, (c) => c.where("at.n"), TypeError, "no value");
  await refuses(
    rows,
    (c) => c.where(4 as never, 4 as never),
    TypeError,
    "a path or",
  );
});

Deno.test("whereBetween() includes both ends", async () => {
  await gives(rows, (c) => c.whereBetween("at.n", [1, 5]), [low, mid]);
  await gives(rows, (c) => c.whereNotBetween("at.n", [1, 5]), [high, none]);
  await refuses(
    rows,
    (c) => c.whereBetween("at.n", [1] as never),
    TypeError,
    "[least, greatest]",
  );
});

Deno.test("whereNull() and whereNotNull() treat undefined as null", async () => {
  await gives(rows, (c) => c.whereNull("at.n"), [none]);
  await gives(rows, (c) => c.whereNotNull("at.n"), [low, mid, high]);
  await gives([0, undefined, null], (c) => c.whereNotNull(), [0]);
});

Deno.test("whereInstanceOf() includes subclasses", async () => {
  const error = new RangeError();
  await gives([error, "x"], (c) => c.whereInstanceOf(Error), [error]);
});

Deno.test("ensure() checks each value, and keeps a schema's output", async () => {
  await gives([" a "], (c) => c.ensure(z.string().trim()), ["a"]);
  await refuses(
    [1, "7"],
    (c) => c.ensure(isInteger),
    TypeError,
    '"7" at position 1 in the collection: expected an integer',
  );
});

Deno.test("firstWhere() gives the first value that where() would keep", async () => {
  const rows = [{ n: 0, s: "<" }, { n: 5, s: "b" }, { n: 9, s: "b" }];
  await gives(rows, (c) => c.firstWhere("s", "b"), rows[1]);
  await gives(rows, (c) => c.firstWhere("s", "<"), rows[0]);
  await gives(rows, (c) => c.firstWhere("n", ">", 5), rows[2]);
  await gives(rows, (c) => c.firstWhere((row) => row.n, 7), undefined);
  await gives(rows, (c) => c.firstWhere("n"), rows[1]);
  const probe = new Probe();
  assertEquals(lazy(probe).firstWhere((n) => n, ">=", 3), 3);
  assertEquals(probe.counts(), [3, 1]);
});

Deno.test("where() tells its options from an operator's value", async () => {
  const rows = [{ a: { equivalence: 1 } }];
  const options = { equivalence: byIdentity };
  await gives(rows, (c) => c.where("a", "=", { equivalence: 1 }), rows);
  await gives(rows, (c) => c.where("a", { equivalence: 1 }, options), []);
  const refused = (message: string, ...test: unknown[]) =>
    refuses(rows, (c) => c.where("a", ...test as [never]), TypeError, message);
  await refused('found "<>"', "<>", undefined);
  await refused('found "like"', "like", "x");
  await refused('expected "=" or "!="', "<", 1, options);
  await refused("expected equivalence", 1, { equivalance: byIdentity });
});
