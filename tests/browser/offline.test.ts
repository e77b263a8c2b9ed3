// The service worker, on a plain file server that can go down and can change its site.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { type TestContext, test } from "node:test";
import { helpFiles } from "../../web/help/bundle.ts";
import { gather, type Site } from "../../web/release/site.ts";
import { stamp } from "../../web/release/stamp.ts";
import { Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();
const FOLDER = "/courses/plc/";
const PROGRAM = "PROGRAM p lamp_run := TRUE; END_PROGRAM";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const built = new Map([...(await gather()), ...helpFiles()]);

/** A release whose page, worker and on-demand file each tell its `name`. */
function release(name: string): Site {
  const signed = (file: string) => [file, Buffer.from(`self.edition="${name}";${Buffer.from(built.get(file)!)}`)] as const;
  return stamp(new Map([...built, signed("page.js"), signed("worker.js"), ["later.txt", Buffer.from(name)]]));
}

class Host {
  site = release("first");
  isDown = false;
  readonly #server = createServer((request, response) => {
    if (this.isDown) return void request.socket.destroy();
    const path = request.url!.split("?")[0]!;
    const name = path.slice(FOLDER.length) || "index.html";
    const contents = path.startsWith(FOLDER) ? this.site.get(name) : undefined;
    const headers = { "Content-Type": TYPES[extname(name)] ?? "text/plain", "Cache-Control": "no-store" };
    response.writeHead(contents ? 200 : 404, headers).end(contents);
  });

  async firstVisit(t: TestContext, serviceWorkers: "allow" | "block" = "allow"): Promise<Lab> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    t.after(() => this.#server.close().closeAllConnections());
    const { port } = this.#server.address() as AddressInfo;
    // Chromium looks for no new release until one of its pages has come to rest, or for a minute.
    await visit(t, { path: "icon.svg" });
    const lab = await visit(t, { path: `http://127.0.0.1:${port}${FOLDER}`, serviceWorkers });
    await lab.editor.waitFor();
    if (serviceWorkers === "allow") await lab.page.waitForFunction(() => navigator.serviceWorker.controller);
    return lab;
  }
}

async function editions({ page }: Lab): Promise<unknown[]> {
  const later = page.evaluate(async () => {
    const { search } = new URL(document.querySelector("script")!.src);
    return (await fetch(`later.txt${search}`)).text();
  });
  return Promise.all([page.evaluate("edition"), page.workers().at(-1)!.evaluate("edition"), later]);
}

async function crashWorker(lab: Lab): Promise<void> {
  await lab.page.workers().at(-1)!.evaluate("setTimeout(() => { throw new Error('trap'); })");
}

async function runOnAnotherWorker(lab: Lab): Promise<void> {
  await lab.run(PROGRAM);
  await lab.reads("lamp_run", 1);
  await crashWorker(lab);
  await lab.shows(".notice", "was restarted");
  await lab.reads("lamp_run", 0);
  await lab.run(PROGRAM);
  await lab.reads("lamp_run", 1);
}

test("after one visit, the lab works with no network", async (t) => {
  const host = new Host();
  const lab = await host.firstVisit(t);
  host.isDown = true;
  await lab.page.reload();
  await runOnAnotherWorker(lab);
  assert.deepEqual(await editions(lab), ["first", "first", "first"]);
  await lab.page.goto(new URL("index.html?from=moodle#/workbench", lab.page.url()).href);
  await lab.write("PROGRAM p VAR t : TIME; END_VAR t := 500; END_PROGRAM");
  await lab.press("Help on E303");
  await lab.shows("#help-title", "A number where a TIME belongs");
});

test("a teacher's changes show on reload, and are then kept for use offline", async (t) => {
  const host = new Host();
  const lab = await host.firstVisit(t);
  const course = JSON.parse(String(built.get("course.json")));
  course.files = {
    "mine/lesson.toml": `version = 1
      title = { en = "Added today" }
      statement = { en = "statement.en.md" }
      starter = { en = "starter.en.st" }`,
    "mine/statement.en.md": "Sort.",
    "mine/starter.en.st": PROGRAM,
  };
  host.site.set("course.json", Buffer.from(JSON.stringify(course)));
  for (host.isDown of [false, true]) {
    await lab.page.reload();
    await lab.shows(".statement select", "Added today");
  }
});

test("a new release is announced, and an open page keeps to its own until reloaded", async (t) => {
  const host = new Host();
  const old = await host.firstVisit(t);
  const other = new Lab(await old.page.context().newPage());
  await other.page.goto(old.page.url());
  await other.editor.waitFor();
  for (const name of ["second", "third", "fourth"]) {
    host.site = release(name);
    await other.page.evaluate(() => dispatchEvent(new Event("online")));
    await other.shows(".notice", "new version");
    await Promise.all([other.page.waitForEvent("load"), other.press("Reload")]);
    await other.editor.waitFor();
    assert.deepEqual(await editions(other), [name, name, name]);
    assert.equal(await other.page.locator(".notice").count(), 0);
  }
  // The first is still in use, and the one before the last is always spared.
  assert.equal((await old.page.evaluate(() => caches.keys())).length, 3);

  await old.shows(".notice", "new version");
  await runOnAnotherWorker(old);
  assert.deepEqual(await editions(old), ["first", "first", "first"]);
  host.isDown = true;
  await Promise.all([old.page.waitForEvent("load"), old.press("Reload")]);
  assert.equal(await old.text(), PROGRAM);
  assert.deepEqual(await editions(old), ["fourth", "fourth", "fourth"]);
});

test("a release that is only half on the server is not taken", async (t) => {
  const host = new Host();
  const lab = await host.firstVisit(t);
  host.site = release("second").set("worker.js", host.site.get("worker.js")!);
  const fate = await lab.page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing!;
    await new Promise((resolve) => (worker.onstatechange = resolve));
    return worker.state;
  });
  assert.equal(fate, "redundant");
  await lab.page.reload();
  await lab.editor.waitFor();
  assert.deepEqual(await editions(lab), ["first", "first", "first"]);
});

test("with no service worker, a page refuses the worker of another release", async (t) => {
  const host = new Host();
  const lab = await host.firstVisit(t, "block");
  host.site = release("second");
  await crashWorker(lab);
  await lab.shows("pre", "has been updated");
});
