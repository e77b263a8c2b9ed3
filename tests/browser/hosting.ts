// Runs `flexplc` as an instructor would, and hosts what it publishes.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { after } from "node:test";
import { inflateRawSync } from "node:zlib";
import { FLEXPLC, type Site } from "./lab.ts";

export type Files = Map<string, Buffer>;

/** An empty folder that lasts as long as the file's tests. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "flexplc-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function flexplc(cwd: string, ...words: string[]) {
  const env = { ...process.env, LC_ALL: "C" };
  return spawnSync(resolve(FLEXPLC), words, { cwd, env, encoding: "utf8" });
}

export function publish(cwd: string, ...words: string[]): void {
  const { status, stderr } = flexplc(cwd, "publish", ...words);
  assert.equal(status, 0, stderr);
}

export function filesIn(folder: string): Files {
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

/** Reads each entry from its local header, as an LMS that streams the upload does. */
export function unzip(path: string): Files {
  const [zip, files] = [readFileSync(path), new Map<string, Buffer>()];
  for (let at = 0; zip.readUInt32LE(at) === 0x04034b50; ) {
    const nameEnd = at + 30 + zip.readUInt16LE(at + 26);
    const start = nameEnd + zip.readUInt16LE(at + 28);
    const end = start + zip.readUInt32LE(at + 18);
    files.set(zip.toString("utf8", at + 30, nameEnd), inflateRawSync(zip.subarray(start, end)));
    at = end;
  }
  return files;
}

/** Like an old university server, it knows neither `.wasm` nor `.json`. */
const MEDIA_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "application/x-javascript",
  ".svg": "image/svg+xml",
};

/** A plain file server with `files` under `path`. It notes every request that it cannot answer. */
export async function host(path: string, files: Files, missed: string[] = []): Promise<Site> {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.startsWith(path) ? pathname.slice(path.length) || "index.html" : "";
    const file = files.get(name);
    if (!file) missed.push(pathname);
    response.writeHead(file ? 200 : 404, { "Content-Type": MEDIA_TYPES[extname(name)] ?? "text/plain" });
    response.end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}${path}`, close: () => server.close().closeAllConnections() };
}
