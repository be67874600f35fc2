// `deno task test [paths and flags]`: every test and doc sample, without JSR. With
// `--no-permissions`, it runs the tests alone and grants nothing, as `deno test` does.

import { existsSync } from "node:fs";
import { writeOfflineImportMap } from "./import_map.ts";
import { inScratch } from "./release/shell.ts";
import { writeSampleTests } from "./samples.ts";
import { filesIn } from "./source_files.ts";

console.log(
  "@std/assert and @std/testing are replaced by the adapters in _testing/std_adapters.\n" +
    "The tests that need the real @std (*_std_test.ts) are left out; a plain `deno test` runs them.",
);

const isBare = Deno.args.includes("--no-permissions");
const named = Deno.args.filter((arg) => existsSync(arg));
const flags = Deno.args.filter((arg) =>
  !named.includes(arg) && arg !== "--no-permissions"
);
const everything = Array.from(Deno.readDirSync("."), ({ name }) => name)
  .filter((name) => !/^(\.|dist$|coverage$|node_modules$)/.test(name));
const files = filesIn(named.length ? named : everything);

await inScratch(async (scratch) => {
  const importMap = writeOfflineImportMap(scratch);
  const documented = files.filter((path) => /\.(md|ts)$/.test(path));
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: [
      "test",
      "--parallel",
      `--import-map=${importMap}`,
      ...flags,
      ...isBare ? [] : ["--allow-all", writeSampleTests(documented, scratch)],
      ...files.filter((path) => /(?<!_std)_test\.ts$/.test(path)),
    ],
  }).spawn().status;
  Deno.exitCode = code;
});
