// The time that a program's scan takes in the worker, against `flexplc run`.
//
// A browser's clock cannot time a microsecond. So the program becomes a block, which one scan calls
// as many times as fill about 2 ms natively.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { type Classroom, FLEXPLC, Lab } from "../lab.ts";

const NATIVE_MILLISECONDS = 2;

function repeated(program: string, calls: number): string {
  return `${program.replace(/^PROGRAM \w+/m, "FUNCTION_BLOCK work").replace(/^END_PROGRAM/m, "END_FUNCTION_BLOCK")}
PROGRAM main VAR it : work; call : DINT; END_VAR FOR call := 1 TO ${calls} DO it(); END_FOR; END_PROGRAM`;
}

/** In milliseconds, without the time to compile. */
function scanNatively(text: string, scans: number): number {
  const folder = mkdtempSync(join(tmpdir(), "flexplc-"));
  const file = join(folder, "main.st");
  writeFileSync(file, text);
  const [idle, busy] = [1, 1 + scans].map((count) => {
    const began = performance.now();
    execFileSync(FLEXPLC, ["run", file, "--scans", String(count), "--watch", "call", "--last"]);
    return performance.now() - began;
  });
  rmSync(folder, { recursive: true });
  return (busy! - idle!) / scans;
}

export async function scans({ newPage, url }: Classroom, path: string): Promise<void> {
  const program = readFileSync(path, "utf8");
  const calls = Math.ceil((100 * NATIVE_MILLISECONDS) / scanNatively(repeated(program, 100), 2000));
  const text = repeated(program, calls);
  const native = scanNatively(text, 1000);

  const lab = new Lab(await newPage());
  await lab.page.goto(`${url}#/workbench`);
  await lab.open({ "main.st": text });
  await lab.shows(".cm-content", "FUNCTION_BLOCK work");
  // The first run has the browser optimise the engine.
  for (const milliseconds of [2000, 4000]) {
    await lab.press("Run");
    await lab.page.waitForTimeout(milliseconds);
  }
  const mean = (await lab.page.locator(".scan-time").innerText()).match(/mean ([\d.]+)\sms/)?.[1];
  assert(mean, "the page shows no mean scan time");
  const ratio = (Number(mean) / native).toFixed(1);
  console.log(`${basename(path)}, ${calls} times a scan: ${mean} ms against ${native.toFixed(2)} natively, or ${ratio} times`);
  await lab.page.context().close();
}
