// The page's and the worker's memory, over an hour of sorting at fifty times real speed.

import { type Classroom, Lab } from "../lab.ts";

const SCANS_A_MINUTE = 6000;

/** Nothing else leads from outside to a module's memory. */
function exposeMemory(): void {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...given) => {
    const result = await instantiate(...given);
    const { memory } = result.instance.exports;
    if (memory) Object.assign(globalThis, { memory });
    return result;
  };
}

export async function memory({ newPage, url }: Classroom): Promise<void> {
  const lab = new Lab(await newPage());
  const { page } = lab;
  await page.addInitScript(exposeMemory);
  await page.context().route("**/worker.js*", async (route) => {
    const script = await (await fetch(route.request().url())).text();
    await route.fulfill({ contentType: "text/javascript", body: `(${exposeMemory})();${script}` });
  });
  await page.goto(url);
  await lab.press("Run the example");
  await lab.shows(".mode", "Running");
  await lab.press("Start");
  await lab.setSpeed(50);

  const browser = await page.context().newCDPSession(page);
  const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);
  const wasm = async (scope: { evaluate(code: string): Promise<unknown> }) =>
    megabytes(Number(await scope.evaluate("memory.buffer.byteLength")));
  for (let minute = 10; minute <= 60; minute += 10) {
    while ((await lab.scan()) < minute * SCANS_A_MINUTE) await page.waitForTimeout(500);
    await browser.send("HeapProfiler.collectGarbage");
    const { usedSize } = await browser.send("Runtime.getHeapUsage");
    const { nodes } = await browser.send("Memory.getDOMCounters");
    const sorted = await page.locator("#small-sorted, #large-sorted").allTextContents();
    console.log(
      `Minute ${minute}: worker ${await wasm(page.workers()[0]!)} MB, page ${await wasm(page)} MB, ` +
        `scripts ${megabytes(usedSize)} MB, ${nodes} nodes, ${sorted.join(" + ")} boxes`,
    );
  }
  await page.context().close();
}
