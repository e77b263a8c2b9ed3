// Nothing that the student has typed is lost, whatever happens to the tab or the storage.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { Lab, PATIENCE, useClassroom } from "./lab.ts";
import { fillLocalStorage, records, settled, stallDatabase } from "./storage.ts";

const visit = useClassroom();
const LEGACY = "flexplc.work.sorting-unit";
const OWN = "project/sorting-unit/own";
const MINE = "PROGRAM à_moi END_PROGRAM";

async function anotherTab({ page }: Lab): Promise<Lab> {
  const lab = new Lab(await page.context().newPage());
  await lab.page.goto(page.url());
  await lab.editor.waitFor();
  return lab;
}

async function reloadWithLegacy(lab: Lab, record: string): Promise<void> {
  await lab.editor.waitFor();
  await lab.page.evaluate(([key, record]) => {
    localStorage.removeItem("flexplc.view.sorting-unit");
    localStorage.setItem(key, record);
  }, [LEGACY, record] as const);
  await lab.page.reload();
}

async function rescued(lab: Lab): Promise<string> {
  return JSON.parse(await lab.download(lab.button("Download"))).files[0].text;
}

function block(page: Page, name: "localStorage" | "indexedDB"): Promise<unknown> {
  return page.addInitScript((name) => {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  }, name);
}

test("work survives a reload, and the example never replaces it", async (t) => {
  const lab = await visit(t);
  await lab.write(MINE);
  await lab.page.reload();
  assert.equal(await lab.editor.innerText(), MINE);

  await lab.press("Run the example");
  await lab.page.locator(".drawing").waitFor();
  await lab.showCode();
  await lab.shows(".cm-content", "INITIAL_STEP");
  await lab.write("altered");
  await lab.page.reload();
  assert.equal(await lab.editor.innerText(), "altered");
  await lab.choose("Go back to the original");
  await lab.shows(".cm-content", "INITIAL_STEP");
  await lab.editor.press("ControlOrMeta+z");
  assert.equal(await lab.editor.innerText(), "altered");

  await lab.choose("My program");
  await lab.editor.press("ControlOrMeta+z");
  assert.equal(await lab.editor.innerText(), MINE);

  await settled(lab);
  await lab.page.evaluate(() => localStorage.clear());
  await lab.page.reload();
  assert.equal(await lab.editor.innerText(), MINE);
});

test("a tab that closes before the database has answered loses nothing", async (t) => {
  const first = await visit(t);
  await first.editor.waitFor();
  await stallDatabase(first);
  await first.write(MINE);
  assert.deepEqual(await records(first), {});
  await first.page.close();

  const second = await anotherTab(first);
  assert.equal(await second.text(), MINE);
  await settled(second);
  assert.match((await records(second))[OWN]!, /à_moi/);
});

test("two tabs follow each other, so neither overwrites the other", async (t) => {
  const first = await visit(t);
  await first.editor.waitFor();
  const second = await anotherTab(first);
  await second.write(MINE);
  await first.shows(".cm-content", MINE);
  await first.addFile("more", "Structured Text");
  await second.shows(".tab", "more.st");
  assert.deepEqual(await second.projects(), ["My program", "Example"]);
});

test("when two tabs edit at once, both texts are kept", async (t) => {
  // Neither hears of the other's change before making its own.
  const deafen = () => void (BroadcastChannel.prototype.postMessage = () => {});
  const first = await visit(t, { prepare: (page) => page.context().addInitScript(deafen) });
  await first.editor.waitFor();
  const second = await anotherTab(first);
  await first.write("// first");
  await settled(first);
  await second.write("// second");
  await second.shows(".notice", /also changed elsewhere.*My program \(copy\)/);
  await second.page.keyboard.type(" tab");
  assert.equal(await second.text(), "// second tab");

  await first.page.reload();
  assert.deepEqual(await first.projects(), ["My program", "Example", "My program (copy)"]);
  await first.choose("My program (copy)");
  await first.shows(".cm-content", /^\/\/ second tab$/);
  await first.choose("My program");
  await first.shows(".cm-content", /^\/\/ first$/);
});

test("work from local storage opens whole, and moves to the database", async (t) => {
  const { content } = JSON.parse(readFileSync("web/page/tests/fixtures/work-1-with-files.json", "utf8"));
  const record = { version: 1, content: { ...content, own: "// Été\r\n// à moi", example: "altered" } };
  const lab = await visit(t);
  await reloadWithLegacy(lab, JSON.stringify(record));
  assert.equal(await lab.text(), "PROGRAM gate END_PROGRAM");
  await lab.page.waitForFunction((key) => !(key in localStorage), LEGACY);

  await lab.page.reload();
  assert.deepEqual(await lab.projects(), ["My program", "Example", "gate.xml"]);
  await lab.choose("Example");
  assert.equal(await lab.text(), "altered");
  await lab.choose("My program");
  assert.equal(await lab.text(), "// Été\n// à moi");
});

