import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();
const path = "#/workbench";
const SEAL_IN = readFileSync("tests/conformance/cases/xml-ld-seal_in/program.xml", "utf8");

async function open(lab: Lab, name: string, contents: string | Buffer): Promise<void> {
  const asked = lab.page.waitForEvent("filechooser");
  await lab.press("Open");
  await (await asked).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
}

async function openAndRun(lab: Lab, name: string, contents: string): Promise<void> {
  await open(lab, name, contents);
  await lab.shows(".tab[aria-pressed=true]", name);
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

  await lab.editor.press("ControlOrMeta+Home");
  await lab.page.keyboard.insertText("PROGRAM extra END_PROGRAM\n");
  const exported = await lab.download(lab.button("XML"));
  assert.match(exported, /<LD>[^]*<coil/);
  await openAndRun(lab, "again.xml", exported);
  await lab.page.locator("[data-terminal$='stop'] [aria-checked=false]").waitFor();
  await sealsIn();

  await lab.page.reload();
  await lab.press("My program");
  assert.equal(await lab.editor.innerText(), "PROGRAM mine END_PROGRAM");
  const tabs = await lab.page.locator(".tab").allInnerTexts();
  assert.deepEqual(tabs, ["My program", "motor.xml", "again.xml"]);
});

test("a lesson's program is exported with the plant's signals, and still sorts", async (t) => {
  const lab = await visit(t);
  await lab.press("Example");
  await openAndRun(lab, "chart.xml", await lab.download(lab.button("XML")));
  await lab.setSpeed(50);
  await lab.press("Start");
  await lab.shows("#large-sorted", /[1-9]/);
});

test("a dropped file is decoded into its own tab, which closes only when confirmed", async (t) => {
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
  assert.equal(await lab.download(lab.button("Text")), "// Été\n");

  lab.page.once("dialog", (dialog) => dialog.dismiss());
  await lab.press("Close this tab");
  await lab.shows(".cm-content", "Été");
  lab.page.once("dialog", (dialog) => dialog.accept());
  await lab.press("Close this tab");
  await lab.shows(".cm-content", /^PROGRAM mine END_PROGRAM$/);
});

test("what cannot be opened or exported is refused by name and line", async (t) => {
  const lab = await visit(t, { path });
  await open(lab, "photo.png", readFileSync("docs/images/lab.png"));
  await lab.shows(".notice", "photo.png was not opened: it is not a text file");
  const line = SEAL_IN.slice(0, SEAL_IN.indexOf("<coil")).split("\n").length;
  await open(lab, "odd.xml", SEAL_IN.replace("<coil", "<gadget").replace("</coil", "</gadget"));
  await lab.shows(".notice", new RegExp(`odd.xml was not opened: line ${line}\\b.*gadget`));
  assert.equal(await lab.page.locator(".tab").count(), 1);

  await lab.write("PROGRAM p\nnothing := 1;\nEND_PROGRAM");
  await lab.press("XML");
  await lab.shows(".notice", "Not exported: ");
});
