import assert from "node:assert/strict";
import { test } from "node:test";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();
const path = "#/workbench";

test("the workbench is reached from the lesson, and its panel works the starter", async (t) => {
  const lab = await visit(t);
  await lab.page.getByLabel("Lesson").selectOption("Workbench");
  await lab.shows(".cm-content", "PROGRAM main");
  assert.equal(new URL(lab.page.url()).hash, path);
  await lab.press("Run");
  await lab.flip("enable");
  await lab.lights("lamp", 1);
  await lab.holds("delay.ET", "T#1000ms");
  assert.equal(
    (await lab.page.locator("[data-variable] code").allInnerTexts()).join(" "),
    "enable level lamp alarm delay.IN delay.PT delay.Q delay.ET",
  );
  await lab.page.getByRole("slider", { name: "level" }).press("End");
  await lab.lights("alarm", 1);

  await lab.press("Stop PLC");
  await lab.lights("alarm", 0);
  await lab.press("Cold start");
  await lab.lights("alarm", 1);
  await lab.holds("enable", "1");
});

test("addresses that have no name are on the panel too", async (t) => {
  const lab = await visit(t, { path });
  await lab.run("PROGRAM p %QX0.3 := %IX0.1; END_PROGRAM");
  await lab.flip("%IX0.1");
  await lab.lights("%QX0.3", 1);
});

test("each of the five drills runs in one click and drills a hole", async (t) => {
  const lab = await visit(t, { path });
  for (const language of ["LD", "FBD", "SFC", "ST", "IL"]) {
    await lab.press(language);
    await lab.shows(".tab[aria-pressed=true]", `drill.${language.toLowerCase()}`);
    const form = ["ST", "IL"].includes(language) ? "Code" : "Drawing";
    await lab.shows(".forms [aria-pressed=true]", form);
    await lab.holds("holes", "0");
    await lab.flip("top", "start");
    await lab.lights("lower", 1);
    await lab.flip("start", "top", "bottom");
    await lab.lights("raise", 1);
    await lab.flip("top");
    await lab.holds("holes", "1");
  }
});

test("a program's variables are written and forced, beside a plant too", async (t) => {
  const lab = await visit(t);
  await lab.run(`PROGRAM p VAR n : INT; table : ARRAY[1..2, 0..1] OF INT; END_VAR
    table[2, 1] := n * 2; lamp_run := table[2, 1] = 7; END_PROGRAM`);
  const set = async (text: string, how: string) => {
    await lab.page.getByLabel("New value").fill(text);
    await lab.press(how);
  };
  await lab.page.locator('[data-variable="n"] button').click();
  await set("many", "Write");
  await lab.shows(".notice", "n cannot take this value: its type is INT");
  await set("21", "Write");
  await lab.holds("table[2,1]", "42");

  await lab.page.getByLabel("Filter").fill("[2,1]");
  await lab.page.locator("[data-variable] button").and(lab.page.getByTitle("table[2,1]")).click();
  assert.equal(await lab.page.locator("[data-variable]").count(), 1);
  await set("7", "Force");
  await lab.reads("lamp_run", 1);
  await lab.shows(".forces", "1 variable forced");
  await lab.press("Release");
  await lab.holds("table[2,1]", "42");
});
