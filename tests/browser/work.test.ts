import assert from "node:assert/strict";
import { test } from "node:test";
import { Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();
const KEY = "flexplc.work.sorting-unit";
const MINE = "PROGRAM à_moi END_PROGRAM";

test("work survives a reload, and the example never replaces it", async (t) => {
  const lab = await visit(t);
  await lab.write(MINE);
  await lab.page.reload();
  assert.equal(await lab.editor.innerText(), MINE);

  await lab.press("Run the example");
  await lab.shows(".cm-content", "INITIAL_STEP");
  await lab.write("altered");
  await lab.page.reload();
  assert.equal(await lab.editor.innerText(), "altered");
  await lab.press("Restore");
  await lab.shows(".cm-content", "INITIAL_STEP");
  await lab.editor.press("ControlOrMeta+z");
  assert.equal(await lab.editor.innerText(), "altered");

  await lab.press("My program");
  await lab.editor.press("ControlOrMeta+z");
  assert.equal(await lab.editor.innerText(), MINE);
});

test("a second tab follows the first, so neither overwrites the other", async (t) => {
  const first = await visit(t);
  await first.editor.waitFor();
  const second = new Lab(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  await second.write(MINE);
  await first.shows(".cm-content", MINE);
});

test("a damaged record is reported, offered and kept", async (t) => {
  const damaged = '{"version":1,"content":{"own":"PROGRAM precious';
  const lab = await visit(t);
  await lab.page.evaluate(([key, record]) => localStorage.setItem(key, record), [KEY, damaged] as const);
  await lab.page.reload();
  await lab.shows(".notice", "damaged");
  assert.equal(await lab.download(lab.button("Download")), damaged);
  await lab.write(MINE);
  assert.equal(await lab.page.evaluate((key) => localStorage[`${key}.unreadable.1`], KEY), damaged);
});

test("a full store is reported, and the text can be downloaded", async (t) => {
  const lab = await visit(t);
  await lab.page.evaluate(() => {
    for (let size = 1 << 24; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", (localStorage.getItem("filler") ?? "") + "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await lab.write(MINE);
  await lab.shows(".notice", "storage is full");
  assert.equal(await lab.download(lab.button("Download")), MINE);

  await lab.page.evaluate(() => localStorage.removeItem("filler"));
  await lab.editor.press("Space");
  await lab.page.locator(".notice").waitFor({ state: "detached" });
});

test("blocked storage is reported, and the lab still runs", async (t) => {
  const block = () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  const lab = await visit(t, { prepare: (page) => page.addInitScript(block) });
  await lab.shows(".notice", "does not let the lab save");
  await lab.run("PROGRAM p lamp_run := TRUE; END_PROGRAM");
  await lab.reads("lamp_run", 1);
});
