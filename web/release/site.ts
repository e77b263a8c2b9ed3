// Gathers the files of the static site.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

export type Site = Map<string, Uint8Array>;

export async function gather(): Promise<Site> {
  const { outputFiles } = await build({
    entryPoints: [
      "web/scripts/page.ts",
      "web/scripts/worker.ts",
      "web/offline/offline.ts",
      "web/styles/page.css",
    ],
    entryNames: "[name]",
    outdir: "web/dist",
    bundle: true,
    minify: true,
    write: false,
    // The last browsers that Windows 7 and 8 can run.
    target: ["chrome109", "firefox115", "safari16"],
  });
  return new Map<string, Uint8Array>([
    ...outputFiles.map((file) => [basename(file.path), file.contents] as const),
    ...readdirSync("web/static").map((name) => [name, readFileSync(`web/static/${name}`)] as const),
    ["page.wasm", readFileSync("web/generated/flexplc_page_bg.wasm")],
    ["worker.wasm", readFileSync("web/generated/flexplc_worker_bg.wasm")],
  ]);
}
