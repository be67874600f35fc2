// Programs whose keys are pairs of strings, instances or dates.

import { HashMap, memoize } from "../../mod.ts";
import { JOINED, NESTED, type Program } from "./program.ts";

/** Counts each word together with the next. */
export const wordPairs: Program = (data) => {
  const words = data.words(15);
  return {
    ours() {
      const counts = new HashMap<[string, string], number>();
      for (let i = 1; i < words.length; i++) {
        counts.update([words[i - 1]!, words[i]!], (n = 0) => n + 1);
      }
      return counts.get(["of", "the"]);
    },
    peers: {
      [JOINED]() {
        const counts = new Map<string, number>();
        for (let i = 1; i < words.length; i++) {
          const key = `${words[i - 1]} ${words[i]}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts.get("of the");
      },
      [NESTED]() {
        const counts = new Map<string, Map<string, number>>();
        for (let i = 1; i < words.length; i++) {
          let after = counts.get(words[i - 1]!);
          if (!after) counts.set(words[i - 1]!, after = new Map());
          after.set(words[i]!, (after.get(words[i]!) ?? 0) + 1);
        }
        return counts.get("of")!.get("the");
      },
    },
  };
};

/** Numbers the pairs of a user and an item in the order in which they first meet. */
export const uuidPairs: Program = (data) => {
  const events = data.events(200_000, 500);
  return {
    ours() {
      const numbers = new HashMap<[string, string], number>();
      let count = 0, sum = 0;
      for (const { user, item } of events) {
        let number = numbers.get([user, item]);
        if (number === undefined) numbers.set([user, item], number = count++);
        sum += number;
      }
      return sum;
    },
    peers: {
      [JOINED]() {
        const numbers = new Map<string, number>();
        let count = 0, sum = 0;
        for (const { user, item } of events) {
          const key = `${user},${item}`;
          let number = numbers.get(key);
          if (number === undefined) numbers.set(key, number = count++);
          sum += number;
        }
        return sum;
      },
      [NESTED]() {
        const numbers = new Map<string, Map<string, number>>();
        let count = 0, sum = 0;
        for (const { user, item } of events) {
          let items = numbers.get(user);
          if (!items) numbers.set(user, items = new Map());
          let number = items.get(item);
          if (number === undefined) items.set(item, number = count++);
          sum += number;
        }
        return sum;
      },
    },
  };
};

/** The same for two instances: the airports of each flight. */
export const instancePairs: Program = (data) => {
  class Airport {
    constructor(readonly code: string) {}
  }
  const airports: Record<string, Airport> = {};
  const airport = (code: string) => airports[code] ??= new Airport(code);
  const legs = data.flights(10).map((flight) => ({
    from: airport(flight.origin),
    to: airport(flight.destination),
  }));
  return {
    ours() {
      const numbers = new HashMap<[Airport, Airport], number>();
      let count = 0, sum = 0;
      for (const { from, to } of legs) {
        let number = numbers.get([from, to]);
        if (number === undefined) numbers.set([from, to], number = count++);
        sum += number;
      }
      return sum;
    },
    peers: {
      [NESTED]() {
        const numbers = new Map<Airport, Map<Airport, number>>();
        let count = 0, sum = 0;
        for (const { from, to } of legs) {
          let onward = numbers.get(from);
          if (!onward) numbers.set(from, onward = new Map());
          let number = onward.get(to);
          if (number === undefined) onward.set(to, number = count++);
          sum += number;
        }
        return sum;
      },
    },
  };
};

/** Counts the departures from each airport on each day. */
export const countByDay: Program = (data) => {
  const ids: Record<string, number> = {};
  const rows = data.flights(10).map(({ origin, date }, i) => ({
    id: ids[origin] ??= i,
    day: new Date(date.slice(0, 10).replaceAll("/", "-")),
  }));
  return {
    ours: () => HashMap.countBy(rows, (row) => [row.id, row.day]).size,
    peers: {
      [JOINED]() {
        const counts = new Map<string, number>();
        for (const { id, day } of rows) {
          const key = `${id},${day.getTime()}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts.size;
      },
    },
  };
};

/** Asks again and again for a label that has been made before. */
export const memoizeHits: Program = (data) => {
  const flights = data.flights(10);
  const label = (origin: string, band: number) =>
    `${origin}, about ${band * 500} miles`;
  const memoized = memoize(label);
  const known = new Map<string, string>();
  function cached(origin: string, band: number): string {
    const key = `${origin},${band}`;
    let result = known.get(key);
    if (result === undefined) known.set(key, result = label(origin, band));
    return result;
  }
  return {
    ours() {
      let length = 0;
      for (const { origin, distance } of flights) {
        length += memoized(origin, Math.round(distance / 500)).length;
      }
      return length;
    },
    peers: {
      [JOINED]() {
        let length = 0;
        for (const { origin, distance } of flights) {
          length += cached(origin, Math.round(distance / 500)).length;
        }
        return length;
      },
    },
  };
};
