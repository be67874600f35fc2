// What the compiler infers for keys, joins and summaries, and what it refuses.

import { assertEquals } from "@std/assert";
import { is } from "../_testing/collection/is.ts";
import { equivalenceBy } from "../core/mod.ts";
import {
  type AsyncCollection,
  collect,
  type Collection,
  lazyAsync,
  type LazyCollection,
} from "./mod.ts";

interface Sale {
  shop: string;
  team?: "red" | "blue" | null;
  total: number | null;
  cents: bigint;
  lines: { sku: string; parts: { id: number }[] }[];
  "10.0.0.1": { up: boolean };
}

const sales = collect<Sale>([]);
const shops = [{ shop: "a", id: 1 }];
type Shop = typeof shops[0];

Deno.test("arrays of paths and the option missing give the keys' types", () => {
  is<Collection<number, [string, number | null]>>()(
    sales.countBy(["shop", "total"]),
  );
  is<Collection<number, "red" | "blue" | "none">>()(
    sales.countBy("team", { missing: "none" }),
  );
  is<Collection<Sale, [string, number]>>()(
    sales.keyBy(["shop", "total"], { missing: 0 }),
  );
  is<Collection<number, string>>()(
    collect(["a", null]).countBy({ missing: "none" }),
  );
  is<Collection<bigint, string>>()(sales.pluck("cents", "shop"));
});

Deno.test("paths go through stars and names with dots", () => {
  is<Collection<string[]>>()(sales.pluck("lines.*.sku"));
  is<Collection<number[]>>()(sales.pluck("lines.*.parts.*.id"));
  is<Collection<Sale["lines"]>>()(sales.pluck("lines.*"));
  is<Collection<boolean>>()(sales.pluck("10.0.0.1.up"));
});

Deno.test("statistics and summaries give their types", () => {
  is<number>()(sales.sum("total"));
  is<bigint | 0>()(sales.sum("cents"));
  is<bigint | 0>()(sales.sum((sale) => sale.cents));
  is<Sale | undefined>()(sales.maxBy(["total", "shop"]));
  is<
    Collection<{
      n: number;
      cents: bigint | 0;
      mean: number | undefined;
      last: string | undefined;
      lines: number;
    }, [string]>
  >()(sales.summarizeBy(["shop"], {
    n: ["count"],
    cents: ["sum", "cents"],
    mean: ["avg", "total"],
    last: ["max", "shop"],
    lines: ["sum", (sale) => sale.lines.length],
  }));
  is<LazyCollection<number, string>>()(
    sales.lazy().reduceBy("shop", (n, sale) => n + sale.lines.length, 0),
  );
  is<Collection<Set<string>, string>>()(
    sales.reduceBy("shop", (s, x) => s.add(x.shop), () => new Set<string>()),
  );
});

Deno.test("joins give pairs", () => {
  is<Collection<[Sale, Shop]>>()(sales.innerJoin(shops, { on: "shop" }));
  is<LazyCollection<[Sale, Shop | undefined]>>()(
    sales.lazy().leftJoin(shops, { on: ["shop", "total"], to: ["shop", "id"] }),
  );
  is<AsyncCollection<[Sale, Shop]>>()(
    lazyAsync(sales).innerJoin(lazyAsync(shops), { on: (row) => row.shop }),
  );
});

Deno.test("an object with branded keys has the type of its values", () => {
  type Id = string & { readonly brand: unique symbol };
  const groups = collect([{ id: "a" as Id }]).groupBy("id").toObject();
  is<Collection<{ id: Id }>[]>()(Object.values(groups));
  const counts = collect([1 as number & { brand: 1 }]).countBy().toObject();
  is<number[]>()(Object.values(counts));
  assertEquals(Object.entries(counts), [["1", 1]]);
});

Deno.test("the other joins and statistics give their types", () => {
  const on = "shop";
  is<Collection<[Sale, Shop | undefined] | [undefined, Shop]>>()(
    sales.fullJoin(shops, { on }),
  );
  is<Collection<Sale, string>>()(sales.keyBy(on).semiJoin(shops, { on }));
  is<AsyncCollection<Sale>>()(lazyAsync(sales).antiJoin(shops, { on }));
  is<
    Collection<
      { n: number; m: number; s: number | undefined; q: number | undefined },
      string
    >
  >()(sales.summarizeBy(on, {
    n: ["count", "team"],
    m: ["countDistinct", "team"],
    s: ["stddev", "total"],
    q: ["quantile", "total", 0.9],
  }));
});

