import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { type Lab, useClassroom } from "./lab.ts";
import { handIn, mark } from "./marking.ts";

const FIXTURE = "tests/fixtures/marked-course";
const SOLUTION = readFileSync(`${FIXTURE}/latch/example.ld`, "utf8");
const LATCH = { path: "#/lesson/latch" };

const lessons = mkdtempSync(join(tmpdir(), "flexplc-"));
cpSync(FIXTURE, lessons, { recursive: true });
after(() => rmSync(lessons, { recursive: true }));
const visit = useClassroom([lessons]);

const menu = (lab: Lab) => lab.page.locator(".statement option").allTextContents();

function edit(file: string, old: string, changed: string): void {
  const path = join(lessons, file);
  writeFileSync(path, readFileSync(path, "utf8").replace(old, changed));
}

test("a student fails, replays, mends, passes and hands in", async (t) => {
  const lab = await visit(t, LATCH);
  await lab.page.locator(".drawing").waitFor();
  assert.equal(await mark(lab), "1 / 4");
  await lab.shows(".rule.passed", "Start turns the fan on");
  await lab.shows(".rule.failed", /Start, then Stop.*Hint: Put fan in parallel/);
  await lab.shows(".statement select", "Latch the fan · 25%");

  await lab.press("Replay");
  await lab.shows(".mode", "Frozen");
  await lab.shows(".replaying", "Replaying");
  await lab.shows('[data-trace="fan"]', "fan00");
  await lab.page.getByLabel("Rewind").press("ArrowLeft");
  await lab.shows("#speed", "50 rpm");
  assert.deepEqual(await lab.violations(), []);

  await lab.write(SOLUTION);
  await lab.shows(".marking .stale", "has changed");
  assert.equal(JSON.parse(await handIn(lab, "Amélie")).hand_in.claimed, undefined);
  assert.equal(await mark(lab), "4 / 4");
  await lab.shows(".outcome", /^Passed$/);
  assert.equal(await lab.page.locator(".stale").count(), 0);
  const file = await handIn(lab);
  assert.deepEqual(JSON.parse(file).hand_in, { student: "Amélie", claimed: { points: 4, out_of: 4 } });

  await lab.page.getByRole("link", { name: "Next lesson" }).click();
  await lab.shows(".task h1", "A long run");
  // The chart is back to the plant's own signals.
  await lab.page.locator('[data-trace="speed"]').waitFor();
  await lab.page.reload();
  await lab.shows(".task h1", "A long run");
  assert.deepEqual((await menu(lab)).slice(0, 2), ["✓ Latch the fan · 100%", "A long run"]);

  const instructor = await visit(t);
  await instructor.open({ "hand-in.flexplc": file });
  await instructor.shows(".task h1", "Latch the fan");
  assert.equal(await instructor.text(), SOLUTION);
});

test("a lesson's language is shown, offered and enforced, and its example earns nothing", async (t) => {
  const lab = await visit(t, LATCH);
  await lab.shows(".restriction", "Only in Ladder");
  await lab.press("New file");
  await lab.page.getByRole("dialog").waitFor();
  assert.equal(await lab.page.getByRole("group", { name: "Language" }).getByRole("radio").count(), 1);
  await lab.page.keyboard.press("Escape");

  await lab.showCode();
  await lab.press("Run the example");
  await lab.page.locator(".drawing").waitFor();
  assert.equal(await mark(lab), "4 / 4");
  await lab.shows(".marking", "not kept as yours");
  assert.equal((await menu(lab))[0], "Latch the fan");

  await lab.choose("My program");
  await lab.write("PROGRAM main fan := (start OR fan) AND NOT stop; END_PROGRAM");
  assert.equal(await mark(lab), "0 / 4");
  await lab.shows(".obstacle", "main.ld");
  assert.deepEqual(await lab.violations(), []);
});

test("the PLC runs on during a marking, which can be cancelled", async (t) => {
  const lab = await visit(t, { path: "#/lesson/endure" });
  // Marking this takes far longer than the test.
  await lab.run(`PROGRAM main VAR i, n : DINT; END_VAR
    FOR i := 1 TO 500 DO n := n MOD 7 + i; END_FOR; fan := start; END_PROGRAM`);
  await lab.press("Mark my program");
  await lab.page.waitForFunction(() => document.querySelector("progress")?.value);
  const scan = await lab.scan();
  while ((await lab.scan()) === scan) await lab.frames(1);
  await lab.press("Cancel");
  await lab.page.locator(".task").waitFor();
  await lab.shows(".mode", "Running");
  assert.equal(await lab.page.locator(":focus").innerText(), "Mark my program");
});

test("the result and the hand-in are accessible in the dark, and follow the language", async (t) => {
  const lab = await visit(t, { ...LATCH, colorScheme: "dark" });
  await mark(lab);
  await lab.press("FR Français");
  await lab.shows(".rule.failed", "Le ventilateur tourne");
  assert.deepEqual(await lab.violations(), []);
  await lab.press("Rendre");
  await lab.page.getByLabel("Votre nom").fill("  ");
  await lab.page.keyboard.press("Enter");
  await lab.shows(".refusal", "Indiquez votre nom");
  assert.deepEqual(await lab.violations(), []);
});

test("an author's changes and mistakes show by themselves, and cost no work", async (t) => {
  t.after(() => cpSync(FIXTURE, lessons, { recursive: true }));
  const lab = await visit(t, LATCH);
  const text = "PROGRAM mine fan := TRUE; END_PROGRAM";
  await lab.run(text);
  await lab.shows("#speed", "100 rpm");

  edit("plants/fan/plant.toml", "100.0", "fast");
  await lab.shows(".course-fault pre", "plant.toml:5:");
  await lab.shows(".mode", "Running");
  assert.deepEqual(await lab.violations(), []);

  edit("plants/fan/plant.toml", "= fast", "= 75.0");
  await lab.shows("#speed", "75 rpm");
  assert.equal(await lab.page.locator(".course-fault").count(), 0);
  edit("latch/statement.md", "Keep the fan", "Keep the blower");
  await lab.shows(".task", "Keep the blower");
  assert.equal(await lab.text(), text);
});
