// The time from asking for the page to a lab whose program has been checked.

import type { Page } from "playwright-core";
import type { Classroom } from "../lab.ts";
import { percentile } from "../percentiles.ts";

const VISITS = 5;

function noteWhenUsable(): void {
  const usable = new Promise((resolve) => {
    const look = () => (document.querySelector(".summary .good") ? resolve(performance.now()) : requestAnimationFrame(look));
    look();
  });
  Object.assign(window, { usable });
}

async function visit(page: Page, url: string): Promise<number> {
  await page.goto("about:blank");
  // The browser's own work on a new page is not the lab's.
  await page.waitForTimeout(500);
  await page.goto(url, { waitUntil: "commit" });
  return page.evaluate<number>("usable");
}

export async function start({ newPage, url }: Classroom): Promise<void> {
  const [first, later] = [[] as number[], [] as number[]];
  for (let count = 0; count < VISITS; count++) {
    const page = await newPage();
    await page.addInitScript(noteWhenUsable);
    for (const times of [first, later]) times.push(await visit(page, url));
    await page.context().close();
  }
  const tell = (times: number[]) => [50, 0, 100].map((it) => percentile(times, it).toFixed(0));
  console.log("Start, first visit: median %s ms (%s to %s)", ...tell(first));
  console.log("Start, second visit: median %s ms (%s to %s)", ...tell(later));
}
