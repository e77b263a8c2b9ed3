import assert from "node:assert/strict";
import { test } from "node:test";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();

test("freeze holds PLC and machine, and a single scan moves both", async (t) => {
  const lab = await visit(t);
  const belt = () => lab.page.locator(".slats").nth(1).getAttribute("stroke-dashoffset");
  await lab.run("PROGRAM p belt_main := TRUE; belt_small := TRUE; lamp_run := start; END_PROGRAM");
  await lab.reads("belt_main", 1);
  await lab.press("Freeze");
  await lab.shows(".mode", "Frozen");
  const [scan, position] = [await lab.scan(), await belt()];
  await lab.frames(20);
  assert.deepEqual([await lab.scan(), await belt()], [scan, position]);

  await lab.press("Start", "Single scan");
  await lab.reads("lamp_run", 1);
  assert.equal(await lab.scan(), scan + 1);
  assert.notEqual(await belt(), position);

  await lab.press("Resume");
  await lab.shows(".mode", "Running");
  await lab.reads("lamp_run", 0);
});

test("stop turns the outputs off, and only a warm start keeps RETAIN variables", async (t) => {
  const lab = await visit(t);
  await lab.run(`PROGRAM p
    VAR RETAIN kept : BOOL; END_VAR VAR plain : BOOL; END_VAR
    kept := kept OR start; plain := plain OR start;
    belt_small := kept; belt_large := plain; lamp_run := TRUE;
  END_PROGRAM`);
  await lab.press("Start");
  await lab.reads("belt_large", 1);
  await lab.reads("start", 0);
  for (const [start, kept] of [["Warm start", 1], ["Cold start", 0]] as const) {
    await lab.press("Stop PLC");
    await lab.shows(".mode", "Stopped");
    await lab.reads("lamp_run", 0);
    await lab.press(start);
    await lab.reads("lamp_run", 1);
    await lab.reads("belt_small", kept);
    await lab.reads("belt_large", 0);
  }
});

test("a forced signal is plainly signed until it is released", async (t) => {
  const lab = await visit(t);
  await lab.run("PROGRAM p lamp_run := box_tall; END_PROGRAM");
  await lab.page.getByLabel("Force box_tall").selectOption("1");
  await lab.reads("lamp_run", 1);
  await lab.shows(".forces", "1 signal forced");
  await lab.press("Release");
  await lab.reads("lamp_run", 0);
  assert.equal(await lab.page.locator(".forces:visible, .forced").count(), 0);
  assert.equal(await lab.page.getByLabel("Force box_tall").inputValue(), "");
});

test("an injected fault reaches the PLC", async (t) => {
  const lab = await visit(t);
  await lab.reads("arm_home", 1);
  await lab.page.getByLabel("Inject a fault").selectOption("arm_home is stuck off");
  await lab.reads("arm_home", 0);
});

test("an endless loop stops the PLC at its line, and the page stays alive", async (t) => {
  const lab = await visit(t);
  await lab.run(
    "PROGRAM p\nlamp_run := TRUE;\nWHILE start DO belt_main := TRUE; END_WHILE;\nEND_PROGRAM",
  );
  await lab.press("Start");
  await lab.shows(".mode", "Stopped");
  await lab.shows(".summary", "Run-time fault");
  await lab.shows(".problems", new RegExp(`scan ${await lab.scan()}\\b.*line 3, column 1`));
  await lab.reads("lamp_run", 0);
  await lab.run("PROGRAM p lamp_run := TRUE; END_PROGRAM");
  await lab.reads("lamp_run", 1);
  assert.equal(await lab.page.locator(".problems li").count(), 0);
});

for (const [fate, script] of [
  ["crashes", "setTimeout(() => { throw new Error('trap'); })"],
  ["goes silent", "self.onmessage = null"],
] as const) {
  test(`a worker that ${fate} is replaced`, async (t) => {
    const lab = await visit(t);
    await lab.run("PROGRAM p lamp_run := TRUE; END_PROGRAM");
    await lab.page.workers()[0]!.evaluate(script);
    await lab.shows(".notice", "was restarted");
    await lab.shows(".mode", "No program");
    await lab.reads("arm_up", 1);
    await lab.press("Run");
    await lab.reads("lamp_run", 1);
    assert.equal(await lab.page.locator(".notice").count(), 0);
  });
}

test("a worker that cannot start says so", async (t) => {
  const lab = await visit(t, {
    prepare: (page) => page.context().route("**/worker.wasm*", (route) => route.abort()),
  });
  await lab.shows("h1", "The simulator could not start");
});
