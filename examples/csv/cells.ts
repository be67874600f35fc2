// Readers of cells for `readCsv`. A reader gives `undefined` for a cell in another format.

/** Reads text to group by. Spellings of an accent or a space that look alike become one. */
export function label(cell: string): string {
  return cell.normalize().replaceAll(/\s+/g, " ");
}

/** Reads numbers as `locale` writes them: "1.200,5" in "de", "1,200.5" in "en". */
export function numberIn(locale: string): (cell: string) => number | undefined {
  const parts = new Intl.NumberFormat(locale).formatToParts(12345.6);
  const symbol = (type: string) =>
    parts.find((part) => part.type === type)!.value;
  // People type a plain space or apostrophe where the locale has a special one.
  const group = `[${
    symbol("group").replace(/\s/, "\\s").replace(/['’]/, "'’")
  }]`;
  const point = symbol("decimal");
  const whole = `\\d*|[1-9]\\d{0,2}(${group}\\d{3})+`;
  const form = RegExp(
    `^[-+]?(${whole})([${point}]\\d+)?(?<=\\d)(e[-+]?\\d+)?$`,
    "i",
  );
  const groups = RegExp(group, "g");
  return (cell) => {
    const text = cell.replace("−", "-");
    if (!form.test(text)) return undefined;
    return Number(text.replace(groups, "").replace(point, "."));
  };
}

/** Reads a day such as "2026-03-02", as midnight in UTC. */
export function isoDay(cell: string): Date | undefined {
  const day = new Date(cell);
  return day.toJSON() === `${cell}T00:00:00.000Z` ? day : undefined;
}
