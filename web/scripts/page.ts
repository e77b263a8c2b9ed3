// Starts the page's WebAssembly.

import load, { mount } from "../generated/flexplc_page.js";

const splash = document.querySelector(".splash");

load({ module_or_path: "page.wasm" }).then(
  () => {
    splash?.remove();
    mount();
  },
  (error: unknown) => {
    splash?.classList.add("failed");
    splash?.querySelector("pre")?.append(String(error));
  },
);
