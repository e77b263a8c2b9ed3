import assert from "node:assert/strict";
import { test } from "node:test";
import { type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();

// The comment puts bytes, UTF-16 units and characters out of step.
const PROGRAM = `PROGRAM main (* 💡 é *)
VAR délai : TON; // before the lamp
count : INT; END_VAR
délai(IN := start, PT := T#1s);
lamp_run := délai.Q;
END_PROGRAM`;

async function text(lab: Lab): Promise<string> {
  return (await lab.page.locator(".cm-line").allInnerTexts()).join("\n");
}

/** Writes the program, and leaves the cursor at the start of its fourth line. */
async function begin(lab: Lab): Promise<void> {
  await lab.write(PROGRAM);
  for (const key of ["ControlOrMeta+Home", "ArrowDown", "ArrowDown", "ArrowDown"]) {
    await lab.page.keyboard.press(key);
  }
}

test("signals and members are completed, but never by Enter alone", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  await begin(lab);
  await keyboard.type("belt_ma");
  await lab.page.getByRole("option", { name: /^belt_main.*%QX0\.0/ }).click();
  await keyboard.type(" := délai.");
  await lab.shows(".cm-tooltip-autocomplete", /ET\s*TIME/);
  await keyboard.press("Enter");
  await lab.shows(".cm-line", /^belt_main := délai\.$/);
});

test("a name under the pointer is described, with its comment", async (t) => {
  const lab = await visit(t);
  await begin(lab);
  await lab.page.locator(".cm-line").nth(3).hover({ position: { x: 20, y: 10 } });
  await lab.shows(".description", /VAR délai : TON\s*before the lamp/);
});

test("the keyboard finds a declaration and its mentions", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  await begin(lab);
  await keyboard.press("F12");
  await lab.shows(".cm-activeLine", "VAR délai");
  await keyboard.press("Shift+F12");
  await lab.shows(".cm-activeLine", "délai(IN");
  assert.deepEqual(await lab.page.locator(".mention").allInnerTexts(), ["délai", "délai", "délai"]);
});

test("renaming changes every mention in one step, and refuses a name that is taken", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  const rename = async (name: string) => {
    await keyboard.press("F2");
    // Moving the cursor meanwhile must not change what is renamed.
    await lab.page.locator(".token-keyword").first().click();
    await lab.page.getByLabel("New name").fill(name);
    await keyboard.press("Enter");
  };
  await begin(lab);
  await rename("count");
  await lab.shows(".notice", "already");
  assert.equal(await text(lab), PROGRAM);

  await begin(lab);
  await rename("wait");
  await lab.shows(".cm-line", "wait.Q");
  assert.equal(await text(lab), PROGRAM.replaceAll("délai", "wait"));
  assert.equal(await lab.page.locator(".notice").count(), 0);
  await keyboard.press("ControlOrMeta+z");
  assert.equal(await text(lab), PROGRAM);
});
