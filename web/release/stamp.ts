// Makes a release of a site: names it by its hash, and tells the service worker its files.

import { createHash } from "node:crypto";
import type { Site } from "./site.ts";

const SERVICE_WORKER = "offline.js";
/** A teacher may replace this on the server. */
const COURSE = "course.json";
/** These name the release wherever they say `@RELEASE@`. */
const STAMPED = ["index.html", "page.js", "worker.js"];

/** As `fetch` takes it. */
export function integrity(contents: Uint8Array): string {
  return `sha256-${createHash("sha256").update(contents).digest("base64")}`;
}

export function stamp(files: Site): Site {
  const site = new Map(files);
  const text = (name: string) => new TextDecoder().decode(site.get(name));
  const names = [...site.keys()].filter((name) => name !== COURSE).sort();

  const hash = createHash("sha256");
  for (const name of names) hash.update(name).update(site.get(name)!);
  const release = hash.digest("hex").slice(0, 16);
  for (const name of STAMPED) site.set(name, Buffer.from(text(name).replaceAll("@RELEASE@", release)));

  const cached = names.filter((name) => name !== SERVICE_WORKER);
  const manifest = { release, files: Object.fromEntries(cached.map((name) => [name, integrity(site.get(name)!)])) };
  return site.set(SERVICE_WORKER, Buffer.from(`const MANIFEST=${JSON.stringify(manifest)};${text(SERVICE_WORKER)}`));
}
