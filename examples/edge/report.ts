// A fluent report on the stored counts.

import { lazyAsync } from "@keyed/collections/collection";

/** What views are counted by. */
export type ViewKey = [page: string, country: string];

/** One line of the report. */
export interface PageViews {
  page: string;
  views: number;
  countries: number;
  topCountry: string;
}

/** The ten most viewed pages. Ties keep the order of `counts`. */
export function report(
  counts: AsyncIterable<[ViewKey, number]>,
): Promise<PageViews[]> {
  return lazyAsync(counts)
    .map(([[page, country], views]) => ({ page, country, views }))
    .groupBy("page")
    .map((rows, page) => ({
      page,
      views: rows.sum("views"),
      countries: rows.size,
      topCountry: rows.sortBy("views", { descending: true }).first()!.country,
    }))
    .sortBy("views", { descending: true })
    .take(10)
    .toArray();
}
