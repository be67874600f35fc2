import { assertEquals } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { lacks } from "../_testing/permissions.ts";
import { MAY_IMPORT } from "./import_rules.ts";
import { filesIn, root } from "./source_files.ts";

const ignore = lacks("read");
const read = (path: string | URL) => Deno.readTextFileSync(new URL(path, root));

Deno.test("package.json has the version of deno.json", () => {
  assertEquals(npm.version, config.version);
});

Deno.test("CONTRIBUTING.md draws the import rules", { ignore }, () => {
  const drawn = Array.from(
    read("CONTRIBUTING.md").matchAll(/^(\S+)\/ +──► +(.*)\/$/gm),
    ([, folder, others]) => [folder, others!.split(/\/ +/)],
  );
  assertEquals(Object.fromEntries([["core", []], ...drawn]), MAY_IMPORT);
});

Deno.test("every property test is awaited", { ignore }, () => {
  const forgetful = filesIn([
    ...config.publish.include,
    "_testing",
    "_tools",
    "examples",
  ])
    .filter((path) => /[{;]\s+fc\.assert\(/.test(read(path)));
  assertEquals(forgetful, []);
});

Deno.test("every link between the pages leads somewhere", { ignore }, () => {
  const anchorsIn = (text: string) =>
    Array.from(
      text.matchAll(/^#+ (.*)/gm),
      ([, title]) =>
        `#${
          title!.toLowerCase().replaceAll(/[^\w -]/g, "").replaceAll(" ", "-")
        }`,
    );
  const broken = [];
  for (
    const page of filesIn([
      "README.md",
      "CHANGELOG.md",
      "CONTRIBUTING.md",
      "docs",
      "examples",
    ])
  ) {
    if (!page.endsWith(".md")) continue;
    const prose = read(page).replaceAll(/```[^]*?```|`[^`\n]*`/g, "");
    for (const [, link] of prose.matchAll(/\]\((?!https:)([^)]+)\)/g)) {
      const target = new URL(link!, new URL(page, root));
      try {
        Deno.statSync(target);
        if (!target.hash || anchorsIn(read(target)).includes(target.hash)) {
          continue;
        }
      } catch { /* There is no such file. */ }
      broken.push(`${page}: ${link}`);
    }
  }
  assertEquals(broken, []);
});
