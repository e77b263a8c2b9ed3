// Follows docs/teaching.md, with no file or command that is not in it.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { pathToFileURL } from "node:url";
import { commands, files, solution, writeCourse } from "./guide.ts";
import { filesIn, flexplc, host, scratch } from "./hosting.ts";
import { useClassroom } from "./lab.ts";
import { handIn, mark } from "./marking.ts";

const desk = scratch();
writeCourse(desk);
const [, ...served] = commands.find(({ words }) => words[0] === "serve")!.words;
const visit = useClassroom(served.map((path) => join(desk, path)));

/** Two students work on the published site, and hand in. */
async function teach(t: TestContext): Promise<void> {
  const site = await host("/plc/", filesIn(join(desk, "site")));
  t.after(site.close);
  mkdirSync(join(desk, "submissions"));
  for (const [student, program] of [["Ada", "reference"], ["Bo <b>B</b>", "timed"]] as const) {
    const lab = await visit(t, { path: site.url });
    await lab.shows(".statement", "When a driver presses");
    await lab.write(solution(program));
    assert.equal(await mark(lab), "5 / 5");
    writeFileSync(join(desk, `submissions/${program}.flexplc`), await handIn(lab, student));
  }
}

test("the guide leads from an empty folder to a class report", async (t) => {
  for (const { words, shown } of commands.filter(({ words }) => words[0] !== "serve")) {
    if (words.includes("submissions")) await teach(t);
    const { status, stdout, stderr } = flexplc(desk, ...words);
    const someoneFails = words.includes("submissions") || shown.startsWith("failed");
    assert.equal(status, someoneFails ? 1 : 0, `${words.join(" ")}: ${stdout}${stderr}`);
    assert.equal(stdout.slice(0, shown.length), shown);
  }
  const rows = readFileSync(join(desk, "marks.csv"), "utf8").trim().split("\n").slice(1);
  assert.deepEqual(rows.map((row) => row.split(",").slice(0, 7).join(" ")), [
    "Ada  passed 5 5 100 5",
    "Bo <b>B</b>  failed 3 5 60 5",
  ]);

  const report = await visit(t, { path: pathToFileURL(join(desk, "report.html")).href });
  assert.match(await report.page.locator(".rules tbody tr").first().innerText(), /The arm falls/);
  assert.match(await report.page.locator("article").innerText(), /<b>B<\/b>.*A frosty morning/s);
  assert.deepEqual(await report.violations(), []);
});

test("the served page follows each file as it is saved", async (t) => {
  const save = (path: string, before = "", after = "") =>
    writeFileSync(join(desk, path), files.get(path)!.replace(before, after));
  t.after(() => writeCourse(desk));
  const lab = await visit(t, { path: "#/lesson/car-park", serviceWorkers: "allow" });
  await lab.write(solution("reference"));

  save("course/car-park/statement.md", "a driver", "a cyclist");
  await lab.shows(".statement", "When a cyclist presses");
  save("course/plants/barrier/model.st", "is_up :=", "is_upp :=");
  await lab.shows(".course-fault pre", /barrier.model\.st:9: .*is_upp/);
  save("course/plants/barrier/model.st");
  await lab.page.locator(".course-fault").waitFor({ state: "detached" });

  save("course/car-park/lesson.toml", "points = 1", "points = 6");
  save("course/car-park/statement.md", "a driver", "a bus");
  await lab.shows(".statement", "When a bus presses");
  assert.equal(await mark(lab), "10 / 10");
});
