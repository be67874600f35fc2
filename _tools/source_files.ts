// The files that are published.

import config from "../deno.json" with { type: "json" };

/** The root of the repository. */
export const root: URL = new URL("../", import.meta.url);

function* walk(path: string): Generator<string> {
  const url = new URL(path, root);
  if (Deno.statSync(url).isFile) return yield path;
  for (const { name } of Deno.readDirSync(url)) yield* walk(`${path}/${name}`);
}

/** The paths of the files at and under `paths`, from the root. */
export function filesIn(paths: string[]): string[] {
  return paths.flatMap((path) => [...walk(path)]).sort();
}

/** The paths of the published files, from the root. */
export function publishedFiles(): string[] {
  return filesIn(config.publish.include).filter((path) =>
    !path.endsWith("_test.ts")
  );
}
