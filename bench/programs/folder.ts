import { fileURLToPath } from "node:url";
// Importing the package makes Deno download it.
import "vega-datasets";

/** Where the package `vega-datasets` lies. */
export const folder: string = fileURLToPath(
  new URL("..", import.meta.resolve("vega-datasets")),
);
