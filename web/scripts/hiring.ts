// Starts workers. The first loads beside the page's own WebAssembly, rather than after it.

import { pinned } from "./release.ts";

let spare: (() => Worker) | undefined;

function hire(): Worker {
  return new Worker(pinned("worker.js"));
}

export function hireEarly(): void {
  const [worker, missed] = [hire(), [] as Event[]];
  worker.onmessage = worker.onerror = (event: Event) => {
    event.preventDefault();
    missed.push(event);
  };
  spare = () => {
    // By then the page has put its own listeners in the place of these.
    queueMicrotask(() => missed.splice(0).forEach((event) => worker.dispatchEvent(event)));
    return worker;
  };
}

export function takeWorker(): Worker {
  const take = spare ?? hire;
  spare = undefined;
  return take();
}
