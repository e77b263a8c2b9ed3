import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import type { Frame, Page } from "playwright-core";
import { solution, writeCourse } from "./guide.ts";
import { host, publish, scratch, unzip } from "./hosting.ts";
import { useSite } from "./lab.ts";

const desk = scratch();
writeCourse(desk);
publish(desk, "course/car-park", "--scorm", "-o", "./");
const contents = unzip(join(desk, "car-park.zip"));

/** An LMS's player, with the package unpacked in a folder below it. */
const visit = useSite(() =>
  host(
    "/lms/",
    new Map([
      ["index.html", Buffer.from('<!doctype html><title>LMS</title><script src="scorm12.js"></script><body>')],
      ["scorm12.js", readFileSync("node_modules/scorm-again/dist/scorm12.js")],
      ...[...contents].map(([name, bytes]) => [`content/7/${name}`, bytes] as const),
    ]),
  ),
);

/** What an LMS keeps of a student between visits. */
interface Kept {
  suspend_data?: string;
  core: Record<string, unknown>;
}

interface Runtime {
  cmi: { toJSON(): Kept };
  lastErrorCode: string;
  loadFromJSON(cmi: Kept, path: string): void;
  isTerminated(): boolean;
}

declare const window: Window & {
  Scorm12API: new (settings: object) => Runtime;
  API: Runtime;
  refusals: string[];
};

/** Starts the runtime, and launches the package as its manifest says. */
async function launch(t: TestContext, kept: Kept): Promise<[Page, Frame]> {
  const { page } = await visit(t);
  const manifest = contents.get("imsmanifest.xml")!.toString();
  await page.evaluate(
    async ([manifest, kept]) => {
      window.refusals = [];
      const onLogMessage = (_: unknown, message: string) => window.refusals.push(message);
      window.API = new window.Scorm12API({ logLevel: "ERROR", onLogMessage });
      window.API.loadFromJSON(kept, "cmi");

      const xml = new DOMParser().parseFromString(manifest, "application/xml");
      const id = xml.querySelector("item")?.getAttribute("identifierref");
      const frame = document.createElement("iframe");
      frame.src = `content/7/${xml.querySelector(`resource[identifier="${id}"]`)?.getAttribute("href")}`;
      frame.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%; border: 0";
      await new Promise((loaded) => (document.body.appendChild(frame).onload = loaded));
    },
    [manifest, kept] as const,
  );
  return [page, page.frames()[1]!];
}

const stored = (page: Page) => page.evaluate(() => JSON.parse(JSON.stringify(window.API.cmi)) as Kept);

async function marks(lab: Frame, program: string, score: string): Promise<void> {
  await lab.locator(".cm-content").press("ControlOrMeta+a");
  await lab.page().keyboard.insertText(program);
  await lab.getByRole("button", { name: "Mark my program" }).click();
  await lab.locator(".marking .score", { hasText: score }).waitFor();
}

/** Closes the activity as a player does, and gives what the LMS then keeps. */
async function leave(page: Page, lab: Frame): Promise<Kept> {
  await lab.goto("about:blank");
  await page.waitForFunction(() => window.API.isTerminated());
  assert.deepEqual(await page.evaluate(() => window.refusals), []);
  return stored(page);
}

test("the package reports its score and status, and resumes on another computer", async (t) => {
  const student = { student_id: "s17", student_name: "Martin, Zoé" };
  const hasty = solution("reference").replace("T#3s", "T#1s");
  let [page, lab] = await launch(t, { core: { ...student, entry: "ab-initio" } });
  await marks(lab, hasty, "3 / 5");
  const { core, suspend_data } = await leave(page, lab);
  assert.deepEqual(core.score, { raw: "60", min: "0", max: "100" });
  assert.deepEqual([core.lesson_status, core.exit], ["incomplete", "suspend"]);
  assert(suspend_data && suspend_data.length <= 4096);

  // A new visit has none of the first one's storage, so all that comes back is from the LMS.
  const { score, lesson_status, lesson_location } = core;
  const resumed = { ...student, entry: "resume", score, lesson_status, lesson_location };
  [page, lab] = await launch(t, { core: resumed, suspend_data });
  await lab.locator(".cm-content", { hasText: "T#1s" }).waitFor();
  await marks(lab, "PROGRAM idle END_PROGRAM", "0 / 5");
  assert.deepEqual((await stored(page)).core.score, score);

  await marks(lab, solution("reference"), "5 / 5");
  const last = await leave(page, lab);
  assert.deepEqual([last.core.score, last.core.lesson_status], [{ raw: "100", min: "0", max: "100" }, "passed"]);
});