test("a damaged record of local storage is reported, offered and kept", async (t) => {
  const damaged = '{"version":1,"content":{"own":"PROGRAM precious';
  const lab = await visit(t);
  await reloadWithLegacy(lab, damaged);
  await lab.shows(".notice", "damaged");
  assert.equal(await lab.download(lab.button("Download")), damaged);
  await lab.write(MINE);
  assert.equal(await lab.page.evaluate((key) => localStorage[`${key}.unreadable.1`], LEGACY), damaged);
});

test("a damaged project is set aside, and its latest version takes its place", async (t) => {
  const lab = await visit(t);
  await lab.run(MINE);
  await settled(lab);
  const damaged = (await records(lab))[OWN]!.slice(0, -30);
  await records(lab, { [OWN]: damaged });
  await lab.page.reload();
  await lab.shows(".notice", "damaged");
  assert.equal(await lab.text(), MINE);

  await lab.page.reload();
  await lab.choose("Deleted projects");
  assert.equal(await lab.download(lab.button("Download")), damaged);
  assert.equal(await lab.page.locator(".notice").count(), 0);
});

test("a project saved by a newer FlexPLC is reported, and never written over", async (t) => {
  const newer = '{"version":2,"content":"PROGRAM precious"}';
  const lab = await visit(t);
  await lab.editor.waitFor();
  await records(lab, { [OWN]: newer });
  await lab.page.reload();
  await lab.shows(".notice", "newer FlexPLC");
  assert.equal(await lab.download(lab.button("Download")), newer);
  await lab.write(MINE);
  await lab.shows(".project", "My program (copy)");
  await settled(lab);
  assert.equal(await lab.text(), MINE);
  assert.equal((await records(lab))[OWN], newer);
});

test("a full store is reported, and the project can be downloaded", async (t) => {
  const lab = await visit(t, { path: "icon.svg" });
  const { page } = lab;
  const { origin } = new URL(page.url());
  const browser = await page.context().newCDPSession(page);
  await browser.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await page.goto(origin);
  await lab.write("// in reserve");
  await lab.shows(".notice", /storage is full.*reserve/);
  await page.reload();
  assert.equal(await lab.text(), "// in reserve");

  await fillLocalStorage(lab);
  await lab.write(MINE);
  await lab.shows(".notice", /storage is full.*not saved/);
  assert.equal(await rescued(lab), MINE);
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await asked).dismiss();

  await browser.send("Storage.overrideQuotaForOrigin", { origin });
  await lab.editor.press("Space");
  await page.locator(".notice").waitFor({ state: "detached" });
  await page.reload();
  assert.equal(await lab.text(), `${MINE} `);
});

for (const name of ["localStorage", "indexedDB"] as const) {
  test(`work survives a reload even if ${name} is blocked`, async (t) => {
    const lab = await visit(t, { prepare: (page) => block(page, name) });
    await lab.write(MINE);
    if (name === "indexedDB") await lab.shows(".notice", "database is not available");
    else while (!(await records(lab))[OWN]) await lab.frames(1);
    await lab.page.reload();
    assert.equal(await lab.text(), MINE);
  });
}

test("blocked storage is reported, and the lab still runs", async (t) => {
  const prepare = (page: Page) => Promise.all([block(page, "localStorage"), block(page, "indexedDB")]);
  const lab = await visit(t, { prepare });
  await lab.shows(".notice", "does not let the lab save");
  await lab.run("PROGRAM p lamp_run := TRUE; END_PROGRAM");
  await lab.reads("lamp_run", 1);
  assert.match(await rescued(lab), /lamp_run := TRUE/);
});

test("a long project is saved at a pause in the typing, and as the page is left", async (t) => {
  const lab = await visit(t);
  const saved = async (ending: string) => (await records(lab))[OWN]?.includes(ending);
  await lab.write(`${`// ${"long ".repeat(200)}\n`.repeat(60)}${MINE}`);
  await lab.page.keyboard.type(" // paused");
  const deadline = Date.now() + PATIENCE;
  while (!(await saved("// paused"))) assert(Date.now() < deadline, "the pause saved nothing");

  // No pause can end now.
  await lab.page.evaluate("setTimeout = () => 0");
  await lab.page.keyboard.type(" and left");
  await lab.page.reload();
  await lab.editor.press("ControlOrMeta+End");
  await lab.shows(".cm-line", "// paused and left");
});
