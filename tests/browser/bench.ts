// Starts a virtual bench, and connects a page to its bridge as a student would.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { FLEXPLC, type Lab, PATIENCE } from "./lab.ts";

const ATTEMPTS = 5;

/** A test, or one attempt at it. */
export type Scope = Pick<TestContext, "after">;

type Watched = Pick<VirtualBench, "starved">;

export interface Bridge {
  address: string;
  code: string;
}

export class VirtualBench implements Bridge {
  private constructor(
    readonly address: string,
    readonly code: string,
    readonly close: () => void,
    /** Settles if the bridge's watchdog ever trips. */
    readonly starved: Promise<void>,
  ) {}

  /** A fresh sorting unit, until the test ends. */
  static async start(test: Scope, ...options: string[]): Promise<VirtualBench> {
    const command = ["serve", "--port", "0", "--virtual-bench", "sorting-unit", "--bench-port", "0", ...options];
    const server = spawn(FLEXPLC, command, { stdio: ["ignore", "pipe", "pipe"] });
    const starved = new Promise<void>((settle) =>
      createInterface(server.stderr).on("line", (line) => {
        if (line.startsWith("Safe: no valid outputs")) settle();
        if (!/^(Armed|Press Ctrl)/.test(line)) console.error(line);
      }),
    );
    const close = () => void server.kill();
    test.after(close);
    let address: string | undefined;
    for await (const line of createInterface(server.stdout)) {
      address ??= line.match(/ws:\S+/)?.[0];
      const code = line.match(/^Pairing code: (\d+)/)?.[1];
      if (address && code) return new VirtualBench(address, code, close, starved);
    }
    assert.fail("flexplc serve printed no bridge and no code");
  }

  /** A variable of the model that is wired to the emulated card's pins. */
  async read(name: string): Promise<number> {
    const answer = await fetch(new URL(`/model/${name}`, this.address.replace("ws:", "http:")));
    assert(answer.ok, `the model has no ${name}`);
    return Number(await answer.text());
  }

  async reaches(name: string, value: number): Promise<void> {
    const deadline = Date.now() + PATIENCE;
    while ((await this.read(name)) !== value) {
      assert(Date.now() < deadline, `${name} never became ${value}`);
      await sleep(20);
    }
  }
}

/** Switches to the bench and connects, in either language. */
export async function connect({ page }: Lab, { address, code }: Bridge): Promise<void> {
  await page.getByRole("button", { name: /^(Bench|Banc)$/ }).click();
  await page.getByLabel(/^Add?resse?$/).fill(address);
  await page.locator("input.code").fill(code);
  await page.keyboard.press("Enter");
}

export async function pair(lab: Lab, bridge: Bridge): Promise<void> {
  await connect(lab, bridge);
  await lab.page.locator(".disarm").waitFor();
}

/** Starts the shown program. */
export async function arm(lab: Lab): Promise<void> {
  await lab.page.locator(".bench-state .primary").click();
  await lab.page.locator(".outputs-armed").waitFor();
}

/** Drawing in software at full rate would take a whole core from the scans. */
export function drawSlowly(page: Page): Promise<unknown> {
  return page.addInitScript(() => {
    const request = requestAnimationFrame;
    const wait = setTimeout;
    window.requestAnimationFrame = (draw) => Number(wait(() => request(draw), 40));
  });
}

/** A busy computer can starve a browser for a quarter of a second, and the watchdog is then right
 * to trip. So `attempt` is begun again if that happens on a bench that it watches. The bridge is
 * asked rather than the page, since a starved page is slow to say so. */
export async function despiteStalls(attempt: (scope: Scope, watch: (bench: Watched) => void) => Promise<void>) {
  for (let left = ATTEMPTS; left > 0; left--) {
    const endings: (() => unknown)[] = [];
    const scope = { after: (ending: () => unknown) => void endings.push(ending) } as Scope;
    try {
      const isDone = await new Promise<boolean>((settle, fail) => {
        attempt(scope, ({ starved }) => void starved.then(() => settle(false))).then(() => settle(true), fail);
      });
      if (isDone) return;
    } finally {
      await Promise.all(endings.map((ending) => ending()));
    }
  }
  assert.fail("the watchdog tripped in every attempt");
}
