// The fluent collections, and the two plain lists. Each row is a whole job: it makes
// the collection from plain data, and ends with plain data.

import lodash from "lodash";
import * as keyed from "../../mod.ts";
import { listOf, type Row } from "./row.ts";

interface Order {
  id: number;
  shop: string;
  day: number;
  code: string;
  total: number;
  note: string | null;
  buyer: { id: number; town: string };
  tags: string[];
}

function orderAt(id: number): Order {
  const scattered = (id + 1) * 48_271 % 99_991;
  return {
    id,
    shop: `shop ${id % 3 + (id >> 11)}`,
    day: id % 2 + (id >> 14),
    code: `c${scattered.toString(36)}`,
    total: scattered % 1000 / 4,
    note: id % 3 ? null : "gift",
    buyer: { id: id >> 2, town: id % 2 ? "Ely" : "Rye" },
    tags: ["new", `t${id % 5}`],
  };
}

function dataOf(size: number) {
  const orders = listOf(size, orderAt);
  return {
    size,
    orders,
    numbers: orders.map((order) => order.total * 4),
    ids: orders.map((order) => order.id),
    codes: orders.map((order) => order.code),
    lists: orders.map((order) => order.tags),
    buyers: listOf(size >> 2, (id) => ({ id, name: `buyer ${id}` })),
    prices: Object.fromEntries(
      orders.map(({ id, total }) => [`p${id}`, total]),
    ),
    stock: new Map(orders.map(({ id, day }) => [`p${id}`, day])),
  };
}

type Job = (data: ReturnType<typeof dataOf>) => unknown;

const dataBySize = new Map<number, ReturnType<typeof dataOf>>();

function row(name: string, peer: string, ours: Job, theirs: Job): Row {
  return {
    name,
    peer,
    prepare(size) {
      const data = dataBySize.get(size) ?? dataOf(size);
      dataBySize.set(size, data);
      return { ours: () => ours(data), theirs: () => theirs(data) };
    },
  };
}

/** A row whose work at 100,000 items would take too long. */
function slow(row: Row): Row {
  return { ...row, large: 20_000 };
}

function sumOf(numbers: Iterable<number>): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum;
}

function* countTo(end: number): Generator<number> {
  for (let i = 0; i < end; i++) yield i;
}

async function* streamOf<T>(values: T[]): AsyncGenerator<T> {
  for (const value of values) yield value;
}

const double = (n: number) => Promise.resolve(n * 2);
const CHAIN = "lodash chain";

const finding: Row[] = [
  row(
    "first",
    "Array",
    ({ size, orders }) =>
      keyed.collect(orders).first((o) => o.id >= size / 2)?.id,
    ({ size, orders }) => orders.find((o) => o.id >= size / 2)?.id,
  ),
  row(
    "last",
    "Array",
    ({ size, orders }) =>
      keyed.collect(orders).last((o) => o.id <= size / 2)?.id,
    ({ size, orders }) => orders.findLast((o) => o.id <= size / 2)?.id,
  ),
  row(
    "firstWhere",
    CHAIN,
    ({ size, orders }) =>
      keyed.collect(orders).firstWhere("id", size >> 1)?.code,
    ({ size, orders }) => lodash(orders).find({ id: size >> 1 })?.code,
  ),
  row(
    "some",
    "Array",
    ({ orders }) => keyed.collect(orders).some((o) => o.total < 0),
    ({ orders }) => orders.some((o) => o.total < 0),
  ),
  row(
    "every",
    "Array",
    ({ orders }) => keyed.collect(orders).every((o) => o.total >= 0),
    ({ orders }) => orders.every((o) => o.total >= 0),
  ),
  row(
    "contains",
    "Array",
    ({ codes }) => keyed.collect(codes).contains("none"),
    ({ codes }) => codes.includes("none"),
  ),
  row(
    "search",
    "Array",
    ({ size, ids }) => keyed.collect(ids).search(size - 1),
    ({ size, ids }) => ids.indexOf(size - 1),
  ),
  row(
    "get, from a Map",
    "Map",
    ({ stock }) => keyed.collect(stock).get("p5"),
    ({ stock }) => new Map(stock).get("p5"),
  ),
];

