// Gathers the static site in `web/dist`, and prints what a student downloads.

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { helpFiles } from "./help/bundle.ts";
import { gather } from "./release/site.ts";
import { stamp } from "./release/stamp.ts";

const DIST = "web/dist";
const isQuiet = process.argv.includes("--quiet");

const help = helpFiles();
const site = stamp(new Map([...(await gather()), ...help]));

for (const name of readdirSync(DIST)) {
  if (!site.has(name) && name !== ".gitignore") rmSync(`${DIST}/${name}`, { recursive: true });
}

const row = (name: string, bytes: number, compressed: number) => {
  const kilobytes = (count: number) => `${Math.ceil(count / 1000)} kB`.padStart(8);
  console.error(`${name.padStart(12)} ${kilobytes(bytes)} ${kilobytes(compressed)} gzipped`);
};
let [totalBytes, totalCompressed] = [0, 0];
for (const [name, contents] of site) {
  const path = `${DIST}/${name}`;
  // A file that is written again makes cargo link `flexplc` again.
  if (!existsSync(path) || !readFileSync(path).equals(contents)) writeFileSync(path, contents);
  if (isQuiet) continue;
  const compressed = gzipSync(contents, { level: 9 }).length;
  row(name, contents.length, compressed);
  // The lab starts without waiting for these.
  if (help.has(name) || name === "offline.js") continue;
  totalBytes += contents.length;
  totalCompressed += compressed;
}
if (!isQuiet) row("to start", totalBytes, totalCompressed);
