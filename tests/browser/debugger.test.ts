import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator } from "playwright-core";
import { type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();
const path = "#/workbench";

const BLOCKS = `FUNCTION_BLOCK adder
  VAR_INPUT amount : INT; END_VAR VAR twice : INT; END_VAR
  twice := amount + amount;
END_FUNCTION_BLOCK
PROGRAM main
  VAR go AT %IX0.0 : BOOL; lamp AT %QX0.0 : BOOL; n : DINT; one : adder; many : ARRAY[1..2] OF adder; END_VAR
  n := n + 1;
  one(amount := 1);
  many[2](amount := 21);
  lamp := go AND n > 0;
END_PROGRAM`;

function line(lab: Lab, text: string): Locator {
  return lab.page.locator(".cm-line", { hasText: text });
}

/** Waits until the line that holds `text` has exactly these values after it. */
async function notes(lab: Lab, text: string, values: string): Promise<void> {
  await line(lab, text).and(lab.page.locator(`[data-values="${values}"]`)).waitFor();
}

async function pausesAt(lab: Lab, text: string): Promise<void> {
  await lab.shows(".paused-line", text);
  await lab.shows(".mode", "Paused");
}

test("one sign counts every force, shows under the chart too, and releases all", async (t) => {
  const lab = await visit(t);
  await lab.run("PROGRAM p VAR n : INT; END_VAR lamp_run := box_tall AND n = 7; END_PROGRAM");
  await lab.page.getByLabel("Force box_tall").selectOption("1");
  await lab.page.locator('[data-variable="n"] button').click();
  await lab.page.getByLabel("New value").fill("7");
  await lab.press("Force");
  await lab.reads("lamp_run", 1);
  await lab.press("Timing chart");
  await lab.shows(".forces", "1 signal forced, 1 variable forced");
  await lab.press("Release", "Values");
  await lab.reads("lamp_run", 0);
  await lab.holds("n", "0");
  assert.equal(await lab.page.locator(".forces:visible, .forced").count(), 0);
});

test("values show in ST without moving the text, for the instance that is chosen", async (t) => {
  const lab = await visit(t, { path });
  await lab.write(BLOCKS);
  const box = await line(lab, "END_PROGRAM").boundingBox();
  await lab.press("Run");
  await notes(lab, "twice := amount", "amount = 1  twice := 2");
  await lab.shows(".level-off", "go");
  await lab.shows(".level-on", "n > 0");
  await lab.flip("go");
  await lab.shows(".level-on", "lamp");
  assert.deepEqual(await line(lab, "END_PROGRAM").boundingBox(), box);

  await lab.page.getByLabel("Instance").selectOption("○ many[2]");
  await notes(lab, "twice := amount", "amount = 21  twice := 42");
  const listed = await lab.page.locator("[data-variable] code").allInnerTexts();
  assert.deepEqual(listed, ["many[2].amount", "many[2].twice"]);
  assert.deepEqual(await lab.violations(), []);

  await lab.editor.press("Enter");
  await lab.page.locator(".level, [data-values]").first().waitFor({ state: "detached" });
});

test("IL shows its current result", async (t) => {
  const lab = await visit(t, { path });
  await lab.run("PROGRAM p VAR a : INT := 4; b : BOOL; END_VAR\nLD a\nADD 3\nGT 5\nST b\nEND_PROGRAM");
  await notes(lab, "LD a", "a = 4  ⇒ 4");
  await notes(lab, "ADD 3", "⇒ 7");
  await notes(lab, "GT 5", "⇒ TRUE");
});

test("a breakpoint follows an edit, and the scan is stepped through", async (t) => {
  const lab = await visit(t, { path });
  const { keyboard } = lab.page;
  await lab.write(BLOCKS);
  await line(lab, "one(amount").click();
  await keyboard.press("F9");
  await keyboard.press("ControlOrMeta+Home");
  await keyboard.insertText("// é\n");
  await lab.press("Run");
  await pausesAt(lab, "one(amount");
  await lab.holds("n", "1");
  await lab.holds("one.twice", "0");
  assert.deepEqual(await lab.violations(), []);

  await lab.press("Next statement (F10)");
  await pausesAt(lab, "many[2](");
  await lab.holds("one.twice", "2");
  assert.equal(await lab.page.locator(".debug-bar button:focus").count(), 1);
  await keyboard.press("F11");
  await pausesAt(lab, "twice := amount");
  assert.equal(await lab.page.locator(".debug-bar option:checked").textContent(), "● many[2]");
  await keyboard.press("F8");
  await pausesAt(lab, "one(amount");
  await lab.holds("n", "2");

  await lab.page.locator(".breakpoint").click();
  await lab.page.locator(".breakpoint").waitFor({ state: "detached" });
  await lab.press("Resume");
  await lab.shows(".mode", "Running");
});

test("a breakpoint on a step of another file brings that file up", async (t) => {
  const lab = await visit(t, { path });
  await lab.write("PROGRAM main VAR go AT %IX0.0 : BOOL; c : cycle; END_VAR c(start := go); END_PROGRAM");
  await lab.addFile("cycle");
  await lab.write(`FUNCTION_BLOCK cycle VAR_INPUT start : BOOL; END_VAR
    INITIAL_STEP rest: END_STEP
    TRANSITION FROM rest TO busy := start; END_TRANSITION
    STEP busy: END_STEP
    TRANSITION FROM busy TO rest := NOT start; END_TRANSITION
  END_FUNCTION_BLOCK`);
  await line(lab, "STEP busy").click();
  await lab.page.keyboard.press("F9");
  await lab.page.locator(".tab", { hasText: "main" }).click();
  await lab.press("Run");
  await lab.flip("go");
  await lab.shows(".mode", "Paused");
  await lab.showCode();
  await pausesAt(lab, "STEP busy");
  await lab.shows(".steps li", "busy");
  await lab.shows(".level-on", "busy");
});

test("the timing chart finds a past pulse of one scan, measures it and exports it", async (t) => {
  const lab = await visit(t, { path });
  await lab.run("PROGRAM p VAR n : DINT; pulse : BOOL; END_VAR n := MIN(n + 1, 60); pulse := n = 50; END_PROGRAM");
  await lab.holds("n", "60");
  await lab.press("Freeze", "Timing chart");
  for (const name of ["n", "nothing", "pulse"]) {
    await lab.page.getByLabel("Signal, variable or step").fill(name);
    await lab.page.keyboard.press("Enter");
  }
  await lab.shows('[data-trace="nothing"]', "has no BOOL");
  await lab.shows('[data-trace="n"]', "1 … 60");

  await lab.page.getByLabel("Cursor B").fill("0.5");
  await lab.page.keyboard.press("Enter");
  await lab.shows('[data-trace="n"] .reading', /^51$/);
  const plot = lab.page.locator(".plot");
  const { width } = (await plot.boundingBox())!;
  await plot.click({ position: { x: (0.4 / 20) * width, y: 30 } });
  await lab.shows(".gap", /B − A = 10\sms/);
  const readings = await lab.page.locator('[data-trace="pulse"] .reading').allInnerTexts();
  assert.deepEqual(readings, ["0", "1", "0"]);
  await lab.press(...Array<string>(6).fill("Zoom in on time"));
  await lab.shows(".ticks", /480\sms/);
  assert.deepEqual(await lab.violations(), []);

  await lab.press("Remove n");
  const csv = await lab.download(lab.button("CSV"));
  assert.equal(csv, "time_ms,pulse\n0,0\n490,1\n500,0\n");
});

test("rewind shows program and machine as they were, and resumes from there", async (t) => {
  const lab = await visit(t);
  const belt = () => lab.page.locator(".slats").nth(1).getAttribute("stroke-dashoffset");
  await lab.run(`PROGRAM p VAR n : DINT; END_VAR
    n := n + 1;
    belt_main := TRUE; belt_small := TRUE; lamp_run := lamp_run OR start; END_PROGRAM`);
  await lab.reads("belt_main", 1);
  await lab.press("Freeze");
  await lab.shows(".mode", "Frozen");
  const [scan, position] = [await lab.scan(), await belt()];
  await lab.press("Resume", "Start");
  await lab.reads("lamp_run", 1);
  await lab.press("Freeze");
  await lab.shows(".mode", "Frozen");
  assert.notEqual(await belt(), position);

  const slider = lab.page.getByRole("slider", { name: "Rewind" });
  await slider.fill(String((scan + 1) / 100));
  await lab.shows(".mode", "Rewound");
  await notes(lab, "n := n", `n = ${scan}  n := ${scan + 1}`);
  await lab.reads("lamp_run", 0);
  assert.deepEqual([await lab.scan(), await belt()], [scan, position]);
  await slider.press("ArrowLeft");
  await lab.holds("n", String(scan));
  assert.deepEqual(await lab.violations(), []);
  await lab.press("Back to the present");
  await lab.reads("lamp_run", 1);

  await slider.fill(String((scan + 1) / 100));
  await lab.press("Resume");
  await lab.shows(".mode", "Running");
  await lab.page.locator('[data-variable="n"] .value', { hasNotText: new RegExp(`^${scan + 1}$`) }).waitFor();
  await lab.reads("lamp_run", 0);
});

test("an online change keeps values and steps, and says what it reset", async (t) => {
  const lab = await visit(t, { path });
  const text = `PROGRAM p VAR go AT %IX0.0 : BOOL; lamp AT %QX0.0 : BOOL; seen : BOOL; level : INT := 300; END_VAR
    INITIAL_STEP rest: END_STEP
    TRANSITION FROM rest TO busy := go; END_TRANSITION
    STEP busy: seen(S); END_STEP END_PROGRAM`;
  await lab.run(text);
  assert(await lab.button("Online change").isHidden());
  await lab.flip("go");
  await lab.holds("seen", "1");
  await lab.flip("go");

  await lab.write(text.replace("seen(S);", "seen(S); lamp(N);").replace("INT := 300", "SINT"));
  await lab.press("Online change");
  await lab.lights("lamp", 1);
  await lab.shows(".notice", "their types changed: level");
  await lab.button("Online change").waitFor({ state: "hidden" });

  await lab.write(text.replaceAll("busy", "other"));
  await lab.press("Online change");
  await lab.shows(".notice", "no longer exist: busy");
  await lab.shows(".steps li", "rest");
  await lab.lights("lamp", 0);
  await lab.holds("seen", "1");
});

test("the debugger's bars stay on one line in French", async (t) => {
  const lab = await visit(t, { locale: "fr" });
  await lab.write("PROGRAM p VAR n : INT; END_VAR n := 1; END_PROGRAM");
  const heights = () =>
    lab.page.locator(".header, .forms, .instrument-bar").evaluateAll((bars) => bars.map((bar) => bar.clientHeight));
  const before = await heights();
  await lab.page.keyboard.press("ControlOrMeta+Enter");
  await lab.page.locator("[data-signal=start] select").selectOption("1");
  await lab.shows(".scan-time", "Temps de cycle");
  await lab.press("Reculer d’un cycle");
  await lab.editor.press("Enter");
  await lab.button("Modifier en ligne").waitFor();
  assert.deepEqual(await heights(), before);
});
