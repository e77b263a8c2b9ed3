// Gathers the static site in `web/dist`, and prints what a student downloads.

import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { helpFiles } from "./help/bundle.ts";

const DIST = "web/dist";
const isQuiet = process.argv.includes("--quiet");

const { outputFiles } = await build({
  entryPoints: ["web/scripts/page.ts", "web/scripts/worker.ts", "web/styles/page.css"],
  entryNames: "[name]",
  outdir: DIST,
  bundle: true,
  minify: true,
  write: false,
  // The last browsers that Windows 7 and 8 can run.
  target: ["chrome109", "firefox115", "safari16"],
});

const site = new Map<string, Uint8Array>([
  ...outputFiles.map((file) => [basename(file.path), file.contents] as const),
  ...readdirSync("web/static").map((name) => [name, readFileSync(`web/static/${name}`)] as const),
  ["page.wasm", readFileSync("web/generated/flexplc_page_bg.wasm")],
  ["worker.wasm", readFileSync("web/generated/flexplc_worker_bg.wasm")],
  ...helpFiles(),
]);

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
  totalBytes += contents.length;
  totalCompressed += compressed;
}
if (!isQuiet) row("in all", totalBytes, totalCompressed);