const filtering: Row[] = [
  row(
    "filter",
    "Array",
    ({ orders }) =>
      keyed.collect(orders).filter((o) => o.total > 100).toArray().length,
    ({ orders }) => orders.filter((o) => o.total > 100).length,
  ),
  row(
    "reject",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).reject((o) => o.total > 100).toArray().length,
    ({ orders }) =>
      lodash(orders).reject((o: Order) => o.total > 100).value().length,
  ),
  row(
    "where, equal",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).where("shop", "shop 1").toArray().length,
    ({ orders }) => lodash(orders).filter({ shop: "shop 1" }).value().length,
  ),
  row(
    "where, greater",
    "Array",
    ({ orders }) =>
      keyed.collect(orders).where("total", ">", 100).toArray().length,
    ({ orders }) => orders.filter((o) => o.total > 100).length,
  ),
  row(
    "whereBetween",
    "Array",
    ({ orders }) =>
      keyed.collect(orders).whereBetween("total", [50, 150]).count(),
    ({ orders }) =>
      orders.filter((o) => o.total >= 50 && o.total <= 150).length,
  ),
  row(
    "whereNotNull",
    "Array",
    ({ orders }) => keyed.collect(orders).whereNotNull("note").count(),
    ({ orders }) => orders.filter((o) => o.note !== null).length,
  ),
  row(
    "whereIn",
    "Array",
    ({ orders }) => keyed.collect(orders).whereIn("day", [0, 3]).count(),
    ({ orders }) => orders.filter((o) => [0, 3].includes(o.day)).length,
  ),
  row(
    "unique, numbers",
    "Set",
    ({ numbers }) => keyed.collect(numbers).unique().toArray().length,
    ({ numbers }) => [...new Set(numbers)].length,
  ),
  row(
    "unique, strings",
    "Set",
    ({ codes }) => keyed.collect(codes).unique().toArray().length,
    ({ codes }) => [...new Set(codes)].length,
  ),
  row(
    "unique, by a field",
    CHAIN,
    ({ orders }) => keyed.collect(orders).unique("shop").toArray().length,
    ({ orders }) => lodash(orders).uniqBy("shop").value().length,
  ),
  row(
    "diff",
    CHAIN,
    ({ numbers, ids }) => keyed.collect(ids).diff(numbers).toArray().length,
    ({ numbers, ids }) => lodash(ids).difference(numbers).value().length,
  ),
  row(
    "intersect",
    CHAIN,
    ({ codes }) => keyed.collect(codes).intersect(["c1", codes[3]]).count() > 0,
    ({ codes }) => lodash(codes).intersection(["c1", codes[3]]).size() > 0,
  ),
  slow(
    row(
      "except",
      CHAIN,
      ({ prices }) =>
        Object.keys(keyed.collect(prices).except(["p1"]).toObject()).length,
      ({ prices }) => Object.keys(lodash(prices).omit(["p1"]).value()).length,
    ),
  ),
  row(
    "ensure",
    "Array",
    ({ numbers }) => keyed.collect(numbers).ensure(keyed.isNumber).count(),
    ({ numbers }) =>
      numbers.every((n) => typeof n === "number") && numbers.length,
  ),
];

const mapping: Row[] = [
  row(
    "map",
    "Array",
    ({ orders }) =>
      keyed.collect(orders).map((o) => o.total * 2).toArray().at(-1),
    ({ orders }) => orders.map((o) => o.total * 2).at(-1),
  ),
  slow(
    row(
      "map, an object",
      CHAIN,
      ({ prices }) => keyed.collect(prices).map((n) => n * 2).toObject().p5,
      ({ prices }) => lodash(prices).mapValues((n: number) => n * 2).value().p5,
    ),
  ),
  row(
    "filter, map, sum",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).filter((o) => o.day === 0).map((o) => o.total)
        .sum(),
    ({ orders }) =>
      lodash(orders).filter((o: Order) => o.day === 0).map((o: Order) =>
        o.total
      ).sum(),
  ),
  row(
    "pluck",
    CHAIN,
    ({ orders }) => keyed.collect(orders).pluck("code").toArray().at(-1),
    ({ orders }) => lodash(orders).map("code").value().at(-1),
  ),
  row(
    "pluck, a dotted path",
    CHAIN,
    ({ orders }) => keyed.collect(orders).pluck("buyer.town").toArray().at(-1),
    ({ orders }) => lodash(orders).map("buyer.town").value().at(-1),
  ),
  slow(
    row(
      "select",
      CHAIN,
      ({ orders }) =>
        keyed.collect(orders).select(["id", "shop"]).toArray().at(-1)!.id,
      ({ orders }) =>
        lodash(orders).map((o: Order) => lodash.pick(o, ["id", "shop"])).value()
          .at(-1).id,
    ),
  ),
  row(
    "flatMap",
    "Array",
    ({ orders }) =>
      keyed.collect(orders).flatMap((o) => o.tags).toArray().length,
    ({ orders }) => orders.flatMap((o) => o.tags).length,
  ),
  row(
    "flatten",
    CHAIN,
    ({ lists }) => keyed.collect(lists).flatten().toArray().length,
    ({ lists }) => lodash(lists).flattenDeep().value().length,
  ),
  slow(
    row(
      "keys",
      "Object",
      ({ prices }) => keyed.collect(prices).keys().toArray().length,
      ({ prices }) => Object.keys(prices).length,
    ),
  ),
  row(
    "strUpper",
    "Array",
    ({ codes }) => keyed.collect(codes).strUpper().toArray().at(-1),
    ({ codes }) => codes.map((code) => code.toUpperCase()).at(-1),
  ),
];

