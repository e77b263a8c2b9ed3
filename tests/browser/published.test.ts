import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { writeCourse } from "./guide.ts";
import { type Files, filesIn, flexplc, host, publish, scratch, unzip } from "./hosting.ts";
import { useClassroom, useSite } from "./lab.ts";
import { handIn, mark } from "./marking.ts";

const desk = scratch();
writeCourse(desk);
publish(desk, "course", "-o", "site");
const site = filesIn(join(desk, "site"));
const missed: string[] = [];
const visit = useSite(() => host("/~prof/plc%202/", site, missed));
const visitServed = useClassroom([join(desk, "course")]);

/** What `flexplc grade` makes of a hand-in, with the score written as in the page. */
function regraded(file: string, ...options: string[]) {
  writeFileSync(join(desk, "handed.flexplc"), file);
  const words = ["sorting-unit", "handed.flexplc", "--format", "json", ...options];
  const { status, stdout } = flexplc(desk, "grade", ...words);
  const [{ student, points, out_of, flags }] = JSON.parse(stdout).submissions;
  return { status, student, score: `${points} / ${out_of}`, flags };
}

test("on a published site a student fails, replays, mends, passes and hands in", async (t) => {
  const right = readFileSync("examples/sorting-unit.st", "utf8");
  const lab = await visit(t, { path: "#/lesson/sorting-unit", serviceWorkers: "allow" });
  await lab.write(right.replaceAll(/\bestop_ok\b/g, "TRUE"));
  const failing = await mark(lab);
  await lab.shows(".marking .outcome", "Not passed yet");
  const student = "Zoé Martin";
  const early = regraded(await handIn(lab, student), "--public");
  assert.deepEqual(early, { status: 1, student, score: failing, flags: [] });

  await lab.page.locator(".marking .rule.failed").getByRole("button", { name: "Replay" }).first().click();
  await lab.shows(".replaying", "Replaying");
  await lab.shows('[data-trace="estop_ok"]', "estop_ok0");
  await lab.shows('[data-trace="belt_main"]', "belt_main1");

  await lab.write(right);
  await lab.page.locator(".marking .stale").waitFor();
  await lab.press("Mark my program");
  await lab.shows(".marking .outcome", /^\s*Passed\s*$/);
  const score = await lab.page.locator(".marking .score").innerText();
  assert.notEqual(score, failing);
  assert.deepEqual(regraded(await handIn(lab, student)), { status: 0, student, score, flags: [] });

  // It takes over only if every published file has the hash that it expects.
  await lab.page.waitForFunction(() => navigator.serviceWorker.controller);
  assert.deepEqual(missed, []);
});

/** The longest lines of each instructor's file, among those that no student's file has too. */
function secrets(): string[] {
  const texts = ["lessons", "web/help", join(desk, "course")].flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" })
      .filter((path) => /\.\w+$/.test(path))
      .map((path) => ({ isSecret: /\binstructor\b/.test(path), text: readFileSync(join(root, path), "utf8") })),
  );
  const open = texts.flatMap(({ isSecret, text }) => (isSecret ? [] : text)).join("\n");
  const telling = (text: string) =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => line.length > 20 && !open.includes(line))
      .sort((one, other) => other.length - one.length)
      .slice(0, 3);
  return [...new Set(texts.flatMap(({ isSecret, text }) => (isSecret ? telling(text) : [])))];
}

function found(lines: string[], files: Files): string[] {
  const bytes = Buffer.concat([...files.values()]);
  return lines.filter((line) => bytes.includes(line) || bytes.includes(JSON.stringify(line).slice(1, -1)));
}

test("no byte that is published or served comes from an instructor's file", async (t) => {
  const lines = secrets();
  assert(lines.includes('title.en = "A frosty morning"'));
  // The search does see into both the WebAssembly and the JSON.
  const open = [readFileSync("lessons/sorting-unit/lesson.toml", "utf8"), 'title.en = "Two cars"'];

  publish(desk, "course", "--scorm", "-o", "course.zip");
  const { page } = await visitServed(t);
  const fetched = async (name: string) => Buffer.from(await (await fetch(new URL(name, page.url()))).arrayBuffer());
  const names = [...site.keys(), "revision", "car-park/instructor/reference.st"];
  const served = new Map(await Promise.all(names.map(async (name) => [name, await fetched(name)] as const)));

  for (const files of [site, unzip(join(desk, "course.zip")), served]) {
    assert.deepEqual(found([...open, ...lines], files), open);
  }
});

test("publishing again replaces the course, but never puts a site around the lessons", () => {
  cpSync(join(desk, "site"), join(desk, "again"), { recursive: true });
  publish(desk, "course", "-o", "again", "--only", "sorting-unit");
  const course = JSON.parse(readFileSync(join(desk, "again/course.json"), "utf8"));
  assert.deepEqual(course, { version: 1, files: {}, lessons: ["sorting-unit"] });

  for (const [cause, ...words] of [
    ["solutions would go online", "-o", "."],
    ["there is no lesson `lift`", "-o", "again", "--only", "lift"],
  ]) {
    const { status, stderr } = flexplc(desk, "publish", "course", ...words);
    assert(status === 2 && stderr.includes(cause!), stderr);
  }
});
