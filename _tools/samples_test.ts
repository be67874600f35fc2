import { assertEquals } from "@std/assert";
import { samplesIn } from "./samples.ts";

const FENCE = "```";

Deno.test("samplesIn finds a page's samples, apart from those marked ignore", () => {
  const page = [
    `${FENCE}sh`,
    "ls",
    FENCE,
    `${FENCE}ts`,
    "a(",
    "  1)",
    FENCE,
    `${FENCE}ts ignore`,
    "b()",
    FENCE,
  ];
  assertEquals(samplesIn("a.md", page.join("\n")), [{
    line: 4,
    code: "a(\n  1)\n",
  }]);
});

Deno.test("samplesIn finds the samples in doc comments", () => {
  const module = [
    "/**",
    ` * ${FENCE}ts`,
    " * a();",
    " *",
    " * b();",
    ` * ${FENCE}`,
    " */",
    "c();",
  ];
  assertEquals(samplesIn("a.ts", module.join("\n")), [{
    line: 2,
    code: "a();\n\nb();\n",
  }]);
});
