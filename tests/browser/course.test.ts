import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { useClassroom } from "./lab.ts";

const FIXTURE = "tests/fixtures/course-1";
const lessons = mkdtempSync(join(tmpdir(), "flexplc-"));
cpSync(FIXTURE, lessons, { recursive: true });
after(() => rmSync(lessons, { recursive: true }));
const visit = useClassroom([lessons]);

test("a teacher's lesson and plant run beside the built-in ones", async (t) => {
  const lab = await visit(t);
  await lab.write("PROGRAM mine END_PROGRAM");
  await lab.page.getByLabel("Lesson").selectOption("Fill the tank");
  await lab.shows(".statement", "<script>alert(1)</script>");
  await lab.setSpeed(50);
  await lab.press("Run", "Auto");
  await lab.shows("#percent", "80 %");

  await lab.page.getByLabel("Force level").fill("12.5");
  await lab.page.keyboard.press("Enter");
  await lab.shows(".damage", "The tank overflowed.");

  await lab.page.goBack();
  await lab.shows(".cm-content", "PROGRAM mine");
  await lab.shows(".mode", "No program");
});

test("an unknown lesson leads to the known ones", async (t) => {
  const lab = await visit(t, { path: "#/lesson/nothing" });
  await lab.page.getByRole("link", { name: "The sorting unit" }).click();
  await lab.shows(".summary", "No problems");
});

test("a mistake made while serving shows its file, line and cause", async (t) => {
  writeFileSync(join(lessons, "fill-the-tank/lesson.toml"), "\nversion = 9\n");
  t.after(() => cpSync(FIXTURE, lessons, { recursive: true }));
  const lab = await visit(t, { serviceWorkers: "allow" });
  await lab.shows("pre", "lesson.toml:2: this is version 9");
  await lab.page.waitForFunction(() => navigator.serviceWorker.controller);
  await lab.page.reload();
  await lab.shows("pre", "lesson.toml:2: this is version 9");
});

test("the lab works from a sub-path, and asks for nothing outside it", async (t) => {
  const outside: string[] = [];
  const lab = await visit(t, {
    path: "courses/plc/",
    prepare: (page) =>
      page.context().route("**", async (route) => {
        const url = route.request().url();
        if (!url.includes("/courses/plc/")) outside.push(url);
        await route.fulfill({ response: await route.fetch({ url: url.replace("courses/plc/", "") }) });
      }),
  });
  await lab.run("PROGRAM p END_PROGRAM");
  assert.deepEqual(outside, []);
});
