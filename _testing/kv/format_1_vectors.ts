// The test vectors of format 1 (docs/kv_format.md). Users' databases hold these
// bytes: add vectors, but never change or remove one.

import { HashMap } from "../../map/hash_map.ts";
import { HashSet } from "../../set/hash_set.ts";

/** Data, its item in a key, and its item in a value if that is another. */
export type Vector = [data: unknown, inKey: string, inValue?: string];

const { Float16Array, Temporal } = globalThis as unknown as {
  Float16Array?: new (buffer: ArrayBuffer) => unknown;
  Temporal?: Record<string, { from(text: string): unknown }>;
};

/** The items of all the types that this runtime has. */
export const ITEMS: Vector[] = [
  [undefined, "10"],
  [null, "11"],
  [false, "12"],
  [true, "13"],
  [0, "2100"],
  [-0, "2100", "20ff"],
  [1, "217ff0"],
  [-1, "20800f"],
  [2, "2180"],
  [0.1, "217fb9cd673399cd6734"],
  [-1234.5, "207e6c5a7f"],
  [Number.MIN_VALUE, "21010101010101010102"],
  [Number.MAX_SAFE_INTEGER, "21873ffffffffffffffe"],
  [Number.MAX_VALUE, "21ffeffffffffffffffe"],
  [Infinity, "21fff0"],
  [-Infinity, "20000f"],
  [NaN, "22"],
  [0n, "2900"],
  [1n, "297ff001"],
  [-1n, "28800ffe"],
  [255n, "297ff0ff"],
  [256n, "29800100"],
  [-(2n ** 64n), "287eddfeffffffffffffffff"],
  ["", "3000"],
  ["DTW", "3044545700"],
  ["a\0b\x01c\x02", "30610101620102630200"],
  ["\u00e9", "30c3a900"],
  ["e\u0301", "3065cc8100"],
  ["\u20ac\ufeff\ufffd", "30e282acefbbbfefbfbd00"],
  ["\u{1f600}", "30f09f988000"],
  ["\ud800", "30eda08000"],
  ["\udc00\ud800", "30edb080eda08000"],
  [
    "long ".repeat(13) + "\u00e9",
    "306c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e67206c6f6e6720c3a900",
  ],
  [new Date(0), "402100"],
  [new Date("2026-03-02T09:00:00.001Z"), "40218579e5b78d9b4140"],
  [new Date(-1), "4020800f"],
  [new Date(NaN), "4022"],
  [/a\/b+/gi, "41526567457870002f615c2f622b2f676900"],
  [
    new URL("https://example.com/a b?q=1#top"),
    "4155524c0068747470733a2f2f6578616d706c652e636f6d2f61253230623f713d3123746f7000",
  ],
  [Uint8Array.of(0, 255).buffer, "424172726179427566666572008000ff"],
  [
    new DataView(Uint8Array.of(9, 1, 2).buffer, 1),
    "42446174615669657700800102",
  ],
  [new Uint8Array(0), "4255696e743841727261790000"],
  [Uint8Array.of(0, 1, 255), "4255696e743841727261790081080001ff"],
  [Uint8ClampedArray.of(255), "4255696e7438436c616d7065644172726179007ff0ff"],
  [Int8Array.of(-1), "42496e74384172726179007ff0ff"],
  [Uint16Array.of(258), "4255696e743136417272617900800201"],
  [Int16Array.of(-2), "42496e74313641727261790080feff"],
  [Uint32Array.of(258), "4255696e743332417272617900811002010000"],
  [Int32Array.of(-2), "42496e7433324172726179008110feffffff"],
  [
    BigUint64Array.of(258n),
    "4242696755696e74363441727261790081200201000000000000",
  ],
  [BigInt64Array.of(-2n), "42426967496e7436344172726179008120feffffffffffffff"],
  [
    new Float32Array(Uint32Array.of(0x80000000, 0xffc00001, 0x3fc00000).buffer),
    "42466c6f617433324172726179008128000000000000c07f0000c03f",
    "42466c6f617433324172726179008128000000800100c0ff0000c03f",
  ],
  [
    new Float64Array(BigUint64Array.of(1n << 63n, 0xfff8000000000001n).buffer),
    "42466c6f6174363441727261790081300000000000000000000000000000f87f",
    "42466c6f6174363441727261790081300000000000000080010000000000f8ff",
  ],
  [[], "5000"],
  [["DTW", "LAS"], "503044545700304c41530000"],
  [[[], [7, "7", 7n], undefined], "5050005021811c303700297ff007001000"],
  [{}, "5100"],
  [{ org: 4, tags: ["x"] }, "51306f726700218110307461677300503078000000"],
  [{ b: -0, a: undefined }, "5130610010306200210000", "5130620020ff3061001000"],
  [{ 10: true, 9: false }, "5130313000133039001200", "5130390012303130001300"],
  [
    { "\u{10000}": 1, "\uffff": 2 },
    "5130efbfbf00218030f090808000217ff000",
    "5130f090808000217ff030efbfbf00218000",
  ],
  [{ ["__proto__"]: null }, "51305f5f70726f746f5f5f001100"],
  [
    new Map([["b", 1], ["a", 2]]),
    "523061002180306200217ff000",
    "52306200217ff0306100218000",
  ],
  [
    new Map([[[1], "y"], [[1], "x"]]),
    "5250217ff00030780050217ff00030790000",
    "5250217ff00030790050217ff00030780000",
  ],
  [new Set([2, "a", 1]), "53217ff0218030610000", "532180306100217ff000"],
  [new Set([[1], [1]]), "5350217ff00050217ff00000"],
  [
    new HashMap([[[2, 1], "b"], [[1, 2], "a"]]),
    "5450217ff0218000306100502180217ff00030620000",
    "54502180217ff00030620050217ff021800030610000",
  ],
  [new HashSet(), "5500"],
  [new HashSet([[2], null]), "55115021800000", "55502180001100"],
];

