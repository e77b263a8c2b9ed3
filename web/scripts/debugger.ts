// Breakpoints and live values in the text editor.

import type { Extension } from "@codemirror/state";

export function debugging(): Extension {
  return [];
}
