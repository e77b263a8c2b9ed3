// Gathers the static site in `web/dist`, and prints what a student downloads.

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { helpFiles } from "./help/bundle.ts";
import { compress, SUFFIXES } from "./release/compress.ts";
import { gather } from "./release/site.ts";
import { stamp } from "./release/stamp.ts";
import { folderFile } from "./scripts/course.ts";

const DIST = "web/dist";
/** An unoptimised site is neither compressed nor measured. */
const isQuick = process.argv.includes("--quick");
const suffixes = isQuick ? [""] : ["", ...SUFFIXES];

const help = helpFiles();
const site = stamp(new Map([...(await gather()), ...help]));
const folders = [...site.keys()].filter((name) => name.startsWith("lessons-"));
const opening = ["sorting-unit", "plants/sorting-unit"].map(folderFile);
const isNeededToStart = (name: string) =>
  folders.includes(name) ? opening.includes(name) : !help.has(name) && name !== "offline.js" && !name.includes("annex");

const wanted = new Set([...site.keys()].flatMap((name) => suffixes.map((suffix) => name + suffix)));
for (const name of readdirSync(DIST)) {
  if (!wanted.has(name) && name !== ".gitignore") rmSync(`${DIST}/${name}`, { recursive: true });
}

async function write([name, contents]: [string, Uint8Array]): Promise<void> {
  const path = `${DIST}/${name}`;
  // A file that is written again makes cargo link `flexplc` again.
  if (suffixes.every((suffix) => existsSync(path + suffix)) && readFileSync(path).equals(contents)) return;
  const twins = isQuick ? [] : await compress(contents, isNeededToStart(name));
  twins.forEach((twin, index) => writeFileSync(path + SUFFIXES[index], twin));
  // Last, so that an interrupted run leaves no stale twin beside a fresh file.
  writeFileSync(path, contents);
}

function printRow(label: string, names: string[]): void {
  const bytes = (suffix: string) => names.reduce((sum, name) => sum + readFileSync(`${DIST}/${name}${suffix}`).length, 0);
  const cells = suffixes.map((suffix) => `${Math.ceil(bytes(suffix) / 1000)} kB`.padStart(9) + ` ${suffix}`);
  console.error(label.padStart(18) + cells.join(""));
}

await Promise.all([...site].map(write));
if (!isQuick) {
  for (const name of site.keys()) if (!folders.includes(name)) printRow(name, [name]);
  printRow("lessons-*.json", folders);
  printRow("to start", [...site.keys()].filter(isNeededToStart));
}
