// Starts the worker's WebAssembly, with the lessons that are served beside the built-in ones.

import load, { Server } from "../generated/worker/worker.js";
import { fetchCourse, watchCourse } from "./course.ts";
import { pinned, RELEASE } from "./release.ts";

// With no service worker to keep the page's own release, the server may have moved on to another.
if ((new URLSearchParams(location.search).get("release") ?? RELEASE) !== RELEASE) {
  throw new Error("FlexPLC has been updated since this page was loaded");
}

async function start(): Promise<void> {
  const [{ course, revision }] = await Promise.all([fetchCourse(), load({ module_or_path: pinned("worker.wasm") })]);
  const server = new Server(course);
  if (revision !== null) await watchCourse(revision, (course) => server.revise(course));
}

// A rejected promise would go unseen; an error reaches the page.
start().catch(reportError);
