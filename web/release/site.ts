// Gathers the files of the static site.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { annexLoaders, MODULES, readAnnex } from "./annex.ts";
import { builtInFolders } from "./lessons.ts";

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
    plugins: [annexLoaders],
    define: { "import.meta.url": "location.href" },
    // The last browsers that Windows 7 and 8 can run.
    target: ["chrome109", "firefox115", "safari16"],
  });
  return new Map<string, Uint8Array>([
    ...outputFiles.map((file) => [basename(file.path), file.contents] as const),
    ...readdirSync("web/static").map((name) => [name, readFileSync(`web/static/${name}`)] as const),
    ...MODULES.map((name) => [`${name}.wasm`, readFileSync(`web/generated/${name}/${name}_bg.wasm`)] as const),
    ...MODULES.map(readAnnex),
    ...builtInFolders(),
  ]);
}
