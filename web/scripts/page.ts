// Starts the page's WebAssembly.

import load, { mount } from "../generated/flexplc_page.js";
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
