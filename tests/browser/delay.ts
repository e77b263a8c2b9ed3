// Measures the delay from an input pin to an output pin with the real page at a 10 ms scan. A plain
// file stands in for the card's registers, so that this script can be the machine. The sorting
// model's bench file is used without its debounce, and then with it.

import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { arm, pair } from "./bench.ts";
import { startBridge } from "./bridge.ts";
import { serve, skipTour } from "./lab.ts";
import { summary } from "./percentiles.ts";
import { launchUnobserved } from "./unobserved.ts";

const SAMPLES = 1000;
const SETTLING_MILLISECONDS = 8000;
const CARD = "0000:03:00.0";
const [PORT_A, PORT_B] = [0xc0, 0xc4];

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function delay(registers: number, edge: number): number {
  // Edges fall evenly over a scan.
  pause(((edge * 37) % 100) / 10);
  const [level, start, output] = [edge % 2, performance.now(), new Uint8Array(1)];
  // The sorting model's inputs are active low.
  writeSync(registers, Uint8Array.of(1 - level), 0, 1, PORT_A);
  while (readSync(registers, output, 0, 1, PORT_B) && output[0] !== level) {
    assert(performance.now() - start < 2000, "the output does not follow; the watchdog may have tripped");
    pause(0.1);
  }
  return performance.now() - start;
}

async function measure(url: string, root: string, debounce: number): Promise<void> {
  const folder = join(root, "sys/bus/pci/devices", CARD);
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries({ vendor: "0xe159", device: "0x0001", resource0: "\0".repeat(256) })) {
    writeFileSync(join(folder, name), contents);
  }
  const [bench, wiring] = [join(root, "bench.toml"), readFileSync("examples/benches/sorting-unit.toml", "utf8")];
  writeFileSync(bench, wiring.replace(/^debounce_ms = .*/m, `debounce_ms = ${debounce}`));
  const bridge = await startBridge("--driver", "pci8255", "--device", CARD, "--system-root", root, "--bench", bench);
  const browser = await launchUnobserved(join(root, `profile-${debounce}`));
  try {
    await browser.work(async (lab) => {
      await lab.page.addInitScript(skipTour);
      await lab.page.goto(url);
      await pair(lab, bridge);
      await lab.write("PROGRAM p belt_main := box_present; END_PROGRAM");
      // The browser is still compiling the page, and the page fetches the rest of the lab.
      await lab.page.waitForTimeout(SETTLING_MILLISECONDS);
      await arm(lab);
    });
    pause(3000);
    const registers = openSync(join(folder, "resource0"), "r+");
    const times = Array.from({ length: SAMPLES }, (_, edge) => delay(registers, edge));
    console.log(`Input to output, with a debounce of ${debounce} ms: ${summary(times, 99)}`);
    const shown = await browser.work((lab) => lab.page.locator(".round-trip").innerText());
    console.log(`Round trip, as the page shows it: ${shown}`);
  } finally {
    await browser.close();
    bridge.close();
  }
}

const [site, root] = [await serve(), mkdtempSync(join(tmpdir(), "flexplc-"))];
try {
  for (const debounce of [0, 4]) await measure(site.url, root, debounce);
} finally {
  site.close();
  rmSync(root, { recursive: true, maxRetries: 5 });
}
