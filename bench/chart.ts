// `deno task chart`: draws the first table of `docs/performance.md` as a bar chart.

const docs = new URL("../docs/", import.meta.url);
const page = Deno.readTextFileSync(new URL("performance.md", docs));

const rows = /(^\|.*\n)+/m.exec(page)![0].trim().split("\n").slice(2).map(
  (line) => {
    const [, program, peer, speedUp] = line.replaceAll("`", "").split("|").map((
      cell,
    ) => cell.trim());
    return { program, peer, speedUp: parseFloat(speedUp!) };
  },
);

// The scale is logarithmic, so twice as fast and half as fast are equally long.
const [WIDTH, PARITY, PER_DOUBLING, ROW, TOP] = [780, 560, 84, 24, 40];
const height = TOP + rows.length * ROW + 12;

const bars = rows.map(({ program, peer, speedUp }, i) => {
  const y = TOP + i * ROW;
  const length = Math.round(Math.log2(speedUp) * PER_DOUBLING);
  const [left, right] = [
    PARITY + Math.min(length, 0),
    PARITY + Math.max(length, 0),
  ];
  const colour = length < 0 ? "#d9822b" : "#2b6cb0";
  return `<text x="12" y="${y + 13}">${program}</text>
<text x="250" y="${y + 13}" fill="#555">${peer}</text>
<rect x="${left}" y="${y}" width="${
    right - left
  }" height="17" fill="${colour}"/>
<text x="${right + 6}" y="${y + 13}">${speedUp}x</text>`;
});

Deno.writeTextFileSync(
  new URL("speed.svg", docs),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<g font-weight="bold"><text x="12" y="24">Program</text><text x="250" y="24">Against</text><text x="${PARITY}" y="24" text-anchor="middle">Speed-up on Deno (log scale)</text></g>
${bars.join("\n")}
<path d="M${PARITY} ${TOP - 6}V${height - 10}" stroke="#333"/>
</svg>
`,
);
