// The annexes: the code that `wasm-split` has taken out of each module, to be downloaded later.

import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Plugin } from "esbuild";
import { integrity } from "./stamp.ts";

export const MODULES = ["page", "worker"];
const [HEADER_LENGTH, CUSTOM_SECTION] = [8, 0];

/** Its name in the site, and its contents. */
export function readAnnex(module: string): [string, Uint8Array] {
  return [`${module}-annex.wasm`, strip(readFileSync(`web/generated/${module}/split_annex.wasm`))];
}

/** Leaves out the names of functions, and whatever else a browser does not run. */
function strip(wasm: Uint8Array): Uint8Array {
  const kept = [wasm.subarray(0, HEADER_LENGTH)];
  for (let start = HEADER_LENGTH, end = start; start < wasm.length; start = end) {
    // A section is its kind, its length in LEB128, and its contents.
    let length = 0;
    do length += (wasm[++end]! & 0x7f) * 2 ** (7 * (end - start - 1));
    while (wasm[end]! & 0x80);
    end += 1 + length;
    if (wasm[start] !== CUSTOM_SECTION) kept.push(wasm.subarray(start, end));
  }
  return Buffer.concat(kept);
}

/** Has each loader that `wasm-split` wrote fetch the annex of its own release. */
export const annexLoaders: Plugin = {
  name: "annex-loaders",
  setup(build) {
    build.onLoad({ filter: /__wasm_split\.js$/ }, ({ path }) => {
      const [name, annex] = readAnnex(basename(dirname(path)));
      const contents = `import { fetchAnnex } from "../../scripts/release.ts";
        const fetch = () => fetchAnnex("${name}", "${integrity(annex)}");
        ${readFileSync(path, "utf8")}`;
      return { contents };
    });
  },
};
