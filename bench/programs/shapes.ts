// Programs whose keys do not all have one simple shape.

import { HashMap } from "../../mod.ts";
import { dice } from "./data.ts";
import { JOINED, JSON_TEXT, type Program } from "./program.ts";

/** Counts every phrase of one to four words. */
export const phrases: Program = (data) => {
  const words = data.words(4);
  return {
    ours() {
      const counts = new HashMap<string[], number>();
      for (let i = 4; i <= words.length; i++) {
        for (let length = 1; length <= 4; length++) {
          counts.update(words.slice(i - length, i), (n = 0) => n + 1);
        }
      }
      return counts.size;
    },
    peers: {
      [JOINED]() {
        const counts = new Map<string, number>();
        for (let i = 4; i <= words.length; i++) {
          for (let length = 1; length <= 4; length++) {
            const key = words.slice(i - length, i).join(" ");
            counts.set(key, (counts.get(key) ?? 0) + 1);
          }
        }
        return counts.size;
      },
    },
  };
};

/** Adds up the miles of each route, in a map that starts with a row for the total. */
export const oddFirstKey: Program = (data) => {
  const flights = data.flights(10);
  return {
    ours() {
      const miles = new HashMap<unknown, number>([[{ isTotal: true }, 0]]);
      for (const { origin, destination, distance } of flights) {
        miles.update([origin, destination], (sum = 0) => sum + distance);
      }
      return miles.size;
    },
    peers: {
      [JOINED]() {
        const miles = new Map([["total", 0]]);
        for (const { origin, destination, distance } of flights) {
          const key = `${origin},${destination}`;
          miles.set(key, (miles.get(key) ?? 0) + distance);
        }
        return miles.size;
      },
    },
  };
};

/** Counts the requests for each query of a web application. */
export const queryKeys: Program = () => {
  const below = dice();
  const lists = ["todos", "projects", "comments"];
  const requests: { list: string; page: number; done: boolean }[] = JSON.parse(
    JSON.stringify(Array.from({ length: 100_000 }, () => ({
      list: lists[below(3)],
      page: below(below(500) + 1),
      done: below(2) === 0,
    }))),
  );
  return {
    ours() {
      const counts = new HashMap<unknown[], number>();
      for (const { list, page, done } of requests) {
        counts.update([list, { page, done }], (n = 0) => n + 1);
      }
      return counts.size;
    },
    peers: {
      [JSON_TEXT]() {
        const counts = new Map<string, number>();
        for (const { list, page, done } of requests) {
          const key = JSON.stringify([list, { page, done }]);
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts.size;
      },
    },
  };
};

/** Counts the answers to each address, where addresses differ only in the middle. */
export const longAddresses: Program = () => {
  const below = dice();
  const log: { url: string; status: number }[] = JSON.parse(
    JSON.stringify(Array.from({ length: 100_000 }, () => ({
      url: `https://shop.example.com/api/v2/catalogue/items/${
        100_000 + below(5000)
      }/reviews?sort=newest&language=en&per_page=50`,
      status: below(10) ? 200 : 404,
    }))),
  );
  return {
    ours: () => HashMap.countBy(log, ({ url, status }) => [url, status]).size,
    peers: {
      [JOINED]() {
        const counts = new Map<string, number>();
        for (const { url, status } of log) {
          const key = `${url} ${status}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts.size;
      },
    },
  };
};
