// The files of the built-in help, which the page fetches when the help is first opened.

export function helpFiles(): Map<string, Uint8Array> {
  return new Map();
}
