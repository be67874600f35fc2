// Programs with records, fractions and booleans in their keys, or with deletes.

import { HashMap, HashSet } from "../../mod.ts";
import { JOINED, type Program } from "./program.ts";

/** Counts the postcodes in each square of a map, those of New York apart. */
export const mapSquares: Program = (data) => {
  const lines = data.text("data/zipcodes.csv").trim().split("\n").slice(1);
  const places = [...lines, ...lines, ...lines].map((line) => {
    const [, north, east, , state] = line.split(",");
    return { north: +north!, east: +east!, state };
  });
  const snap = (degrees: number) => Math.round(degrees * 4) / 4;
  return {
    ours: () =>
      HashMap.countBy(places, ({ north, east, state }) => ({
        north: snap(north),
        east: snap(east),
        isHome: state === "NY",
      })).size,
    peers: {
      [JOINED]() {
        const counts = new Map<string, number>();
        for (const { north, east, state } of places) {
          const key = `${snap(north)},${snap(east)},${state === "NY"}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts.size;
      },
    },
  };
};

/** The most routes that any 500 flights in a row have between them. */
export const slidingWindow: Program = (data) => {
  const WIDTH = 500;
  const flights = data.flights(5);
  return {
    ours() {
      const counts = new HashMap<[string, string], number>();
      let most = 0;
      for (let i = 0; i < flights.length; i++) {
        const { origin, destination } = flights[i]!;
        counts.update([origin, destination], (n = 0) => n + 1);
        if (i < WIDTH) continue;
        const old = flights[i - WIDTH]!;
        const route: [string, string] = [old.origin, old.destination];
        if (!counts.update(route, (n) => n! - 1)) counts.delete(route);
        most = Math.max(most, counts.size);
      }
      return most;
    },
    peers: {
      [JOINED]() {
        const counts = new Map<string, number>();
        let most = 0;
        for (let i = 0; i < flights.length; i++) {
          const { origin, destination } = flights[i]!;
          const key = `${origin},${destination}`;
          counts.set(key, (counts.get(key) ?? 0) + 1);
          if (i < WIDTH) continue;
          const old = flights[i - WIDTH]!;
          const route = `${old.origin},${old.destination}`;
          const left = counts.get(route)! - 1;
          if (left) counts.set(route, left);
          else counts.delete(route);
          most = Math.max(most, counts.size);
        }
        return most;
      },
    },
  };
};

/** Counts the football matches whose return match has been played. */
export const returnMatches: Program = (data) => {
  type Match = Record<"date" | "home_team" | "away_team", string>;
  const matches = data.rows<Match>("football.json", 15).map((match) => ({
    year: +match.date.slice(0, 4),
    home: match.home_team,
    away: match.away_team,
  }));
  return {
    ours() {
      const played = new HashSet<[number, string, string]>();
      return matches.filter(({ year, home, away }) =>
        played.add([year, home, away]).has([year, away, home])
      ).length;
    },
    peers: {
      [JOINED]() {
        const played = new Set<string>();
        return matches.filter(({ year, home, away }) =>
          played.add(`${year}|${home}|${away}`).has(`${year}|${away}|${home}`)
        ).length;
      },
    },
  };
};

/** Reads a log in which each request, with an id of its own, starts and then ends. */
export const openRequests: Program = (data) => {
  const ids = data.uuids(50_000);
  const log: { id: string; attempt: number; ends: boolean }[] = JSON.parse(
    JSON.stringify(ids.flatMap((id, i) => [
      { id, attempt: i % 3, ends: false },
      { id: ids.at(i - 999), attempt: i % 3, ends: true },
    ])),
  );
  return {
    ours() {
      const open = new HashSet<[string, number]>();
      for (const { id, attempt, ends } of log) {
        if (ends) open.delete([id, attempt]);
        else open.add([id, attempt]);
      }
      return open.size;
    },
    peers: {
      [JOINED]() {
        const open = new Set<string>();
        for (const { id, attempt, ends } of log) {
          if (ends) open.delete(`${id},${attempt}`);
          else open.add(`${id},${attempt}`);
        }
        return open.size;
      },
    },
  };
};
