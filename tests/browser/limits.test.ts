// The worst inputs, in the real worker and the real page, whose stacks no native test can stand for.

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();

function program(body: string, variables = ""): string {
  return `PROGRAM main VAR n : INT; a : BOOL; ${variables} END_VAR\n${body}\nEND_PROGRAM\n`;
}

function nest(open: string, core: string, close: string, depth: number): string {
  return open.repeat(depth) + core + close.repeat(depth);
}

function chain(count: number, link: (n: number) => string): string {
  return Array.from({ length: count }, (_, n) => link(n)).join("\n");
}

function constants(count: number, calls: number): string {
  const early = chain(count, (n) => `c${n} : INT := ${nest("ABS(", `c${n + 1}`, ")", calls)};`);
  return `VAR_GLOBAL CONSTANT ${early} c${count} : INT := 1; END_VAR ${program("n := c0;")}`;
}

const rising = (depth: number) => nest("a OR a XOR a AND a = n < n + n * BOOL_TO_INT(", "a", ")", depth);
const block = (n: number) =>
  `FUNCTION_BLOCK b${n} VAR inner : b${n + 1}; END_VAR
   INITIAL_STEP s: go(N); END_STEP ACTION go: inner(); END_ACTION END_FUNCTION_BLOCK`;

/** Each is close to a limit on depth. */
const DEEPEST = [
  program(`n := ${nest("ABS(", "n", ")", 85)}; a := ${rising(20)}; n := n${" + n".repeat(950)};`),
  program(nest("IF NOT a THEN ", "n := 1;", " END_IF;", 95)),
  constants(47, 0),
  constants(1, 80),
  `${chain(46, block)} FUNCTION_BLOCK b46 END_FUNCTION_BLOCK ${program("top();", "top : b0;")}`,
];

const TOO_DEEP = [
  program(`n := ${nest("(", "n", ")", 20_000)};`),
  program(`n := ${nest("(", "n", `${"+n".repeat(500)})`, 45)};`),
  program(`n := n${".x".repeat(950)};`),
  program(`a := ${rising(48)};`),
  constants(47, 80),
];

test("what is within a limit runs, what is past it is refused, and the worker lives", async (t) => {
  let workers = 0;
  const lab = await visit(t, { prepare: async (page) => page.on("worker", () => workers++) });
  for (const [index, deep] of DEEPEST.entries()) {
    await lab.open({ [`past${index}.st`]: TOO_DEEP[index]! });
    await lab.shows("button.project", `past${index}`);
    await lab.shows(".problems", "E122");
    await lab.open({ [`within${index}.st`]: deep });
    await lab.shows("button.project", `within${index}`);
    await lab.press("Run");
    await lab.shows(".mode", "Running");
    await lab.page.locator(".problems", { hasText: "E122" }).waitFor({ state: "hidden" });
  }

  await lab.open({ "laughs.xml": '<!DOCTYPE project [<!ENTITY a "b">]><project>&a;</project>' });
  await lab.shows(".notice", "DOCTYPE");
  const bomb = deflateSync(Buffer.alloc(20 << 20, " ")).toString("base64url");
  await lab.page.evaluate((link) => (location.hash += `?project=${link}`), `1.${bomb}z`);
  await lab.shows(".notice", "larger than a link may hold");
  assert.equal(workers, 1);
});

test("the text outlasts a paste that is too large, and a worker that crashes", async (t) => {
  const text = "PROGRAM p lamp_run := TRUE; END_PROGRAM";
  const lab = await visit(t);
  await lab.run(text);
  await lab.editor.evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "x".repeat(9 << 20));
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await lab.shows(".notice", "at most 8 MB");

  await lab.editor.press("End");
  await lab.page.keyboard.insertText(" // never run");
  await lab.page.workers()[0]!.evaluate("setTimeout(() => { throw new Error('trap'); })");
  await lab.shows(".notice", "was restarted");
  assert.equal(await lab.text(), `${text} // never run`);
  await lab.editor.press("ControlOrMeta+z");
  assert.doesNotMatch(await lab.text(), /never run/);
  await lab.editor.press("ControlOrMeta+y");
  await lab.page.reload();
  await lab.shows(".cm-line", `${text} // never run`);
});