if (Float16Array) {
  ITEMS.push([
    new Float16Array(Uint16Array.of(0x8000, 0xfe01, 0x3c00).buffer),
    "42466c6f6174313641727261790081180000007e003c",
    "42466c6f617431364172726179008118008001fe003c",
  ]);
}

if (Temporal) {
  ITEMS.push(
    [
      Temporal.Duration!.from("P1DT2H30M"),
      "4154656d706f72616c2e4475726174696f6e0050314454324833304d00",
    ],
    [
      Temporal.Instant!.from("2026-03-02T09:00:00.000000001Z"),
      "4154656d706f72616c2e496e7374616e7400323032362d30332d30325430393a30303a30302e3030303030303030315a00",
    ],
    [
      Temporal.PlainDate!.from("2026-03-02"),
      "4154656d706f72616c2e506c61696e4461746500323032362d30332d303200",
    ],
    [
      Temporal.PlainDate!.from("2026-03-02[u-ca=hebrew]"),
      "4154656d706f72616c2e506c61696e4461746500323032362d30332d30325b752d63613d6865627265775d00",
    ],
    [
      Temporal.PlainDateTime!.from("2026-03-02T09:00"),
      "4154656d706f72616c2e506c61696e4461746554696d6500323032362d30332d30325430393a30303a303000",
    ],
    [
      Temporal.PlainMonthDay!.from("03-02"),
      "4154656d706f72616c2e506c61696e4d6f6e74684461790030332d303200",
    ],
    [
      Temporal.PlainTime!.from("09:00"),
      "4154656d706f72616c2e506c61696e54696d650030393a30303a303000",
    ],
    [
      Temporal.PlainYearMonth!.from("2026-03"),
      "4154656d706f72616c2e506c61696e596561724d6f6e746800323032362d303300",
    ],
    [
      Temporal.ZonedDateTime!.from("2026-03-02T10:00[Europe/Oslo]"),
      "4154656d706f72616c2e5a6f6e65644461746554696d6500323032362d30332d30325430393a30303a30305a5b4575726f70652f4f736c6f5d00",
    ],
  );
}

/** Whole entries: what a map was given, and the bytes that Deno KV then held. */
export const ENTRIES = [
  {
    prefix: ["flights"],
    key: ["DTW", "LAS"],
    value: 12,
    expiresAt: Infinity,
    storedKey: "4b 01 503044545700304c41530000",
    storedValue: "01 21fff0 218128",
  },
  {
    prefix: ["tenant", 7, "carts"],
    key: { user: 4 },
    value: { skus: ["AB"], paid: null },
    expiresAt: Date.UTC(3000, 0, 1),
    storedKey: "4b 01 5130757365720021811000",
    storedValue: "01 2185bdc7f749ce 5130736b7573005030414200003070616964001100",
  },
  {
    prefix: ["tokens"],
    key: "old",
    value: true,
    expiresAt: Date.UTC(2020, 0, 1),
    storedKey: "4b 01 306f6c6400",
    storedValue: "01 2185777b79cde8 13",
  },
];
