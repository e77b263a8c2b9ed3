// Projects, their files, their earlier versions and their links.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();
const LINK = readFileSync("core/project/tests/fixtures/link-1.txt", "utf8").trim();
const MAIN = "PROGRAM main VAR b : blink; END_VAR b(); lamp_run := b.lit; END_PROGRAM";
const BLINK = "FUNCTION_BLOCK blink VAR_OUTPUT lit : BOOL; END_VAR lit := TRUE; END_FUNCTION_BLOCK";

const tabs = (lab: Lab) => lab.page.locator(".tab").allInnerTexts();

async function name(lab: Lab, text: string): Promise<void> {
  await lab.page.getByRole("dialog").getByLabel("Name", { exact: true }).fill(text);
  await lab.page.keyboard.press("Enter");
}

test("several files compile together, and an error leads to its own", async (t) => {
  const lab = await visit(t);
  await lab.write(MAIN);
  await lab.addFile("blink", "Structured Text", "A function block");
  assert.match(await lab.text(), /^FUNCTION_BLOCK blink\n/);
  await lab.write(BLINK.replace("TRUE", "TREU"));
  await lab.press("main.st");
  await lab.shows(".tab[title*=errors]", "blink.st");
  await lab.page.locator(".problems button", { hasText: "TREU" }).click();
  await lab.shows(".cm-lintRange-error", "TREU");
  await lab.run(BLINK);
  await lab.reads("lamp_run", 1);

  await lab.press("File menu", "Rename the file");
  await name(lab, "MAIN");
  await lab.shows(".refusal", "Another file");
  await name(lab, "../up");
  await lab.shows(".refusal", "cannot start");
  await name(lab, "blocks");
  await lab.page.reload();
  assert.equal(await lab.text(), BLINK);
  assert.deepEqual(await tabs(lab), ["main.st", "blocks.st"]);
});

test("a new ladder, chart or block diagram opens as a drawing, also after a reload", async (t) => {
  const lab = await visit(t);
  await lab.addFile("2 pumps");
  await lab.shows(".refusal", "one word");
  await lab.page.keyboard.press("Escape");
  for (const [language, body] of [["LD", "RUNG"], ["SFC", "INITIAL_STEP"], ["FBD", "NETWORK"]] as const) {
    await lab.addFile(`in_${language}`, `(${language}`);
    await lab.shows(".forms [aria-pressed=true]", "Drawing");
    await lab.page.reload();
    await lab.shows(".forms [aria-pressed=true]", "Drawing");
    assert.match(await lab.text(), new RegExp(`^PROGRAM in_${language}\\n[^]*\\n  ${body} `));
  }
  assert.deepEqual(await tabs(lab), ["main.st", "in_LD.ld", "in_SFC.sfc", "in_FBD.fbd"]);
  await lab.press("Drawing", "main.st");
  await lab.shows(".forms [aria-pressed=true]", "Code");
  await lab.press("in_LD.ld");
  await lab.shows(".forms [aria-pressed=true]", "Drawing");
});

test("projects are made, renamed, duplicated, deleted and brought back", async (t) => {
  const lab = await visit(t);
  await lab.choose("New project");
  await name(lab, "Essai");
  await lab.write("// one");
  await lab.choose("Duplicate");
  await lab.write("// two");
  await lab.choose("Rename the project");
  await name(lab, "<b>Essai</b>");
  await lab.choose("Essai");
  assert.equal(await lab.text(), "// one");
  await lab.choose("Delete the project");

  await lab.page.reload();
  assert.deepEqual(await lab.projects(), ["My program", "Example", "<b>Essai</b>"]);
  await lab.choose("Deleted projects");
  await lab.press("Bring back");
  assert.equal(await lab.text(), "// one");
  await lab.page.getByLabel("Lesson").selectOption("Workbench");
  await lab.shows("h1", "Workbench");
  assert.deepEqual(await lab.projects(), ["My program"]);
});

test("a version is kept on Run and before a deletion, and restoring loses nothing", async (t) => {
  const lab = await visit(t);
  const version = (reason: string) => lab.page.getByRole("radio", { name: new RegExp(`${reason}$`) });
  await lab.run("PROGRAM first END_PROGRAM");
  await lab.addFile("blink", "Structured Text");
  await lab.write(BLINK);
  await lab.press("File menu", "Delete the file");
  await lab.page.reload();

  await lab.choose("Earlier versions");
  await version("Before deleting a file").check();
  await lab.shows(".preview", /blink.st\s*no longer in the project/);
  await lab.press("Restore");
  await lab.press("blink.st");
  assert.equal(await lab.text(), BLINK);
  await lab.editor.pressSequentially("//");

  await lab.choose("Earlier versions");
  await version("Run").check();
  await lab.press("Restore");
  assert.deepEqual([await tabs(lab), await lab.text()], [["main.st"], "PROGRAM first END_PROGRAM"]);
  await lab.choose("Earlier versions");
  await lab.press("Open as a copy", "blink.st");
  assert.equal(await lab.text(), `//${BLINK}`);
});

