// Starts the page's WebAssembly.

import load, { mount } from "../generated/page/page.js";
import { hireEarly } from "./hiring.ts";
import { pinned } from "./release.ts";

const splash = document.querySelector(".splash");

load({ module_or_path: pinned("page.wasm") }).then(
  () => {
    splash?.remove();
    mount();
  },
  (error: unknown) => {
    splash?.classList.add("failed");
    splash?.querySelector("pre")?.append(String(error));
  },
);

// Where this throws, so does the page's own attempt, which then says why.
hireEarly();
