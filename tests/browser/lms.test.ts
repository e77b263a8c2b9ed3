// The page inside `scorm-again`, for students who take turns at one computer.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { Lab, useClassroom } from "./lab.ts";
import { handIn, mark } from "./marking.ts";

const FIXTURE = "tests/fixtures/marked-course";
const SOLUTION = readFileSync(`${FIXTURE}/latch/example.ld`, "utf8");
const visit = useClassroom([FIXTURE]);

interface Cmi {
  suspend_data?: string;
  core: {
    student_id: string;
    student_name?: string;
    lesson_location?: string;
    lesson_status?: string;
    score?: { raw: string };
  };
}

declare const Scorm12API: new (settings: object) => typeof API;
declare let API: { cmi: object; loadFromJSON(data: object): void; isTerminated(): boolean };

async function prepare(page: Page): Promise<void> {
  await page.context().route("**/lms.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.context().route("**/scorm.html", async (route) => {
    await route.fulfill({ response: await route.fetch({ url: new URL(".", route.request().url()).href }) });
  });
}

/** Opens the lab in a window of its own, as many systems do. */
async function launch(lms: Page, cmi: Cmi): Promise<Lab> {
  await lms.addScriptTag({ path: "node_modules/scorm-again/dist/scorm12.js" });
  const opened = lms.waitForEvent("popup");
  await lms.evaluate((cmi) => {
    Object.assign(window, { API: new Scorm12API({ logLevel: 5 }) });
    API.loadFromJSON({ cmi });
    open("scorm.html");
  }, cmi);
  return new Lab(await opened);
}

async function leave(lab: Lab, lms: Page): Promise<Cmi> {
  await lab.page.goto(lms.url());
  await lms.waitForFunction(() => API.isTerminated());
  await lab.page.close();
  return lms.evaluate(() => JSON.parse(JSON.stringify(API.cmi)));
}

test("marks and work follow the student, not the computer", async (t) => {
  const { page: lms } = await visit(t, { path: "lms.html", prepare });
  const amelie = { student_id: "a1", student_name: "Haddad, Amélie", lesson_location: "latch" };
  let lab = await launch(lms, { core: amelie });
  await lab.write(SOLUTION);
  assert.equal(await mark(lab), "4 / 4");
  await lab.shows(".receipt", "Course score sent");
  assert.equal(JSON.parse(await handIn(lab)).hand_in.student, "Haddad, Amélie");
  const first = await leave(lab, lms);
  assert(Number(first.core.score?.raw) > 0);

  lab = await launch(lms, { core: { student_id: "b2", lesson_location: "latch" } });
  assert.notEqual(await lab.text(), SOLUTION);
  const second = await leave(lab, lms);
  assert.deepEqual([second.core.score?.raw, second.core.lesson_status, second.suspend_data], ["", "incomplete", "1;;"]);

  const { page: home } = await visit(t, { path: "lms.html", prepare });
  lab = await launch(home, { core: amelie, suspend_data: first.suspend_data ?? "" });
  await lab.shows(".statement select", "✓ Latch the fan");
  assert.equal(await lab.text(), SOLUTION);
  assert.equal((await leave(lab, home)).core.score?.raw, first.core.score?.raw);
});

test("a package with no system works, and says that marks are not sent", async (t) => {
  const lab = await visit(t, { path: "scorm.html#/lesson/latch", prepare });
  assert.equal(await mark(lab), "1 / 4");
  await lab.shows(".receipt", "marks are not sent");
  assert.deepEqual(await lab.violations(), []);
});
