// The graphical editors.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Drawing } from "./drawing.ts";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();
const workbench = { path: "#/workbench" };

const RUNGS = `PROGRAM main
  VAR a AT %IX0.0 : BOOL; b AT %IX0.1 : BOOL; q AT %QX0.0 : BOOL; END_VAR
  // Both at once
  RUNG [a] (* first *) [b] (q); END_RUNG
END_PROGRAM`;

test("a seal-in rung is drawn from the keyboard, and holds", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.start(lab, "LD");
  await drawing.part("network").click();
  for (const [key, name] of [["c", "start"], ["x", "stop"], ["o", "motor"]] as const) {
    await drawing.keys(key, ...name, "ArrowDown", "Enter");
  }
  await drawing.keys("ArrowLeft", "ArrowLeft", "b", ..."mo", "ArrowDown", "Enter", "Control+Enter");
  await lab.shows(".mode", "Running");

  await lab.lights("motor", 0);
  await lab.flip("start");
  await lab.lights("motor", 1);
  await lab.flip("start");
  await lab.lights("motor", 1);
  await lab.flip("stop");
  await lab.lights("motor", 0);
  assert.match(await lab.text(), /<\[start\] \| \[motor\]> \[\/stop\] \(motor\);/);
});

test("a chart with a parallel branch is drawn with the mouse, and runs both", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.start(lab, "SFC");
  await drawing.part("step", "S0").click();
  await lab.press("Step and transition", "Action");
  await drawing.name("pump", "BOOL output");
  await lab.press("Simultaneous branch", "Action");
  await drawing.name("heater", "BOOL output");
  await drawing.part("transition", "___").dblclick();
  await drawing.name("go", "BOOL input");
  await drawing.part("transition", "___").dblclick();
  await drawing.name("full AND NOT go");
  await lab.press("BOOL input", "Run");

  await lab.lights("pump", 0);
  await lab.flip("go");
  await lab.lights("pump", 1);
  await lab.lights("heater", 1);
  await lab.flip("full");
  await lab.lights("heater", 1);
  await lab.flip("go");
  await lab.lights("pump", 0);
  await lab.lights("heater", 0);
  assert.match(await lab.text(), /FROM S0 TO \(S1, S2\) := go;.*FROM \(S1, S2\) TO S0/s);
});

test("an FBD timer is wired by dragging, and waits its time", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.start(lab, "FBD");
  await drawing.part("network").click();
  await lab.press("Block or function");
  await drawing.name("ton");
  await drawing.keys("Tab");
  await drawing.name("T#2s");
  await drawing.part("output", "Q").dblclick();
  await drawing.name("lamp", "BOOL output");
  await drawing.part("network").click();
  await lab.press("Block or function");
  await drawing.name("and");
  await drawing.name("left", "BOOL input");
  await drawing.part("input", "IN2").dblclick();
  await drawing.name("right", "BOOL input");
  await drawing.part("output", "OUT").dragTo(drawing.part("input", "IN"));
  await lab.shows(".summary", "No problems");
  await lab.press("Run");
  await lab.shows(".mode", "Running");

  await lab.press("Freeze");
  await lab.flip("left", "right");
  await lab.press("Single scan", "Single scan");
  await lab.holds("TON1.ET", "T#10ms");
  await lab.lights("lamp", 0);
  await lab.press("Resume");
  await lab.lights("lamp", 1);
  await lab.holds("TON1.ET", "T#2000ms");
});

test("edits keep comments, and share their undo with the text", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.of(lab, RUNGS);
  await drawing.part("contact", "b").dragTo(drawing.part("contact", "a"), { targetPosition: { x: 2, y: 20 } });
  await drawing.keys("Space", "Control+c", "ArrowRight", "Control+v");
  await drawing.part("contact", "a").click();
  await drawing.keys("Delete");
  assert.match(await lab.text(), /Both at once\n +RUNG \[\/b\] \[\/b\] \(\* first \*\) \(q\);/);
  await lab.editor.press("ControlOrMeta+z");
  await lab.press("Drawing", "Undo", "Undo", "Undo", "Undo", "Redo");
  assert.equal(await lab.text(), RUNGS);
});

test("a finger selects, names and drags", async (t) => {
  const lab = await visit(t, { ...workbench, hasTouch: true });
  const drawing = await Drawing.of(lab, RUNGS);
  const centre = async (name: string) => {
    const { x, y, width, height } = (await drawing.part("contact", name).boundingBox())!;
    return { x: x + width / 2, y: y + height / 2 };
  };
  const [from, to] = [await centre("b"), await centre("a")];
  await lab.page.touchscreen.tap(from.x, from.y);
  const finger = await lab.page.context().newCDPSession(lab.page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...touchPoints: (typeof to)[]) =>
    finger.send("Input.dispatchTouchEvent", { type, touchPoints });
  await lab.shows("#drawing-status", "Contact b");
  await touch("touchStart", from);
  for (const y of [0, 26]) await touch("touchMove", { x: to.x, y: to.y + y });
  await touch("touchEnd");
  await drawing.part("junction").waitFor();
  const moved = await centre("b");
  await lab.page.touchscreen.tap(moved.x, moved.y);
  await drawing.field.fill("q");
  await lab.button("Coil").tap();
  await drawing.keys("Escape");
  assert.match(await lab.text(), /<\[a\] \| \[q\]> \(\* first \*\) <\(q\) \| \(___\)>/);
});

