import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();

test("a student mends a mistake, presses Start, and boxes reach their own belts", async (t) => {
  const lab = await visit(t);
  const { page } = lab;
  await lab.shows(".summary", "No problems");
  assert.equal(new URL(page.url()).hash, "#/lesson/sorting-unit");

  const solution = readFileSync("examples/sorting-unit.st", "utf8");
  await lab.write(solution.replace("  lamp_run := producing;\n", "").replace("END_PROGRAM\n", ""));
  await page.keyboard.type("(* voyant allumé 💡 *) lamp_rum := producing;\nEND_PROGRAM");
  await lab.shows(".summary", "1 error");
  await lab.shows(".problems", /lamp_rum.*line \d+, column 23.*lamp_run/);
  assert.equal(await page.locator(".cm-lintRange-error").innerText(), "lamp_rum");
  await lab.press("Run");
  await lab.shows(".summary", "Not run");
  await lab.shows(".mode", "No program");

  await page.locator(".problems .what").click();
  await page.locator(".cm-content:focus").waitFor();
  for (const _ of "lamp_rum") await page.keyboard.press("Delete");
  await page.keyboard.type("lamp_run");
  await lab.shows(".summary", "No problems");
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
  assert.equal(await page.locator(".token-keyword").last().innerText(), "END_PROGRAM");

  await lab.press("Run");
  await lab.shows(".mode", "Running");
  await lab.setSpeed(2);
  await lab.press("Start");
  await page.getByRole("img", { name: "Running: lit" }).waitFor();
  const seen = (belt: string, size: string) =>
    page.locator(`#on-${belt}-belt[display=inline] use[href="#${size}"][display=inline]`).waitFor();
  await Promise.all([seen("small", "small"), seen("large", "large")]);

  await lab.setSpeed(50);
  await lab.shows("#small-sorted", /^([3-9]|\d\d+)$/);
  await lab.shows("#large-sorted", /^([3-9]|\d\d+)$/);
  assert.deepEqual(await page.locator("#small-wrong, #large-wrong").allTextContents(), ["0", "0"]);
  assert.equal(await page.getByRole("log").textContent(), "");
});

test("the example runs in one click, and obeys the emergency stop", async (t) => {
  const lab = await visit(t);
  await lab.press("Run the example");
  await lab.shows(".steps", "idle");
  await lab.button("Start").press("Space");
  await lab.shows(".steps", "running");
  await lab.reads("belt_small", 1);
  await lab.press("Emergency stop");
  await lab.shows(".steps", "tripped");
  await lab.reads("belt_small", 0);
  await lab.press("Emergency stop");
  await lab.reads("estop_ok", 1);
  await lab.reads("belt_small", 0);
});

test("damage is explained and drawn, until the machine is reset", async (t) => {
  const lab = await visit(t);
  await lab.run("PROGRAM p belt_main := TRUE; END_PROGRAM");
  await lab.setSpeed(10);
  await lab.shows(".damage", "A box arrived on another");
  await lab.page.locator("#wreck").waitFor();
  await lab.press("Stop PLC", "Reset");
  await lab.page.locator("#wreck").waitFor({ state: "hidden" });
  assert.equal(await lab.page.getByRole("log").textContent(), "");
});

test("a French browser gets French, and the switch changes it for good", async (t) => {
  const lab = await visit(t, { locale: "fr-DZ" });
  await lab.shows("h1", "L’unité de tri");
  await lab.shows(".cm-content", "À vous");
  await lab.write("PROGRAM p lamp_rum := TRUE; END_PROGRAM");
  await lab.shows(".problems", "ligne 1, colonne 11");
  const french = await lab.page.locator(".problems .what").innerText();
  assert(await lab.page.locator(".scene text", { hasText: "Petites" }).isVisible());

  await lab.press("EN English");
  await lab.shows("h1", "The sorting unit");
  await lab.page.locator(".problems .what", { hasNotText: french }).waitFor();
  assert(await lab.page.locator(".scene text", { hasText: "Petites" }).isHidden());
  await lab.page.reload();
  await lab.shows("h1", "The sorting unit");
  assert.equal(await lab.page.locator("html").getAttribute("lang"), "en");
});
