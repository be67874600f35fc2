// Reads and checks what a request holds.

import { Collection } from "@keyed/collections/collection";
import { z } from "zod";

const MAX_BODY_BYTES = 16_384;

const Country = z.string().trim()
  .regex(/^[a-z]{2}$/i, 'expected a two-letter code, such as "NO"')
  .toUpperCase();

/** The guard. It also gives each page and country one spelling, and so one key. */
const View = z.object({
  page: z.string().trim().normalize().startsWith("/").max(200),
  country: Country,
});

/** Why a request fails, with the HTTP status that it deserves. */
export class RequestError extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

/** The views in a request, all of them valid, or else a `RequestError`. */
export async function readViews(
  request: Request,
): Promise<Collection<z.output<typeof View>, unknown>> {
  const body = await readBody(request);
  const type = request.headers.get("content-type") ?? "";
  const encoding = /;\s*charset="?([^\s";]+)/i.exec(type)?.[1];
  try {
    const items = Collection.fromJson(body, { encoding });
    if (items.isList()) return items.ensure(View);
  } catch (error) {
    // A client names an encoding in a header, not in an option.
    const reason = (error as Error).message.replace(
      "the option encoding",
      "the charset in Content-Type",
    );
    throw new RequestError(400, reason);
  }
  throw new RequestError(
    400,
    "Cannot read the views: found an object, expected an array of them",
  );
}

/** The country code in a query, in upper case, or else a `RequestError`. */
export function readCountry(code: string | null): string {
  const { data, error } = Country.safeParse(code ?? "");
  if (!error) return data;
  throw new RequestError(
    400,
    `Cannot read the code: ${error.issues[0]!.message}`,
  );
}

// The bytes are counted as they arrive, since Content-Length can be absent.
async function readBody(request: Request): Promise<Uint8Array> {
  const body = new Uint8Array(MAX_BODY_BYTES);
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if (size + chunk.length > MAX_BODY_BYTES) {
      throw new RequestError(
        413,
        `Cannot read the body: it is over the limit of ${MAX_BODY_BYTES} bytes`,
      );
    }
    body.set(chunk, size);
    size += chunk.length;
  }
  return body.subarray(0, size);
}
