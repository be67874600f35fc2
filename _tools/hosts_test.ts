// The package under a compiler and a runtime flag that change what its code does.

import { assertEquals } from "@std/assert";
import { lacks } from "../_testing/permissions.ts";
import { publishedFiles, root } from "./source_files.ts";

const ignore = lacks("read", "env", "run");

Deno.test("built-ins are compared by content under node --frozen-intrinsics", {
  ignore,
}, async () => {
  const { bundle } = await import("./bundle.ts");
  const program = await bundle(`
    import { equals, HashSet } from "./mod.ts";
    const makers = [
      (n) => new Map([[n, n]]),
      (n) => new Set([n]),
      (n) => new RegExp(n),
      (n) => new Date(n),
      (n) => new URL("file:///" + n),
      (n) => new ArrayBuffer(n),
      (n) => new DataView(new ArrayBuffer(n)),
      (n) => Uint8Array.of(n),
      (n) => ({ constructor: n, toString: n }),
      (n) => new HashSet([n]),
    ];
    const wrong = makers.filter((make) =>
      !equals(make(1), make(1)) || equals(make(1), make(2)) ||
      new HashSet([make(1), make(1), make(2)]).size !== 2
    );
    console.log("wrong:" + wrong);
  `);
  const { stdout, stderr } = await new Deno.Command("node", {
    args: [
      "--frozen-intrinsics",
      "--no-warnings",
      "--input-type=module",
      "-e",
      program,
    ],
  }).output();
  const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
  assertEquals(text(stdout) + text(stderr), "wrong:\n");
});

Deno.test(
  "SWC's loose mode leaves no private name behind",
  { ignore },
  async () => {
    // deno-lint-ignore no-import-prefix
    const { transformSync } = await import("npm:@swc/wasm@1.16.18");
    const miscompiled = publishedFiles().filter((path) =>
      path.endsWith(".ts") && /\.#\w/.test(
        transformSync(Deno.readTextFileSync(new URL(path, root)), {
          jsc: {
            parser: { syntax: "typescript" },
            target: "es2020",
            loose: true,
          },
        }).code,
      )
    );
    assertEquals(miscompiled, []);
  },
);
