// `deno task test [paths and flags]`: every test and doc example, without JSR.

import { writeOfflineImportMap } from "./import_map.ts";

console.log(
  "@std/assert and @std/testing are replaced by the adapters in _testing/std_adapters.\n" +
    "The tests that need @std/collections (*_std_test.ts) are left out; a plain `deno test` runs them.",
);

const importMap = writeOfflineImportMap();
const { code } = await new Deno.Command(Deno.execPath(), {
  args: [
    "test",
    "--allow-all",
    "--doc",
    `--import-map=${importMap}`,
    "--ignore=**/*_std_test.ts,dist,coverage",
    ...Deno.args,
  ],
}).spawn().status;
Deno.removeSync(importMap);
Deno.exit(code);
