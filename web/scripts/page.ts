// Starts the page's WebAssembly.

import { hireEarly } from "./hiring.ts";
import { pinned } from "./release.ts";

const splash = document.querySelector(".splash");

async function start(): Promise<void> {
  const response = await fetch(pinned("page.wasm"));
  // The editor's code takes a tenth of a second to set up, so the worker is set going before it.
  const { default: load, mount } = await import("../generated/page/page.js");
  await load({ module_or_path: response });
  splash?.remove();
  mount();
}

start().catch((error: unknown) => {
  splash?.classList.add("failed");
  splash?.querySelector("pre")?.append(String(error));
  if (!splash?.isConnected) reportError(error);
});

// Where this throws, so does the page's own attempt, which then says why.
hireEarly();
