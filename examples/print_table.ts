/** Prints rows under a title, with numbers aligned to the right. */
export function printTable(title: string, rows: readonly object[]): void {
  const columns = Object.entries(rows[0] ?? {}).map(([name, sample], at) => {
    const cells = [
      name,
      ...rows.map((row) => Object.values(row)[at].toLocaleString("en-US")),
    ];
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) =>
      typeof sample === "number" ? cell.padStart(width) : cell.padEnd(width)
    );
  });
  console.log(`\n${title}`);
  for (let line = 0; line <= rows.length; line++) {
    console.log(
      `  ${columns.map((cells) => cells[line]).join("  ")}`.trimEnd(),
    );
  }
}
