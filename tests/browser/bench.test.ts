import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { arm, connect, despiteStalls, drawSlowly, pair, type Scope, VirtualBench } from "./bench.ts";
import { FLEXPLC, type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();

/** A paired page and a fresh bench. */
async function sitDown(t: Scope, options: Parameters<typeof visit>[1] = {}): Promise<[Lab, VirtualBench]> {
  const [lab, bench] = [await visit(t, { prepare: drawSlowly, ...options }), await VirtualBench.start(t)];
  await pair(lab, bench);
  return [lab, bench];
}

async function start(lab: Lab, body: string): Promise<void> {
  await lab.write(`PROGRAM p ${body} END_PROGRAM`);
  await arm(lab);
}

test("the example sorts boxes through WebSocket, driver and registers, and the picture follows", () =>
  despiteStalls(async (t, watch) => {
    const [lab, bench] = await sitDown(t);
    watch(bench);
    await lab.press("Run the example");
    await lab.shows(".mode", "Stopped");
    await arm(lab);
    await lab.press("Start");
    await lab.shows(".round-trip", /\d\sms/);
    for (const side of ["small", "large"]) {
      await bench.reaches(`${side}_side.sorted`, 1);
      await lab.shows(`#${side}-sorted`, /^[1-9]$/);
    }
    for (const mishap of ["lost", "small_side.missorted", "large_side.missorted"]) {
      assert.equal(await bench.read(mishap), 0);
    }
    await lab.press("Virtual");
    await bench.reaches("lamp_run", 0);
  }));

test("a closed tab leaves the outputs safe at the pins, and so does a stalled worker", () =>
  despiteStalls(async (t, watch) => {
    const [first, bench] = await sitDown(t);
    const lab = await visit(t, { prepare: drawSlowly });
    let isStalledOnPurpose = false;
    watch({ starved: bench.starved.then(() => (isStalledOnPurpose ? new Promise<void>(() => {}) : undefined)) });
    await start(first, "belt_large := TRUE;");
    await bench.reaches("belt_large", 1);
    await first.page.close();
    await bench.reaches("belt_large", 0);

    await pair(lab, bench);
    await start(lab, "belt_large := TRUE;");
    await bench.reaches("belt_large", 1);
    isStalledOnPurpose = true;
    const stall = lab.page.workers()[0]?.evaluate("for (const end = Date.now() + 2000; Date.now() < end; );");
    // The pin goes off while the worker is still stalled, so the bridge did it.
    assert.equal(await Promise.race([stall, bench.reaches("belt_large", 0).then(() => "off")]), "off");
    await lab.shows(".bench-alarm", /Watchdog.*PLC is stopped/);
    await lab.shows(".mode", "Stopped");
  }));

test("a trip names its interlock, and nothing moves until a person arms again", () =>
  despiteStalls(async (t, watch) => {
    const [lab, bench] = await sitDown(t);
    watch(bench);
    await start(lab, "belt_large := TRUE; arm_lower := start; arm_raise := start;");
    await lab.press("Start");
    await lab.shows(".bench-alarm", /arm_lower, arm_raise must never be on together/);
    await bench.reaches("belt_large", 0);
    assert.equal(await bench.read("lift_shorted"), 0);
    assert.deepEqual(await lab.violations(), []);

    await lab.press("Run", "Cold start", "Resume");
    await lab.shows(".bench-alarm", "only while the outputs are armed");
    await lab.press("Emergency stop");
    await bench.reaches("estop_ok", 0);
    await lab.press("Arm and start");
    await lab.shows(".bench-alarm", /cannot be armed.*estop_ok/);
    await lab.press("Emergency stop");
    await lab.reads("estop_ok", 1);
    assert.equal(await bench.read("belt_large"), 0);
    await arm(lab);
    await bench.reaches("belt_large", 1);
  }));

test("scans go on in a page that gets no frames and no timers, as a hidden one", () =>
  despiteStalls(async (t, watch) => {
    const [lab, bench] = await sitDown(t);
    watch(bench);
    await start(lab, "VAR t : TON; END_VAR t(IN := NOT t.Q, PT := T#400ms); lamp_run := lamp_run XOR t.Q;");
    await lab.page.evaluate("requestAnimationFrame = setTimeout = setInterval = () => 0");
    for (const level of [0, 1, 0]) await bench.reaches("lamp_run", level);
    const shown = await lab.scan();
    for (const level of [1, 0, 1]) await bench.reaches("lamp_run", level);
    assert.equal(await lab.scan(), shown);
  }));

test("a wiring test moves the arm by hand, and shows which switch answers", () =>
  despiteStalls(async (t, watch) => {
    const [lab, bench] = await sitDown(t, { locale: "fr", colorScheme: "dark" });
    watch(bench);
    await lab.press("Câblage", "Armer pour tester");
    const motor = lab.page.getByRole("switch", { name: "arm_lower" });
    await motor.click();
    await lab.shows('[data-line="arm_up"]', /PA1\.2\s*0\s*arm_up\s*1 front/);
    await motor.press("Space");
    await bench.reaches("arm_lower", 0);
    assert.equal(await bench.read("arm_up"), 0);
    assert.equal(await lab.page.locator(".changes", { hasText: "front" }).count(), 1);
    await lab.page.getByRole("switch", { name: "lamp_run" }).click();
    await bench.reaches("lamp_run", 1);
    await lab.press("Désarmer");
    await bench.reaches("lamp_run", 0);
    assert.deepEqual(await lab.violations(), []);
  }));

test("a second page watches, and takes control once the first has left", () =>
  despiteStalls(async (t, watch) => {
    const [[driver, bench], watcher] = await Promise.all([sitDown(t), visit(t, { prepare: drawSlowly })]);
    watch(bench);
    await connect(watcher, bench);
    await watcher.shows(".bench-alarm", "Somebody else controls the bench");
    assert.deepEqual(await watcher.violations(), []);
    await start(driver, "lamp_run := TRUE;");
    await watcher.shows(".outputs", "Armed");
    await watcher.page.getByRole("img", { name: "Running: lit" }).waitFor();
    await watcher.reads("arm_up", 1);
    assert(await watcher.button("Start").isDisabled());

    await driver.press("Options", "Disconnect");
    await watcher.shows(".outputs", "Outputs safe");
    await watcher.page.getByLabel("Pairing code").fill(bench.code);
    await watcher.press("Take control");
    await watcher.button("Arm and start").waitFor();
  }));

test("a run is saved as CSV, and replays in the page and on the command line", () =>
  despiteStalls(async (t, watch) => {
    const [lab, bench] = await sitDown(t);
    watch(bench);
    const program = "VAR go AT %IX0.6 : BOOL; presses : CTU; END_VAR presses(CU := go);";
    await start(lab, program);
    for (const count of ["1", "2"]) {
      await lab.press("Start");
      await lab.holds("presses.CV", count);
      await lab.reads("start", 0);
    }
    await lab.press("Disarm", "Options");
    const csv = await lab.download(lab.button("Save the run as CSV"));
    assert.deepEqual(await lab.violations(), []);
    bench.close();
    await lab.shows(".bench-alarm", "connection to the bridge is lost");

    await lab.open({ "bad.csv": "scan,strat\n0,1" }, "Replay a CSV…");
    await lab.shows(".notice", "line 1, column 2: the program has no variable strat");
    await lab.write(`PROGRAM p ${program.replace("CU := go", "CU := NOT go")} END_PROGRAM`);
    await lab.open({ "run.csv": csv }, "Replay a CSV…");
    await lab.shows(".bench-replay", "has ended");
    await lab.holds("presses.CV", "3");

    const folder = mkdtempSync(join(tmpdir(), "flexplc-"));
    t.after(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "run.csv"), csv);
    writeFileSync(join(folder, "p.st"), `PROGRAM p ${program} END_PROGRAM`);
    const scans = String((await lab.scan()) + 1);
    const command = ["run", "p.st", "--plant", "sorting-unit", "--inputs", "run.csv", "--scans", scans, "--watch", "presses.CV", "--last"];
    assert.match(execFileSync(resolve(FLEXPLC), command, { cwd: folder, encoding: "utf8" }), /,2\n$/);
  }));

test("a failure to connect says what to do, and only the address is remembered", async (t) => {
  const [lab, bench] = await sitDown(t);
  bench.close();
  await lab.shows(".bench-alarm", "connection to the bridge is lost");
  await lab.page.reload();
  await lab.press("Bench");
  assert.equal(await lab.page.getByLabel("Address").inputValue(), bench.address);
  assert.doesNotMatch(await lab.page.evaluate(() => JSON.stringify(localStorage)), new RegExp(bench.code));
  await lab.press("Connect");
  await lab.shows(".bench-alarm", `--allow-origin ${new URL(lab.page.url()).origin}`);
  await lab.shows(".bench-alarm", "flexplc serve");
  assert.deepEqual(await lab.violations(), []);
});