export function keysThatCanMatch<V, W, G>(
  left: Collection<V>,
  right: Collection<W>,
  [a, b]: [keyof V, keyof W],
  keyOf: (row: unknown) => G,
): void {
  left.innerJoin(right, { on: (row) => row[a], to: (row) => row[b] });
  left.innerJoin(shops, { on: keyOf, to: "id" });
  sales.innerJoin(shops, { on: "total", to: "id" });
  sales.innerJoin(shops, { on: "team", to: "shop" });
  sales.innerJoin(shops, { on: ["shop", "total"], to: (s) => [s.shop, s.id] });
  sales.innerJoin(shops, { on: "shop", to: (): unknown => 1 });
  sales.innerJoin(shops, { on: "shop", to: () => JSON.parse("1") });
  sales.innerJoin(JSON.parse("[]") as Record<string, string>[], { on: "shop" });
  sales.innerJoin(JSON.parse("[]"), { on: "shop" });
  sales.innerJoin(shops, {
    on: "shop",
    to: "id",
    equivalence: equivalenceBy(String),
  });
  lazyAsync(sales).innerJoin(shops, {
    on: (sale) => Promise.resolve(sale.total),
    to: "id",
  });
  collect<{ id: string & { brand: 1 } }>([])
    .innerJoin([] as { id: string & { brand: 2 } }[], { on: "id" });
}

export function keysThatCannotMatch(): void {
  // @ts-expect-error: a string is never a number
  sales.innerJoin(shops, { on: "shop", to: "id" });
  // @ts-expect-error: nor under one name
  sales.leftJoin([{ shop: 1 }], { on: "shop" });
  // @ts-expect-error: nor from functions
  sales.fullJoin(shops, { on: (sale) => sale.shop, to: (shop) => shop.id });
  // @ts-expect-error: a bigint is never a number
  sales.semiJoin(shops, { on: "cents", to: "id" });
  // @ts-expect-error: a date is never a string
  sales.antiJoin([{ shop: new Date() }], { on: "shop" });
  // @ts-expect-error: gaps on both sides do not match
  sales.innerJoin(sales, { on: "team", to: "total" });
  // @ts-expect-error: the parts are in another order
  sales.innerJoin(shops, { on: ["shop", "total"], to: ["id", "shop"] });
  // @ts-expect-error: also from a function
  sales.innerJoin(shops, { on: ["shop", "total"], to: (s) => [s.id, s.shop] });
  // @ts-expect-error: or from two
  sales.innerJoin(shops, { on: (s) => [s.shop, 1], to: (s) => [s.id, s.shop] });
  // @ts-expect-error: an array is never its part
  sales.innerJoin(shops, { on: ["shop"], to: "shop" });
}

export function errorsPointAtTheOption(): void {
  sales.innerJoin(shops, {
    on: "shop",
    // @ts-expect-error: there is no such path
    to: "shp",
  });
  sales.innerJoin(shops, {
    // @ts-expect-error: nor is there here
    on: "shp",
    to: "shop",
  });
  sales.innerJoin(shops, {
    on: "shop",
    // @ts-expect-error: there is no such option
    too: "shop",
  });
}

export function mistakes(): void {
  // @ts-expect-error: a quantile needs its fraction
  sales.summarizeBy("shop", { n: ["quantile", "total"] });
  // @ts-expect-error: text has no quantile
  sales.summarizeBy("shop", { n: ["quantile", "shop", 0.5] });
  // @ts-expect-error: nor a deviation
  sales.stddev("shop");
  // @ts-expect-error: there is no such path to count
  sales.summarizeBy("shop", { n: ["count", "totl"] });
  // @ts-expect-error: there is no such path
  sales.groupBy(["shop", "taem"]);
  // @ts-expect-error: nor after a star
  sales.pluck("lines.*.skew");
  // @ts-expect-error: a string has no items
  sales.pluck("shop.*");
  // @ts-expect-error: nor is there in a column
  sales.summarizeBy("shop", { n: ["sum", "totl"] });
  // @ts-expect-error: text has no mean
  sales.summarizeBy("shop", { n: ["avg", "shop"] });
  // @ts-expect-error: there is no such statistic
  sales.summarizeBy("shop", { n: ["mean", "total"] });
  // @ts-expect-error: the right side lacks it
  sales.innerJoin(shops, { on: "total" });
  // @ts-expect-error: and one of these
  sales.innerJoin(shops, { on: ["shop", "total"] });
  // @ts-expect-error: the left side lacks it
  sales.innerJoin(shops, { on: "id", to: "id" });
  // @ts-expect-error: only an async collection joins an async one
  sales.innerJoin(lazyAsync(shops), { on: "shop" });
}
