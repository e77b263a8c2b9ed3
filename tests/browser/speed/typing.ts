// The time from a keystroke to the count of errors that it changes, in one file of 5,000 lines.

import { type Classroom, Lab } from "../lab.ts";
import { summary } from "../percentiles.ts";

const KEYSTROKES = 200;
/** A quick typist's. */
const PAUSE_MILLISECONDS = 80;

function block(index: number): string {
  const rung = (_: unknown, limit: number) => `  lamp := (start OR lamp) AND NOT delay.Q AND count < ${limit};\n`;
  return `FUNCTION_BLOCK station${index}
  VAR_INPUT start : BOOL; END_VAR
  VAR_OUTPUT lamp : BOOL; END_VAR
  VAR delay : TON; count : DINT; END_VAR
  delay(IN := lamp, PT := T#2s);
  count := count + 1;
${Array.from({ length: 43 }, rung).join("")}END_FUNCTION_BLOCK\n`;
}

function timeKeystrokes(): void {
  const [times, summary] = [[] as number[], document.querySelector(".summary")!];
  let [pressed, shown] = [0, summary.textContent];
  addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { capture: true });
  new MutationObserver(() => {
    if (summary.textContent === shown) return;
    shown = summary.textContent;
    times.push(performance.now() - pressed);
    dispatchEvent(new Event("diagnosed"));
  }).observe(summary, { subtree: true, childList: true, characterData: true });
  const diagnosed = (count: number) =>
    new Promise<void>((resolve) => {
      const look = () => (times.length >= count ? resolve() : addEventListener("diagnosed", look, { once: true }));
      look();
    });
  Object.assign(window, { times, diagnosed });
}

export async function typing({ newPage, url }: Classroom): Promise<void> {
  const lab = new Lab(await newPage());
  const { page } = lab;
  await page.goto(`${url}#/workbench`);
  await lab.open({ "project.st": Array.from({ length: 100 }, (_, index) => block(index)).join("") });
  await lab.shows(".cm-content", "station0");
  await lab.shows(".summary", "No problems");
  // The end of the last statement: the lexer has the whole text to read before it.
  for (const key of ["ControlOrMeta+End", "ArrowUp", "ArrowUp", "End"]) await lab.editor.press(key);
  await page.waitForTimeout(1000);
  await page.evaluate(timeKeystrokes);
  for (let count = 1; count <= KEYSTROKES; count++) {
    await page.keyboard.press(count % 2 === 1 ? "Backspace" : ";");
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    await page.evaluate(`diagnosed(${count})`);
  }
  console.log(`Keystroke to diagnostics: ${summary(await page.evaluate<number[]>("times"), 95)}`);
  await page.context().close();
}