const grouping: Row[] = [
  row(
    "groupBy",
    CHAIN,
    ({ orders }) => keyed.collect(orders).groupBy("shop").get("shop 1")!.size,
    ({ orders }) => lodash(orders).groupBy("shop").value()["shop 1"].length,
  ),
  row(
    "groupBy, small groups",
    CHAIN,
    ({ orders }) => keyed.collect(orders).groupBy((o) => o.buyer.id).count(),
    ({ orders }) => lodash(orders).groupBy((o: Order) => o.buyer.id).size(),
  ),
  row(
    "groupBy a pair, sum",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).groupBy((o) => [o.shop, o.day]).map((g) =>
        g.sum("total")
      ).max(),
    ({ orders }) =>
      lodash(orders).groupBy((o: Order) => `${o.shop}|${o.day}`).map((
        g: Order[],
      ) => lodash.sumBy(g, "total")).max(),
  ),
  row(
    "countBy",
    CHAIN,
    ({ orders }) => keyed.collect(orders).countBy("shop").toObject()["shop 1"],
    ({ orders }) => lodash(orders).countBy("shop").value()["shop 1"],
  ),
  row(
    "keyBy",
    "Map",
    ({ orders }) => keyed.collect(orders).keyBy("id").get(5)!.code,
    ({ orders }) => new Map(orders.map((o) => [o.id, o])).get(5)!.code,
  ),
  row(
    "mapWithKeys",
    "Map",
    ({ orders }) =>
      keyed.collect(orders).mapWithKeys((o) => [o.code, o.id]).count(),
    ({ orders }) => new Map(orders.map((o) => [o.code, o.id])).size,
  ),
  row(
    "partition",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).partition((o) => o.total > 100)[0].size,
    ({ orders }) =>
      lodash(orders).partition((o: Order) => o.total > 100).value()[0].length,
  ),
  row(
    "summarizeBy",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).summarizeBy("shop", {
        n: ["count"],
        sum: ["sum", "total"],
      }).get("shop 1")!.sum,
    ({ orders }) =>
      lodash(orders).groupBy("shop").mapValues((g: Order[]) => ({
        n: g.length,
        sum: lodash.sumBy(g, "total"),
      })).value()["shop 1"].sum,
  ),
  row(
    "reduceBy",
    "Map",
    ({ orders }) =>
      keyed.collect(orders).reduceBy("shop", (sum, o) => sum + o.total, 0).get(
        "shop 1",
      ),
    ({ orders }) =>
      orders.reduce(
        (sums, o) => sums.set(o.shop, (sums.get(o.shop) ?? 0) + o.total),
        new Map<string, number>(),
      ).get("shop 1"),
  ),
  row(
    "innerJoin",
    "Map",
    ({ orders, buyers }) =>
      keyed.collect(orders).innerJoin(buyers, { on: "buyer.id", to: "id" })
        .count(),
    ({ orders, buyers }) => {
      const byId = new Map(buyers.map((buyer) => [buyer.id, buyer]));
      return orders.filter((o) => byId.has(o.buyer.id)).map((
        o,
      ) => [o, byId.get(o.buyer.id)]).length;
    },
  ),
];

