// Starts the worker's WebAssembly, with the lessons that are served beside the built-in ones.

import load, { serve } from "../generated/flexplc_worker.js";
import { pinned, RELEASE } from "./release.ts";

// With no service worker to keep the page's own release, the server may have moved on to another.
if ((new URLSearchParams(location.search).get("release") ?? RELEASE) !== RELEASE) {
  throw new Error("FlexPLC has been updated since this page was loaded");
}

/** The parsed course, or a string that says why there is none. */
async function fetchCourse(): Promise<unknown> {
  try {
    const response = await fetch("course.json", { cache: "no-cache" });
    if (response.ok) return await response.json();
    // `flexplc serve` answers a faulty course with its file, line and cause.
    return response.status === 422 ? await response.text() : `course.json: ${response.status}`;
  } catch (error) {
    return `course.json: ${String(error)}`;
  }
}

Promise.all([fetchCourse(), load({ module_or_path: pinned("worker.wasm") })])
  .then(([course]) => serve(course))
  // A rejected promise would go unseen; an error reaches the page.
  .catch(reportError);
