// A KV Connect server for tests, on loopback, that can lose writes. It runs on
// Node.js, prints its address, and ends when its input does.
//
// Each first segment of a path is a database of its own. Deno's client speaks
// HTTP/2 without TLS and `@deno/kv` speaks HTTP/1.1, so the port serves both.

import { Buffer } from "node:buffer";
import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import net from "node:net";
import process from "node:process";
import { Duplex } from "node:stream";
import { buffer } from "node:stream/consumers";
import { Faults } from "./faults.ts";
import { Storage } from "./storage.ts";

type Incoming = http.IncomingMessage;
type Outgoing = http.ServerResponse;

const HTTP2_PREFACE = "PRI";
const PROTOBUF = "application/x-protobuf";

const databases = new Map<string, { storage: Storage; faults: Faults }>();

function databaseNamed(name: string): { storage: Storage; faults: Faults } {
  if (!databases.has(name)) {
    databases.set(name, { storage: new Storage(), faults: new Faults() });
  }
  return databases.get(name)!;
}

function metadataOf(name: string): string {
  return JSON.stringify({
    version: 3,
    databaseId: crypto.randomUUID(),
    endpoints: [{ url: `/${name}`, consistency: "strong" }],
    token: "any",
    expiresAt: new Date(Date.now() + 86_400_000),
  });
}

async function answer(request: Incoming, response: Outgoing): Promise<void> {
  const { pathname, searchParams } = new URL(request.url!, "http://127.0.0.1");
  const [, name, action] = pathname.split("/");
  const { storage, faults } = databaseNamed(name!);
  const body = await buffer(request);
  const send = (type: string, content: string | Uint8Array) =>
    void response.writeHead(200, { "content-type": type }).end(content);

  if (!action) return send("application/json", metadataOf(name!));
  if (action === "snapshot_read") {
    return send(PROTOBUF, await storage.read(body));
  }
  if (action === "watch") {
    return await stream(storage.watch(body, once(response, "close")), response);
  }
  if (action !== "atomic_write") {
    await faults.obey(action, searchParams);
    return send("text/plain", "done");
  }
  const reply = await faults.pass(() => storage.write(body));
  if (typeof reply !== "string") send(PROTOBUF, reply);
  else if (reply === "gateway") response.writeHead(503).end();
  else response.destroy(new Error("lost"));
}

/** Sends each message after its length, in four bytes. */
async function stream(
  messages: AsyncIterable<Uint8Array>,
  response: Outgoing,
): Promise<void> {
  response.writeHead(200, { "content-type": "application/octet-stream" });
  for await (const message of messages) {
    const length = Buffer.alloc(4);
    length.writeUInt32LE(message.length);
    response.write(Buffer.concat([length, message]));
  }
  response.end();
}

function handle(request: Incoming, response: Outgoing): void {
  answer(request, response).catch((error) => {
    if (!response.headersSent) response.writeHead(400);
    response.end(error.message);
  });
}

const version1 = http.createServer(handle);
const version2 = http2.createServer(handle as never);

const port = net.createServer({ noDelay: true }, (socket) => {
  socket.on("error", () => {}).once("data", (start: Buffer) => {
    socket.pause().unshift(start);
    const isVersion2 = start.toString("latin1").startsWith(HTTP2_PREFACE);
    // Given the socket itself, a server would read past the bytes that were put back.
    const connection = Duplex.from({ readable: socket, writable: socket });
    (isVersion2 ? version2 : version1).emit("connection", connection);
  });
});
await once(port.listen(0, "127.0.0.1"), "listening");
console.log(`http://127.0.0.1:${(port.address() as net.AddressInfo).port}`);
process.stdin.on("end", () => process.exit()).resume();