const totalling: Row[] = [
  row(
    "reduce",
    "Array",
    ({ orders }) => keyed.collect(orders).reduce((sum, o) => sum + o.id, 0),
    ({ orders }) => orders.reduce((sum, o) => sum + o.id, 0),
  ),
  row("each", "Array", ({ orders }) => {
    let sum = 0;
    keyed.collect(orders).each((o) => {
      sum += o.day;
    });
    return sum;
  }, ({ orders }) => {
    let sum = 0;
    orders.forEach((o) => {
      sum += o.day;
    });
    return sum;
  }),
  row(
    "count",
    "Array",
    ({ orders }) => keyed.collect(orders).count((o) => o.total > 100),
    ({ orders }) => orders.filter((o) => o.total > 100).length,
  ),
  row(
    "sum",
    CHAIN,
    ({ orders }) => keyed.collect(orders).sum("total"),
    ({ orders }) => lodash(orders).sumBy("total"),
  ),
  row(
    "avg",
    CHAIN,
    ({ numbers }) => keyed.collect(numbers).avg(),
    ({ numbers }) => lodash(numbers).mean(),
  ),
  row(
    "max",
    CHAIN,
    ({ numbers }) => keyed.collect(numbers).max(),
    ({ numbers }) => lodash(numbers).max(),
  ),
  row(
    "maxBy",
    CHAIN,
    ({ orders }) => keyed.collect(orders).maxBy("total")!.id,
    ({ orders }) => lodash(orders).maxBy("total").id,
  ),
  row(
    "median",
    "Array",
    ({ numbers }) => keyed.collect(numbers).median(),
    ({ size, numbers }) => {
      const sorted = numbers.toSorted((a, b) => a - b);
      return (sorted[size / 2 - 1]! + sorted[size / 2]!) / 2;
    },
  ),
  row(
    "countDistinct",
    "Set",
    ({ orders }) => keyed.collect(orders).countDistinct("shop"),
    ({ orders }) => new Set(orders.map((o) => o.shop)).size,
  ),
  row(
    "join",
    "Array",
    ({ codes }) => keyed.collect(codes).join(", ").length,
    ({ codes }) => codes.join(", ").length,
  ),
  slow(
    row(
      "toJson",
      "JSON",
      ({ orders }) => keyed.collect(orders).toJson().length,
      ({ orders }) => JSON.stringify(orders).length,
    ),
  ),
  row(
    "for...of",
    "Array",
    ({ numbers }) => {
      let sum = 0;
      for (const n of keyed.collect(numbers)) sum += n;
      return sum;
    },
    ({ numbers }) => {
      let sum = 0;
      for (const n of numbers) sum += n;
      return sum;
    },
  ),
];

