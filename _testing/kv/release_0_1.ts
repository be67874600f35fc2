// What `release_0_1.sqlite3` holds. Version 0.1.0 of the package wrote that file,
// with `set`. Users have such databases, so neither file may change.

/** The entries of each map, as `[key, value, expiresAt]`, in the order of the keys. */
export function released(
  HashMap: new (entries: [unknown, unknown][]) => unknown,
): [prefix: (string | number)[], entries: [unknown, unknown, number?][]][] {
  const keys = [
    ...[undefined, null, false, true, -1.5, 0, NaN, -7n, 2n ** 70n],
    ...["", "\0é\ud800😀", new Date(5), /a/gi],
    Temporal.Instant.from("2026-03-02T09:00:00.5Z"),
    Temporal.ZonedDateTime.from("2026-03-02T10:00[Europe/Oslo]"),
    new URL("https://example.com/?a"),
    ...[Float64Array.of(0.5), Uint8Array.of(0, 1), ["DTW", ["LAS", 2]]],
    { shop: 4, "": [] },
    new Map([[[1], 2]]),
    new Set(["b", "a"]),
    new HashMap([[{ a: 1 }, new Set([1])]]),
  ];
  return [
    [["types"], keys.map((key) => [key, { key }])],
    [["tenant", 7], [["carts", -0], [
      "token",
      "x".repeat(300),
      Date.UTC(3000, 0),
    ]]],
  ];
}