test("a mistake is shown on its element, and a name that does not fit stays in its field", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.of(lab, RUNGS);
  await drawing.part("contact", "b").dblclick();
  await drawing.name("b AND");
  await lab.shows("#drawing-status", "does not fit");
  await drawing.name(" 'x'");
  const [mark, contact] = [lab.page.locator(".over.faulty"), drawing.part("contact", "b AND 'x'")];
  await mark.waitFor();
  assert.deepEqual(await mark.boundingBox(), await contact.boundingBox());
  await drawing.part("coil").click();
  await lab.page.locator(".problems .error").first().click();
  await lab.shows("#drawing-status", "BOOL");
});

test("a drawing is downloaded as SVG, and is all that is printed", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.of(lab, RUNGS);
  await lab.press("More");
  const overflow = (menu: Element) => menu.scrollWidth - menu.clientWidth;
  assert.equal(await lab.page.locator(".extras").evaluate(overflow), 0);
  assert.match(await lab.download(lab.button("Download as SVG")), /^<svg .*>Both at once<.*>q</s);
  await lab.page.emulateMedia({ media: "print" });
  assert(await drawing.part("coil").isVisible());
  assert.equal(await lab.page.getByRole("button").count(), 0);
});

test("power, values and waiting terms show in the drawings", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.of(lab, `PROGRAM main
    VAR a AT %IX0.0 : BOOL; b AT %IX0.1 : BOOL; q AT %QX0.0 : BOOL; n : INT := 20; m : INT; END_VAR
    RUNG [a] [b] (q); END_RUNG
    NETWORK m := MUL(ADD(n, 1), 2); END_NETWORK
  END_PROGRAM
  PROGRAM chart
    VAR a AT %IX0.0 : BOOL; b AT %IX0.1 : BOOL; END_VAR
    INITIAL_STEP wait: END_STEP
    TRANSITION FROM wait TO done := b AND a; END_TRANSITION
    STEP done: END_STEP
  END_PROGRAM`);
  const lacking = lab.page.locator('.transition[data-level="TRUE"] .term[data-level="FALSE"]');
  await drawing.lit(".flow", 1);
  for (const value of [/^20$/, /^21$/, /^42$/, /^T#\d/]) await lab.shows(".sheet .reading", value);
  assert.deepEqual(await lacking.allTextContents(), ["b", "a"]);
  await lab.flip("main.a");
  await drawing.lit(".flow", 2);
  assert.deepEqual(await lacking.allTextContents(), ["b"]);
  await lab.flip("main.b");
  await drawing.lit(".flow", 4);
  await lab.shows('.step[data-level="TRUE"]', "done");
});

test("each instance of a block has its own power", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.of(lab, `FUNCTION_BLOCK relay
    VAR_INPUT i : BOOL; END_VAR VAR_OUTPUT o : BOOL; END_VAR
    RUNG [i] (o); END_RUNG
  END_FUNCTION_BLOCK
  PROGRAM main VAR off, on : relay; END_VAR off(i := FALSE); on(i := TRUE); END_PROGRAM`);
  await drawing.lit(".flow", 1);
  const menu = lab.page.locator(".forms select");
  await menu.selectOption({ label: await menu.locator("option", { hasText: /\bon$/ }).innerText() });
  await drawing.lit(".flow", 3);
});

test("a breakpoint on a rung pauses before it", async (t) => {
  const lab = await visit(t, workbench);
  const drawing = await Drawing.of(lab, RUNGS);
  await drawing.part("coil").click();
  await drawing.keys("F9");
  const [pause, rung] = [lab.page.locator(".over.paused"), drawing.part("network")];
  await pause.waitFor();
  assert.deepEqual(await pause.boundingBox(), await rung.boundingBox());
  await drawing.keys("F9", "F8");
  await lab.shows(".mode", "Running");
  assert.equal(await lab.page.locator(".over.breakpoint").count(), 0);
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`the editors are accessible in ${colorScheme}`, async (t) => {
    const lab = await visit(t, { ...workbench, colorScheme });
    const drawing = await Drawing.of(lab, RUNGS);
    await lab.press("More");
    assert.deepEqual(await lab.violations(), []);
    await drawing.part("contact").dblclick();
    await drawing.keys("z", "ArrowDown");
    assert.deepEqual(await lab.violations(), []);
  });
}
