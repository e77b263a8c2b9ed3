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
  assert.equal(await lab.text(), PROGRAM);

  await begin(lab);
  await rename("wait");
  await lab.shows(".cm-line", "wait.Q");
  assert.equal(await lab.text(), PROGRAM.replaceAll("délai", "wait"));
  assert.equal(await lab.page.locator(".notice").count(), 0);
  await keyboard.press("ControlOrMeta+z");
  assert.equal(await lab.text(), PROGRAM);
});

const MAIN = "PROGRAM main (* 💡 *)\nVAR m : moteur; END_VAR\nm(départ := start);\nEND_PROGRAM";
const MOTOR = "FUNCTION_BLOCK moteur (* é *)\nVAR_INPUT départ : BOOL; // the button\nEND_VAR\nEND_FUNCTION_BLOCK";

/** Leaves the cursor on `départ` in main.st, which moteur.st declares. */
async function beginWithTwoFiles(lab: Lab): Promise<void> {
  await lab.addFile("moteur", "Structured Text");
  await lab.write(MOTOR);
  await lab.press("main.st");
  await lab.write(MAIN);
  for (const key of ["ArrowUp", "Home", "ArrowRight", "ArrowRight", "ArrowRight"]) {
    await lab.page.keyboard.press(key);
  }
}

test("names are described, found and completed across files", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  await beginWithTwoFiles(lab);
  await lab.page.locator(".cm-line").nth(2).hover({ position: { x: 40, y: 10 } });
  await lab.shows(".description", /départ : BOOL\s*the button/);

  await keyboard.press("F12");
  await lab.shows(".tab[aria-pressed=true]", "moteur.st");
  assert.equal(await lab.page.evaluate(() => String(getSelection())), "départ");
  await keyboard.press("Shift+F12");
  await lab.shows(".cm-activeLine", "m(départ");
  assert.deepEqual(await lab.page.locator(".mention").allInnerTexts(), ["départ"]);

  await keyboard.press("End");
  await keyboard.type(" m.dé");
  await lab.shows(".cm-tooltip-autocomplete", /départ\s*BOOL/);
});

test("a rename reaches every file, and one undo takes it all back", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  const texts = async () => {
    const { files } = JSON.parse(await lab.download(lab.button("Save as a file")));
    return files.map(({ text }: { text: string }) => text);
  };
  const renamed = [MAIN, MOTOR].map((text) => text.replace("départ", "go"));
  await beginWithTwoFiles(lab);
  await keyboard.press("F2");
  await lab.page.getByLabel("New name").fill("go");
  await keyboard.press("Enter");
  await lab.shows(".cm-line", "m(go");
  assert.deepEqual(await texts(), renamed);
  await lab.editor.press("ControlOrMeta+z");
  assert.deepEqual(await texts(), [MAIN, MOTOR]);
  await lab.editor.press("ControlOrMeta+y");
  assert.deepEqual(await texts(), renamed);

  await lab.press("moteur.st");
  await lab.write("// edited since");
  await lab.press("main.st");
  await lab.editor.press("ControlOrMeta+z");
  await lab.shows(".notice", "moteur.st has changed since that rename");
  assert.deepEqual(await texts(), [MAIN, "// edited since"]);
});
