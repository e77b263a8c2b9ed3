import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();

const PROGRAM = `PROGRAM p
  VAR
    // The panel
    go, halt : BOOL; // buttons
    count    : INT := 1;
  END_VAR
  IF go AND NOT halt THEN count := count + 1; END_IF;
END_PROGRAM`;

async function openTable(t: TestContext, text = PROGRAM): Promise<Lab> {
  const lab = await visit(t, { path: "#/workbench" });
  await lab.write(text);
  await lab.press("Table");
  return lab;
}

const cell = (lab: Lab, name: string) => lab.page.locator(`.table input[aria-label="${name}"]`);

/** A word in braces is a key; anything else is typed. */
async function keys(lab: Lab, ...entries: string[]): Promise<void> {
  for (const entry of entries) {
    const key = entry.match(/^\{(.*)\}$/)?.[1];
    await (key ? lab.page.keyboard.press(key) : lab.page.keyboard.type(entry));
  }
}

async function code(lab: Lab): Promise<string> {
  await lab.press("Code");
  await lab.shows(".cm-line", "END_PROGRAM");
  const lines = await lab.page.locator(".cm-line").allTextContents();
  await lab.press("Table");
  return lines.join("\n");
}

test("a variable is added and filled in by keyboard, and the PLC runs it", async (t) => {
  const lab = await openTable(t);
  await cell(lab, "New variable").first().click();
  await keys(lab, "level", "{Tab}", "{Tab}", "uin");
  await lab.page.getByRole("option", { name: "UINT", selected: true }).waitFor();
  await keys(lab, "{Tab}", "%QW0", "{Tab}", "7", "{Tab}", "in cm", "{Enter}");
  const line = "    level AT %QW0 : UINT := 7; // in cm\n";
  assert.equal(await code(lab), PROGRAM.replace("  END_VAR", `${line}  END_VAR`));
  await cell(lab, "level, Name").press("ControlOrMeta+Enter");
  await lab.lights("level", 7);
});

test("rows are split, moved, reclassed and deleted, and Ctrl+Z takes it all back", async (t) => {
  const lab = await openTable(t);
  await cell(lab, "halt, Initially").click();
  await keys(lab, "TRUE", "{Alt+ArrowDown}");
  assert.equal(await cell(lab, "count, Initially").inputValue(), "1");
  await cell(lab, "go, Class").click();
  await lab.page.getByRole("option", { name: "VAR_INPUT", exact: true }).click();
  await keys(lab, "{Alt+ArrowDown}");
  await lab.shows(".notes", "only within its class");
  await keys(lab, "{ArrowDown}", "{ControlOrMeta+Delete}");
  assert.equal(
    await code(lab),
    `PROGRAM p
  VAR_INPUT
    go : BOOL; // buttons
  END_VAR
  VAR
    // The panel
    halt : BOOL := TRUE; // buttons
  END_VAR
  IF go AND NOT halt THEN count := count + 1; END_IF;
END_PROGRAM`,
  );
  await cell(lab, "go, Name").click();
  await keys(lab, ...Array(4).fill("{ControlOrMeta+z}"));
  assert.equal(await code(lab), PROGRAM);
});

test("an entry that would break the text stays in its cell, with the reason", async (t) => {
  const lab = await openTable(t);
  await cell(lab, "count, Comment").fill("*) evil : INT; (*");
  await keys(lab, "{Enter}");
  await lab.shows(".notes", "A comment cannot hold");
  await cell(lab, "go, Address").fill("I0.0");
  await cell(lab, "halt, Name").fill("COUNT");
  await keys(lab, "{Tab}");
  await lab.shows(".notes", "Write an address");
  await lab.shows(".notes", "Another variable here has this name");
  assert.equal(await cell(lab, "count, Comment").inputValue(), "*) evil : INT; (*");
  await cell(lab, "go, Address").press("Escape");
  await lab.page.locator(".notes", { hasText: "Write an address" }).waitFor({ state: "detached" });
  assert.equal(await cell(lab, "go, Address").inputValue(), "");
  assert.equal(await code(lab), PROGRAM);
});

test("a new name reaches its uses, unless the compiler sees a clash", async (t) => {
  const text = `VAR_GLOBAL total : INT; END_VAR\n${PROGRAM.replace("+ 1", "+ total")}`;
  const lab = await openTable(t, text);
  await cell(lab, "count, Name").fill("total");
  await keys(lab, "{Enter}");
  await lab.shows(".notes", "already means something else");
  await cell(lab, "count, Name").fill("pièces");
  await keys(lab, "{Enter}");
  await cell(lab, "pièces, Type").waitFor();
  assert.equal(await code(lab), text.replaceAll("count", "pièces"));
});

test("a global is renamed in another file too, and a problem there names its file", async (t) => {
  const lab = await openTable(t, "PROGRAM p total := total + 1; END_PROGRAM");
  await lab.addFile("shared", "Structured Text");
  await lab.press("Code");
  await lab.write("VAR_GLOBAL total : INT; END_VAR");
  await lab.press("Table");
  await cell(lab, "total, Name").fill("sum");
  await keys(lab, "{Enter}");
  await cell(lab, "sum, Name").press("ControlOrMeta+Delete");
  await lab.shows(".problems li", /sum.*\.st, line 1, column 11/);
});

test("a problem shows on its row, and a slip in a name can be mended there", async (t) => {
  const types = "TYPE tally : INT; END_TYPE\n";
  const lab = await openTable(t, types + PROGRAM.replace("count    : INT", "cuont    : INTEGER"));
  await lab.shows('[data-row="cuont"] + .notes', "INTEGER");
  await lab.page.locator(".problems .what", { hasText: "INTEGER" }).click();
  await cell(lab, "cuont, Type").and(lab.page.locator(":focus[aria-invalid]")).waitFor();
  await keys(lab, "tal");
  await lab.page.getByRole("option", { name: "tally", selected: true }).waitFor();
  await keys(lab, "{Enter}");
  await cell(lab, "cuont, Name").fill("count");
  await keys(lab, "{Enter}");
  await lab.shows(".summary", "No problems");
});

for (const [colorScheme, locale] of [["light", "en"], ["dark", "fr"]] as const) {
  test(`the plant's signals are listed and axe-core finds nothing, ${colorScheme} and in ${locale}`, async (t) => {
    const lab = await visit(t, { colorScheme, locale });
    await lab.write(PROGRAM.replace("INT", "INTEGER"));
    await lab.press("Table");
    await lab.shows(".table .plant tr", /lamp_run.*BOOL%QX/);
    assert.equal(await lab.page.locator(".table .plant input").count(), 0);
    await lab.shows(".notes", "INTEGER");
    await lab.page.getByRole("combobox", { name: "go, Class" }).click();
    await keys(lab, "{ArrowDown}");
    await lab.page.getByRole("option", { name: "VAR", selected: true }).waitFor();
    assert.deepEqual(await lab.violations(), []);
  });
}
