function textOf(cell: Pick<number, "toLocaleString">): string {
  return cell.toLocaleString("en-US", { maximumFractionDigits: 1 });
}

/** Prints rows as a table, with numbers aligned to the right. */
export function printTable(rows: readonly object[]): void {
  const columns = Object.entries(rows[0] ?? {}).map(([name, sample], at) => {
    const cells = [name, ...rows.map((row) => textOf(Object.values(row)[at]))];
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) =>
      typeof sample === "number" ? cell.padStart(width) : cell.padEnd(width)
    );
  });
  for (let line = 0; line <= rows.length; line++) {
    console.log(
      `  ${columns.map((cells) => cells[line]).join("  ")}`.trimEnd(),
    );
  }
}
