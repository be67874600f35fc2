// Interned values, `Duration`, `Maybe` and `Regex`.

import { Duration, Option } from "effect";
import keyalesce from "keyalesce";
import * as keyed from "../../mod.ts";
import { listOf, type Row, type Work } from "./row.ts";

/** Work that adds up what each side makes of every item. */
function summing<T>(
  items: T[],
  ours: (item: T) => number,
  theirs: (item: T) => number,
): Work {
  return {
    ours: () => items.reduce((sum, item) => sum + ours(item), 0),
    theirs: () => items.reduce((sum, item) => sum + theirs(item), 0),
  };
}

type Make = (id: number, city: string) => unknown;

const CITIES = ["Lisbon", "Oslo", "Nairobi", "Lima", "Hanoi"];
const cityOf = (id: number) => CITIES[id % CITIES.length]!;

/** Two rows: one finds values that exist, and one makes values that nobody has. */
function interning(
  name: string,
  peer: string,
  makers: () => [ours: Make, theirs: Make],
): Row[] {
  const finding = (make: Make, size: number) => {
    const kept = listOf(size, (id) => make(id, cityOf(id)));
    return () => kept.every((value, id) => make(id, cityOf(id)) === value);
  };
  const making = (make: Make, size: number) => {
    let unused = 1e6;
    return () => listOf(size, (id) => make(unused++, cityOf(id))).length;
  };
  const row = (suffix: string, work: typeof finding | typeof making): Row => ({
    name: `${name}, ${suffix}`,
    peer,
    large: 30_000,
    prepare(size) {
      const [ours, theirs] = makers();
      return { ours: work(ours, size), theirs: work(theirs, size) };
    },
  });
  return [row("existing", finding), row("new", making)];
}

/** Interning as it is often written. It never frees a value. */
function internByJson(): (value: object) => object {
  const known = new Map<string, object>();
  return (value) => {
    const key = JSON.stringify(value);
    if (!known.has(key)) known.set(key, Object.freeze(value));
    return known.get(key)!;
  };
}

const internRows: Row[] = [
  ...interning("tuple", "keyalesce", () => [
    (id, city) => keyed.tuple(id, city),
    (id, city) => keyalesce([id, city]),
  ]),
  ...interning("record", "Map with JSON keys", () => {
    const intern = internByJson();
    return [
      (id, city) => keyed.record({ id, city, open: true }),
      (id, city) => intern({ id, city, open: true }),
    ];
  }),
  ...interning("intern, nested", "Map with JSON keys", () => {
    const intern = internByJson();
    return [
      (id, city) => keyed.intern({ page: id, sort: [city, "asc"] }),
      (id, city) => intern({ page: id, sort: [city, "asc"] }),
    ];
  }),
  {
    name: "Interner.intern, a third of them new",
    peer: "Map with JSON keys",
    large: 50_000,
    prepare(size) {
      const styles = listOf(size, (i) => ({ font: "Inter", size: i / 3 | 0 }));
      const distinct = (intern: (style: object) => unknown) =>
        new Set(styles.map((style) => intern({ ...style }))).size;
      return {
        ours() {
          const pool = new keyed.Interner();
          return distinct((style) => pool.intern(style));
        },
        theirs: () => distinct(internByJson()),
      };
    },
  },
];

function durationRow(
  name: string,
  ours: (duration: keyed.Duration, i: number) => number,
  theirs: (duration: Duration.Duration, i: number) => number,
): Row {
  return {
    name: `Duration.${name}`,
    peer: "Effect's Duration",
    large: 30_000,
    prepare: (size) =>
      summing(
        listOf(size, (i) => ({
          i,
          our: keyed.Duration.from(i + 1, "seconds"),
          their: Duration.seconds(i + 1),
        })),
        ({ our, i }) => ours(our, i),
        ({ their, i }) => theirs(their, i),
      ),
  };
}

const durationRows: Row[] = [
  durationRow(
    "from",
    (_, i) => keyed.Duration.from(i, "minutes").milliseconds,
    (_, i) => Duration.toMillis(Duration.minutes(i)),
  ),
  durationRow(
    "from, a fraction",
    (_, i) => keyed.Duration.from(i + 0.25, "seconds").milliseconds,
    (_, i) => Duration.toMillis(Duration.seconds(i + 0.25)),
  ),
  durationRow(
    "plus",
    (wait) => wait.plus(wait).milliseconds,
    (wait) => Duration.toMillis(Duration.sum(wait, wait)),
  ),
  durationRow(
    "times",
    (wait) => wait.times(1.5).milliseconds,
    (wait) => Duration.toMillis(Duration.times(wait, 1.5)),
  ),
  durationRow(
    "dividedBy",
    (wait) => wait.dividedBy(4).milliseconds,
    (wait) => Duration.toMillis(Duration.divideUnsafe(wait, 4)),
  ),
  durationRow(
    "as",
    (wait) => wait.as("seconds"),
    (wait) => Duration.toSeconds(wait),
  ),
  durationRow(
    "toString",
    (wait) => wait.toString().length,
    (wait) => Duration.format(wait).length,
  ),
  {
    name: "Duration.compare",
    peer: "Effect's Duration",
    large: 30_000,
    prepare(size) {
      const amounts = listOf(size, (i) => i * 7919 % size);
      const ours = amounts.map((n) => keyed.Duration.from(n, "seconds"));
      const theirs = amounts.map((n) => Duration.seconds(n));
      return {
        ours: () => ours.toSorted(keyed.Duration.compare)[1]!.milliseconds,
        theirs: () => Duration.toMillis(theirs.toSorted(Duration.Order)[1]!),
      };
    },
  },
];

