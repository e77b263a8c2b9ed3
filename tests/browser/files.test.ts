import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { type Lab, useClassroom } from "./lab.ts";
import { records, settled } from "./storage.ts";

const visit = useClassroom();
const path = "#/workbench";
const PROJECT = readFileSync("core/project/tests/fixtures/project-1.flexplc", "utf8");
const SEAL_IN = readFileSync("tests/conformance/cases/xml-ld-seal_in/program.xml", "utf8");

async function openAndRun(lab: Lab, name: string, contents: string): Promise<void> {
  await lab.open({ [name]: contents });
  await lab.shows(".project", name);
  await lab.shows(".forms [aria-pressed=true]", "Drawing");
  await lab.press("Run");
  await lab.page.locator(".remark", { hasNotText: /\S/ }).waitFor({ state: "attached" });
  await lab.shows(".mode", "Running");
}

test("a PLCopen project opens and runs, and does so again once exported", async (t) => {
  const wired = SEAL_IN.replace('name="start"', '$& address="%IX0.0"')
    .replace('name="stop"', '$& address="%IX0.1"')
    .replace('name="motor"', '$& address="%QX0.0"');
  const lab = await visit(t, { path });
  const sealsIn = async () => {
    await lab.flip("start");
    await lab.lights("motor", 1);
    await lab.flip("start");
    await lab.lights("motor", 1);
    await lab.flip("stop");
    await lab.lights("motor", 0);
  };
  await lab.write("PROGRAM mine END_PROGRAM");
  await openAndRun(lab, "motor.xml", wired);
  await sealsIn();

  await lab.showCode();
  await lab.editor.press("ControlOrMeta+Home");
  await lab.page.keyboard.insertText("PROGRAM extra END_PROGRAM\n");
  const exported = await lab.download(await lab.menu("Download as PLCopen XML"));
  assert.match(exported, /<LD>[^]*<coil/);
  await openAndRun(lab, "again.xml", exported);
  await lab.page.locator("[data-terminal$='stop'] [aria-checked=false]").waitFor();
  await sealsIn();

  await lab.page.reload();
  await lab.choose("My program");
  assert.equal(await lab.editor.innerText(), "PROGRAM mine END_PROGRAM");
  assert.deepEqual(await lab.projects(), ["My program", "motor.xml", "again.xml"]);
});

test("a lesson's program is exported with the plant's signals, and still sorts", async (t) => {
  const lab = await visit(t);
  await lab.choose("Example");
  await openAndRun(lab, "chart.xml", await lab.download(await lab.menu("Download as PLCopen XML")));
  await lab.setSpeed(50);
  await lab.press("Start");
  await lab.shows("#large-sorted", /[1-9]/);
});

test("a dropped file is decoded into its own project, which is erased only when confirmed", async (t) => {
  const lab = await visit(t, { path });
  await lab.write("PROGRAM mine END_PROGRAM");
  const dataTransfer = await lab.page.evaluateHandle(() => {
    const windows1252 = Uint8Array.from("// Été\r\n", (letter) => letter.charCodeAt(0));
    const data = new DataTransfer();
    data.items.add(new File([windows1252], "vieux.st"));
    return data;
  });
  await lab.editor.dispatchEvent("drop", { dataTransfer });
  await lab.shows(".tab[aria-pressed=true]", "vieux.st");
  await lab.press("File menu");
  assert.equal(await lab.download(lab.button("Download as text")), "// Été\n");

  await lab.choose("Delete the project");
  await lab.shows(".cm-content", /^PROGRAM mine END_PROGRAM$/);
  await lab.choose("Deleted projects");
  lab.page.once("dialog", (dialog) => dialog.dismiss());
  await lab.press("Erase for good");
  await lab.shows("dialog li", "vieux.st");
  lab.page.once("dialog", (dialog) => dialog.accept());
  await lab.press("Erase for good");
  await lab.shows("dialog", "no deleted project");
  await settled(lab);
  assert.doesNotMatch(JSON.stringify(await records(lab)), /Été/);
});

test("what cannot be opened or exported is refused by name and line", async (t) => {
  const lab = await visit(t, { path });
  await lab.open({ "photo.png": readFileSync("docs/images/lab.png") });
  await lab.shows(".notice", "photo.png was not opened: it is not a text file");
  const line = SEAL_IN.slice(0, SEAL_IN.indexOf("<coil")).split("\n").length;
  await lab.open({ "odd.xml": SEAL_IN.replace("<coil", "<gadget").replace("</coil", "</gadget") });
  await lab.shows(".notice", new RegExp(`odd.xml was not opened: line ${line}\\b.*gadget`));
  await lab.open({ "cut.flexplc": PROJECT.slice(0, PROJECT.indexOf("PROGRAM")) });
  await lab.shows(".notice", "cut.flexplc was not opened: it is cut short at line 9");
  await lab.open({ "next.flexplc": PROJECT.replace('"version": 1', '"version": 2') });
  await lab.shows(".notice", "next.flexplc was not opened: it comes from a newer FlexPLC");
  assert.deepEqual(await lab.projects(), ["My program"]);

  await lab.addFile("second", "Structured Text");
  await lab.write("PROGRAM p\nnothing := 1;\nEND_PROGRAM");
  await lab.press("main.st");
  await lab.choose("Download as PLCopen XML");
  await lab.shows(".notice", "Not exported: second.st, line 2: ");
});

test("a project file opens in its own lesson, runs, and is saved the same", async (t) => {
  const lab = await visit(t, { path });
  await lab.open({ "renamed by mail.txt": Buffer.from(`\ufeff${PROJECT}`, "utf16le") });
  await lab.shows("h1", "The sorting unit");
  await lab.shows(".project", "Tri à deux fichiers");
  await lab.press("Run");
  await lab.reads("lamp_run", 1);
  await lab.press("Start");
  await lab.reads("lamp_run", 0);
  assert.equal(await lab.download(lab.button("Save as a file")), PROJECT);
});

test("a project of a lesson that is not here opens all the same, and says so", async (t) => {
  const lab = await visit(t, { path });
  await lab.open({ "lift.flexplc": PROJECT.replace("sorting-unit", "lift").replaceAll("\\n", "\\r\\n") });
  await lab.shows(".notice", "written for the lesson lift");
  await lab.shows(".cm-lintRange-error", /^start$/);
});

test("files that are opened together make one project, and more can be added", async (t) => {
  const lab = await visit(t, { path });
  await lab.open({
    "a.st": "PROGRAM a %QX0.0 := yes(); END_PROGRAM",
    "photo.png": readFileSync("docs/images/lab.png"),
    "b.st": "FUNCTION yes : BOOL yes := also(); END_FUNCTION",
  });
  await lab.shows(".problems", "also");
  await lab.press("File menu");
  await lab.open({ "b.st": "FUNCTION also : BOOL also := TRUE; END_FUNCTION" }, "Add files to this project");
  await lab.shows(".summary", "No problems");
  assert.deepEqual(await lab.page.locator(".tab").allInnerTexts(), ["a.st", "b.st", "b (2).st"]);
  await lab.press("Run");
  await lab.lights("%QX0.0", 1);
});
