// The suite `programs` on Node.js and on Bun.

import { fileURLToPath } from "node:url";
import { build, stop } from "esbuild";
import { npmPackage } from "../../_tools/dev_dependencies.ts";
import { inScratch, run } from "../../_tools/release/shell.ts";
import { folder } from "../programs/folder.ts";

await inScratch(async (cwd) => {
  await run(["npm", "install", "--prefix", cwd, npmPackage("d3-array")]);
  await build({
    stdin: {
      contents: `import { racePrograms } from "./run.ts";
        await racePrograms(${JSON.stringify(folder)});`,
      resolveDir: fileURLToPath(new URL("../programs", import.meta.url)),
    },
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    outfile: `${cwd}/programs.mjs`,
  });
  await stop();
  for (const runtime of ["node@24.21.0", "bun@1.5.0"]) {
    console.log(runtime);
    console.log(await run(["npx", "-y", runtime, "programs.mjs"], { cwd }));
  }
});
