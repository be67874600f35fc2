// The TypeScript samples in docs and comments, as tests. They share one test file,
// because starting a file takes far longer than running a sample.

/** One sample, and the line of its opening fence. */
export interface Sample {
  line: number;
  code: string;
}

/** The samples in a page, or in the doc comments of a module. */
export function samplesIn(path: string, text: string): Sample[] {
  const margin = path.endsWith(".md") ? /^ */ : /^ *\* ?/;
  const samples: Sample[] = [];
  let open: Sample | "other" | undefined;
  for (const [index, full] of text.split("\n").entries()) {
    if (!margin.test(full)) continue;
    const line = full.replace(margin, "");
    if (line.startsWith("```")) {
      if (open) open = undefined;
      else if (!/^```[jt]s$/.test(line)) open = "other";
      else {samples.push(
          open = {
            line: index + 1,
            code: line === "```js" ? "// @ts-nocheck\n" : "",
          },
        );}
    } else if (typeof open === "object") {
      open.code += `${path.endsWith(".md") ? full : line}\n`;
    }
  }
  return samples;
}

/** Writes a module for each sample of `paths`, and returns the test file that runs them. */
export function writeSampleTests(paths: string[], folder: string): string {
  const tests = paths.flatMap((path) =>
    samplesIn(path, Deno.readTextFileSync(path)).map(({ line, code }) => {
      const file = `${path.replaceAll("/", "~")}~${line}.ts`;
      Deno.writeTextFileSync(`${folder}/${file}`, `${code}export {};\n`);
      return `Deno.test("${path}:${line}", async () => void await import("./${file}"));\n`;
    })
  );
  Deno.writeTextFileSync(`${folder}/samples_test.ts`, tests.join(""));
  return `${folder}/samples_test.ts`;
}