const arranging: Row[] = [
  row(
    "sort",
    "Array",
    ({ numbers }) => keyed.collect(numbers).sort().toArray()[5],
    ({ numbers }) => numbers.toSorted((a, b) => a - b)[5],
  ),
  slow(
    row(
      "sort, with a comparison",
      "Array",
      ({ orders }) =>
        keyed.collect(orders).sort((a, b) => a.total - b.total).toArray()[5]!
          .id,
      ({ orders }) => orders.toSorted((a, b) => a.total - b.total)[5]!.id,
    ),
  ),
  row(
    "sortBy, a number",
    CHAIN,
    ({ orders }) => keyed.collect(orders).sortBy("total").toArray()[5]!.id,
    ({ orders }) => lodash(orders).sortBy("total").value()[5].id,
  ),
  slow(
    row(
      "sortBy, a string",
      CHAIN,
      ({ orders }) => keyed.collect(orders).sortBy("code").toArray()[5]!.id,
      ({ orders }) => lodash(orders).sortBy("code").value()[5].id,
    ),
  ),
  slow(
    row(
      "sortBy, two criteria",
      CHAIN,
      ({ orders }) =>
        keyed.collect(orders).sortBy(["shop", {
          by: "total",
          descending: true,
        }])
          .toArray()[5]!.id,
      ({ orders }) =>
        lodash(orders).orderBy(["shop", "total"], ["asc", "desc"]).value()[5]
          .id,
    ),
  ),
  row(
    "sortBy, an integer",
    CHAIN,
    ({ orders }) =>
      keyed.collect(orders).sortBy((o) => o.id % 60).toArray()[5]!.id,
    ({ orders }) =>
      lodash(orders).sortBy((o: Order) => o.id % 60).value()[5].id,
  ),
  row(
    "reverse",
    "Array",
    ({ orders }) => keyed.collect(orders).reverse().toArray()[0]!.id,
    ({ orders }) => orders.toReversed()[0]!.id,
  ),
  row(
    "shuffle",
    CHAIN,
    ({ ids }) => keyed.collect(ids).shuffle().toArray().length,
    ({ ids }) => lodash(ids).shuffle().value().length,
  ),
  row(
    "skip, take",
    CHAIN,
    ({ orders }) => keyed.collect(orders).skip(2).take(5).toArray().length,
    ({ orders }) => lodash(orders).drop(2).take(5).value().length,
  ),
  row(
    "takeWhile",
    CHAIN,
    ({ size, ids }) =>
      keyed.collect(ids).takeWhile((id) => id < size / 2).toArray().length,
    ({ size, ids }) =>
      lodash(ids).takeWhile((id: number) => id < size / 2).value().length,
  ),
  row(
    "chunk",
    CHAIN,
    ({ ids }) =>
      keyed.collect(ids).chunk(4).map((c) => c.toArray()).toArray().length,
    ({ ids }) => lodash(ids).chunk(4).value().length,
  ),
  row(
    "concat",
    "Array",
    ({ numbers, ids }) => keyed.collect(ids).concat(numbers).toArray().length,
    ({ numbers, ids }) => ids.concat(numbers).length,
  ),
  row(
    "zip",
    CHAIN,
    ({ ids, codes }) => keyed.collect(ids).zip(codes).toArray().length,
    ({ ids, codes }) => lodash(ids).zip(codes).value().length,
  ),
  slow(
    row(
      "merge",
      "Object",
      ({ prices }) =>
        keyed.collect(prices).merge({ p1: 0, extra: 1 }).toObject().extra,
      ({ prices }) => ({ ...prices, p1: 0, extra: 1 }).extra,
    ),
  ),
];

const lazily: Row[] = [
  row(
    "lazy: filter, map, toArray",
    CHAIN,
    ({ orders }) =>
      keyed.lazy(orders).filter((o) => o.total > 100).map((o) => o.id).toArray()
        .length,
    ({ orders }) =>
      lodash(orders).filter((o: Order) => o.total > 100).map((o: Order) => o.id)
        .value().length,
  ),
  row(
    "lazy: map, filter, take",
    CHAIN,
    ({ size, ids }) =>
      keyed.lazy(ids).map((id) => id * 3).filter((n) => n % 2).take(size / 4)
        .toArray().length,
    ({ size, ids }) =>
      lodash(ids).map((id: number) => id * 3).filter((n: number) => n % 2).take(
        size / 4,
      ).value().length,
  ),
  row(
    "lazy: a generator, sum",
    "generator",
    ({ size }) => keyed.lazy(() => countTo(size)).map((n) => n % 7).sum(),
    ({ size }) => {
      let sum = 0;
      for (const n of countTo(size)) sum += n % 7;
      return sum;
    },
  ),
  row(
    "lazy: range, first",
    "generator",
    ({ size }) =>
      keyed.LazyCollection.range(0, Infinity).first((n) => n >= size),
    ({ size }) => {
      for (const n of countTo(Infinity)) if (n >= size) return n;
    },
  ),
  row(
    "lazy: for...of",
    "Array",
    ({ numbers }) => sumOf(keyed.lazy(numbers).map((n) => n + 1)),
    ({ numbers }) => sumOf(numbers.map((n) => n + 1)),
  ),
  row(
    "lazy: flatMap, unique",
    CHAIN,
    ({ orders }) => keyed.lazy(orders).flatMap((o) => o.tags).unique().count(),
    ({ orders }) => lodash(orders).flatMap((o: Order) => o.tags).uniq().size(),
  ),
  slow(
    row(
      "lazyAsync: map, toArray",
      "for...of",
      async ({ ids }) =>
        (await keyed.lazyAsync(ids).map(double).toArray()).length,
      async ({ ids }) => {
        const doubled = [];
        for (const id of ids) doubled.push(await double(id));
        return doubled.length;
      },
    ),
  ),
  slow(
    row(
      "lazyAsync: a generator, filter, count",
      "for await",
      ({ numbers }) =>
        keyed.lazyAsync(streamOf(numbers)).filter((n) => n > 400).count(),
      async ({ numbers }) => {
        let count = 0;
        for await (const n of streamOf(numbers)) {
          if (n > 400) {
            count++;
          }
        }
        return count;
      },
    ),
  ),
  slow(row("lazyAsync: for await", "for await", async ({ numbers }) => {
    let sum = 0;
    for await (const n of keyed.lazyAsync(numbers)) sum += n;
    return sum;
  }, async ({ numbers }) => {
    let sum = 0;
    for await (const n of streamOf(numbers)) sum += n;
    return sum;
  })),
  slow(
    row(
      "lazyAsync: map, 4 at a time",
      "Promise.all",
      ({ ids }) => keyed.lazyAsync(ids).map(double, { concurrency: 4 }).sum(),
      async ({ ids }) => {
        let sum = 0;
        for (const four of lodash.chunk(ids, 4)) {
          sum += sumOf(
            await Promise.all(four.map(double)),
          );
        }
        return sum;
      },
    ),
  ),
];

