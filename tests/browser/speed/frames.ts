// The frame rate, with the sorting unit at work and a live ladder of 100 rungs beside it.

import { type Classroom, Lab } from "../lab.ts";

const SECONDS = 10;

/** Every rung changes four times a second, and each tenth has a timer whose time is shown. */
function ladder(): string {
  const numbers = Array.from({ length: 97 }, (_, index) => index);
  const timer = (index: number) => (index % 10 === 0 ? `t${index}(IN := _, PT := T#200ms, Q => _)` : "[estop_ok]");
  return `PROGRAM rungs
  VAR tick, tock : TON; ${numbers.map((it) => `m${it} : BOOL;${it % 10 === 0 ? ` t${it} : TON;` : ""}`).join(" ")} END_VAR
  RUNG [estop_ok] (belt_main) (belt_small) (belt_large); END_RUNG
  RUNG [/tock.Q] tick(IN := _, PT := T#250ms); END_RUNG
  RUNG [tick.Q] tock(IN := _, PT := T#250ms); END_RUNG
${numbers.map((it) => `  RUNG [tick.Q] [/stop] ${timer(it)} (m${it}); END_RUNG\n`).join("")}END_PROGRAM`;
}

/** Counts the refreshes of the screen, and those of them in which the belts have moved. */
function countFrames(seconds: number): Promise<[number, number]> {
  let [refreshes, fresh, hasMoved, end] = [0, 0, false, 0];
  const scene = document.querySelector(".scene > div")!.shadowRoot!;
  new MutationObserver(() => (hasMoved = true)).observe(scene, { subtree: true, attributes: true });
  return new Promise((resolve) => {
    const count = (now: number) => {
      end ||= now + 1000 * seconds;
      if (now >= end) return resolve([refreshes / seconds, fresh / seconds]);
      [refreshes, fresh, hasMoved] = [refreshes + 1, fresh + Number(hasMoved), false];
      requestAnimationFrame(count);
    };
    requestAnimationFrame(count);
  });
}

export async function frames({ newPage, url }: Classroom): Promise<void> {
  const lab = new Lab(await newPage());
  await lab.page.goto(url);
  await lab.run(ladder());
  await lab.press("Drawing");
  await lab.page.locator(".pictures [data-level=TRUE]").first().waitFor({ state: "attached" });
  await lab.page.waitForTimeout(2000);
  const rates = await lab.page.evaluate(countFrames, SECONDS);
  console.log("Frames a second: %d drawn, %d of them with the machine moved", ...rates.map(Math.round));
  await lab.page.context().close();
}
