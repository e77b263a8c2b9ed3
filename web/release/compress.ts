// The compressed twins that `flexplc serve` sends in the place of a file.

import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

export const SUFFIXES = [".br", ".gz"];

/** In the order of `SUFFIXES`. Brotli's best takes ten times as long as its next best. */
export function compress(contents: Uint8Array, isWorthTheWait: boolean): Promise<Buffer[]> {
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: isWorthTheWait ? constants.BROTLI_MAX_QUALITY : 5,
    [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS,
  };
  const level = isWorthTheWait ? constants.Z_BEST_COMPRESSION : constants.Z_DEFAULT_COMPRESSION;
  return Promise.all([promisify(brotliCompress)(contents, { params }), promisify(gzip)(contents, { level })]);
}