type Setting = string | undefined;

function maybeRow(
  name: string,
  ours: (setting: Setting) => number,
  theirs: (setting: Setting) => number,
): Row {
  const settingAt = (i: number) => i % 4 ? `port ${i}` : undefined;
  return {
    name,
    peer: "Effect's Option",
    prepare: (size) => summing(listOf(size, settingAt), ours, theirs),
  };
}

const lengthOf = (text: string) => text.length;
const isEven = (n: number) => n % 2 === 0;

const maybeRows: Row[] = [
  maybeRow(
    "Maybe.map, filter and unwrapOr",
    (setting) =>
      keyed.Maybe.of(setting).map(lengthOf).filter(isEven).unwrapOr(1),
    (setting) =>
      Option.fromNullishOr(setting).pipe(
        Option.map(lengthOf),
        Option.filter(isEven),
        Option.getOrElse(() => 1),
      ),
  ),
  maybeRow(
    "Maybe.flatMap and either",
    (setting) =>
      keyed.Maybe.of(setting).flatMap((text) => keyed.Maybe.of(text[6]))
        .either(lengthOf).or(() => 2),
    (setting) =>
      Option.fromNullishOr(setting).pipe(
        Option.flatMap((text) => Option.fromNullishOr(text[6])),
        Option.match({ onSome: lengthOf, onNone: () => 2 }),
      ),
  ),
  maybeRow(
    "When.map",
    (setting) => keyed.When.of(!setting).map(() => 80).unwrapOr(1),
    (setting) =>
      Option.getOrElse(setting ? Option.none() : Option.some(80), () => 1),
  ),
];

const FLIGHT = /(?<carrier>[A-Z]{2}) ?(\d+)/;
const FLIGHTS = new RegExp(FLIGHT, "g");

/** `ours` gets the pattern as a `Regex`. A quarter of the lines have no flight. */
function regexRow(
  name: string,
  pattern: RegExp,
  ours: (regex: keyed.Regex, line: string) => number,
  theirs: (line: string) => number,
): Row {
  const lineAt = (i: number) =>
    i % 4 ? `Take LH ${i}, then OS${i % 90} at noon` : `No seats on day ${i}`;
  return {
    name: `Regex.${name}`,
    peer: "RegExp",
    large: 20_000,
    prepare(size) {
      const regex = keyed.Regex.from(pattern);
      return summing(listOf(size, lineAt), (line) => ours(regex, line), theirs);
    },
  };
}

const regexRows: Row[] = [
  regexRow(
    "test",
    FLIGHT,
    (regex, line) => Number(regex.test(line)),
    (line) => Number(FLIGHT.test(line)),
  ),
  regexRow(
    "match",
    FLIGHT,
    (regex, line) => {
      const match = regex.match(line);
      return match.matched ? match.named.carrier!.text.length : 0;
    },
    (line) => FLIGHT.exec(line)?.groups?.carrier?.length ?? 0,
  ),
  regexRow(
    "match, no groups",
    /OS\d+/,
    (regex, line) => {
      const match = regex.match(line);
      return match.matched ? match.start : 0;
    },
    (line) => /OS\d+/.exec(line)?.index ?? 0,
  ),
  regexRow(
    "matchAll",
    FLIGHTS,
    (regex, line) => regex.matchAll(line).matches.length,
    (line) => [...line.matchAll(FLIGHTS)].length,
  ),
  regexRow(
    "replace, a template",
    FLIGHTS,
    (regex, line) => regex.replace(line, "$<carrier>-$2").length,
    (line) => line.replace(FLIGHTS, "$<carrier>-$2").length,
  ),
  regexRow(
    "replace, a function",
    /\d+/g,
    (regex, line) => regex.replace(line, ({ text }) => `#${text}`).length,
    (line) => line.replace(/\d+/g, (text) => `#${text}`).length,
  ),
  regexRow(
    "toRegExp, to split",
    /,? /,
    (regex, line) => line.split(regex.toRegExp()).length,
    (line) => line.split(/,? /).length,
  ),
  regexRow(
    "from, a RegExp",
    /then/i,
    (_, line) => Number(keyed.Regex.from(/then/i).test(line)),
    (line) => Number(/then/i.test(line)),
  ),
  {
    ...regexRow(
      "from, a PHP pattern",
      /take/,
      (_, line) => Number(keyed.Regex.from("/^take \\w+/i").test(line)),
      (line) => Number(new RegExp("^take \\w+", "i").test(line)),
    ),
    large: 5_000,
  },
  {
    name: "Regex.of and escape, new patterns",
    peer: "RegExp",
    large: 5_000,
    prepare(size) {
      let unused = 0;
      const word = () => `v1.${unused++}`;
      return summing(
        listOf(size, () => "No such version"),
        (line) => {
          const source = keyed.Regex.escape(word());
          return Number(keyed.Regex.of({ source, flags: "i" }).test(line));
        },
        (line) =>
          Number(new RegExp(word().replace(/\W/g, "\\$&"), "i").test(line)),
      );
    },
  },
];

export const rows: Row[] = [
  ...internRows,
  ...durationRows,
  ...maybeRows,
  ...regexRows,
];