const changing: Row[] = [
  row("MutableCollection: push, pop", "Array", ({ numbers }) => {
    const stack = new keyed.MutableCollection<number>();
    for (const n of numbers) stack.push(n);
    let sum = 0;
    while (stack.size) sum += stack.pop()!;
    return sum;
  }, ({ numbers }) => {
    const stack = [];
    for (const n of numbers) stack.push(n);
    let sum = 0;
    while (stack.length) sum += stack.pop()!;
    return sum;
  }),
  slow(row("MutableCollection: shift", "Array", ({ numbers }) => {
    const queue = keyed.collect(numbers).toMutable();
    let sum = 0;
    while (queue.size) sum += queue.shift()!;
    return sum;
  }, ({ numbers }) => {
    const queue = [...numbers];
    let sum = 0;
    while (queue.length) sum += queue.shift()!;
    return sum;
  })),
  row("MutableCollection: set, get", "Map", ({ orders }) => {
    const counts = new keyed.MutableCollection(new Map<string, number>());
    for (const o of orders) counts.set(o.shop, (counts.get(o.shop) ?? 0) + 1);
    return counts.get("shop 1");
  }, ({ orders }) => {
    const counts = new Map<string, number>();
    for (const o of orders) counts.set(o.shop, (counts.get(o.shop) ?? 0) + 1);
    return counts.get("shop 1");
  }),
  row(
    "MutableCollection: retain, transform",
    "Array",
    ({ numbers }) =>
      keyed.collect(numbers).toMutable().retain((n) => n > 400).transform((n) =>
        n + 1
      ).sum(),
    ({ numbers }) => sumOf(numbers.filter((n) => n > 400).map((n) => n + 1)),
  ),
  row(
    "LoadableCollection: load, count",
    "Array",
    ({ numbers }) =>
      new keyed.LoadableCollection(() => numbers).count((n) => n > 400),
    ({ numbers }) => numbers.filter((n) => n > 400).length,
  ),
  row("TypedList: push, for...of", "Array", ({ numbers }) => {
    const list = new keyed.TypedList(keyed.isNumber);
    for (const n of numbers) list.push(n);
    return sumOf(list);
  }, ({ numbers }) => {
    const list = [];
    for (const n of numbers) if (typeof n === "number") list.push(n);
    return sumOf(list);
  }),
  row(
    "TypedList: make, contains",
    "Array",
    ({ codes }) => new keyed.TypedList(keyed.isString, codes).contains("none"),
    ({ codes }) =>
      codes.filter((code) => typeof code === "string").includes("none"),
  ),
  row("FixedArray: set, get", "Array", ({ size, ids }) => {
    const cells = new keyed.FixedArray<number>(size);
    for (const id of ids) cells.set(id, id % 7);
    return ids.reduce((sum, id) => sum + cells.get(id)!, 0);
  }, ({ size, ids }) => {
    const cells = new Array<number>(size);
    for (const id of ids) cells[id] = id % 7;
    return ids.reduce((sum, id) => sum + cells[id]!, 0);
  }),
];

export const rows: Row[] = [
  ...finding,
  ...filtering,
  ...mapping,
  ...grouping,
  ...totalling,
  ...arranging,
  ...lazily,
  ...changing,
];