test("a version is kept every five minutes of editing, and as each visit found the project", async (t) => {
  const lab = await visit(t);
  const start = Date.UTC(2030, 0, 1);
  for (const [minute, typed] of [[0, "a"], [1, "b"], [2, "c"], [7, "d"], [8, "e"]] as const) {
    await lab.page.clock.setFixedTime(start + minute * 60_000);
    await (minute === 0 ? lab.write(`// ${typed}`) : lab.page.keyboard.insertText(typed));
  }
  await lab.page.reload();
  await lab.editor.pressSequentially("fg");
  await lab.choose("Earlier versions");
  await lab.shows(".preview mark", /^\/\/ abcde$/);
  await lab.page.getByRole("radio").last().check();
  await lab.shows(".preview mark", /^\/\/ abc$/);
  assert.equal(await lab.page.getByRole("radio").count(), 2);
});

test("a link carries a project to another browser, and overwrites nothing there", async (t) => {
  const sender = await visit(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await sender.write(MAIN);
  await sender.addFile("blink", "Structured Text");
  await sender.write(BLINK);
  await sender.choose("Share by link");
  await sender.press("Copy the link");
  await sender.shows("dialog", "Copied.");
  const link = await sender.page.evaluate(() => navigator.clipboard.readText());

  const lab = await visit(t);
  await lab.write("// my own");
  await lab.page.goto(link);
  await lab.shows(".notice", "My program (2)");
  assert.equal(new URL(lab.page.url()).hash, "#/lesson/sorting-unit");
  await lab.press("Run");
  await lab.reads("lamp_run", 1);
  await lab.choose("My program");
  assert.equal(await lab.text(), "// my own");

  await lab.page.goto("about:blank");
  await lab.page.goto(link);
  await lab.shows(".project", "My program (2)");
  assert.deepEqual(await lab.projects(), ["My program", "Example", "My program (2)"]);
});

test("a link of version 1 opens, and a faulty one says what is wrong", async (t) => {
  const lab = await visit(t, { path: `#/lesson/sorting-unit?project=${LINK}` });
  await lab.shows(".project", "Tri à deux fichiers");
  const bomb = `1.${deflateSync(Buffer.alloc(20 << 20, " ")).toString("base64url")}z`;
  for (const [packed, cause] of [
    [LINK.slice(0, 200), "cut short"],
    [`${LINK.slice(0, -5)}AAAAz`, "damaged"],
    [bomb, "larger than a link may hold"],
    [`1.${"A".repeat(100_000)}`, "larger than a link may hold"],
    [`2${LINK.slice(1)}`, "newer FlexPLC"],
  ] as const) {
    await lab.page.evaluate((packed) => (location.hash = `#/workbench?project=${packed}`), packed);
    await lab.shows(".notice", new RegExp(`not opened: .*${cause}`));
    await lab.press("Dismiss");
  }
  assert.deepEqual(await lab.projects(), ["My program"]);

  await lab.open({ "noise.st": `// ${randomBytes(40_000).toString("hex").replace(/.{80}/g, "$&\n// ")}` });
  await lab.shows(".project", "noise.st");
  await lab.choose("Share by link");
  await lab.shows("dialog", "too large for a link");
});

test("the menu works by keyboard, and gives the focus back", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  await lab.page.locator("button.project").press("Enter");
  await lab.shows("dialog :focus", "My program");
  await keyboard.press("Tab");
  await keyboard.press("Enter");
  await lab.shows("button.project:focus", "Example");
  await keyboard.press("Enter");
  await lab.shows("dialog :focus", "Example");
  await lab.page.mouse.click(1200, 500);
  await lab.page.getByRole("dialog").waitFor({ state: "detached" });
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe-core finds nothing in the menus and dialogs, ${colorScheme}`, async (t) => {
    const lab = await visit(t, { colorScheme });
    await lab.run("PROGRAM p END_PROGRAM");
    await lab.choose("Duplicate");
    await lab.choose("Delete the project");
    await lab.write("PROGRAM q END_PROGRAM");
    for (const [open, awaited] of [
      [() => lab.menu("Example"), ".choices"],
      [() => lab.press("File menu"), ".menu"],
      [() => lab.addFile("no name"), ".refusal code"],
      [() => lab.choose("Earlier versions"), ".preview"],
      [() => lab.choose("Deleted projects"), ".deleted li"],
      [() => lab.choose("Share by link"), ".share input"],
    ] as const) {
      await open();
      await lab.page.locator(awaited).waitFor();
      assert.deepEqual(await lab.violations(), []);
      await lab.page.keyboard.press("Escape");
    }
  });
}
