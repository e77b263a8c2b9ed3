// A Chromium that can be left to itself. While Playwright is attached, the browser reports every
// WebSocket frame to it, which costs more than the frame does and which no student's browser pays.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { Lab } from "./lab.ts";
import webdriver from "./webdriver.json";

export interface Unobserved {
  /** Attaches to the only page for as long as `act` takes. */
  work<T>(act: (lab: Lab) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

export async function launchUnobserved(profile: string): Promise<Unobserved> {
  const flags = [
    ...webdriver["goog:chromeOptions"].args,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ...["--headless", "--lang=en-GB", "--window-size=1366,768", "--remote-debugging-port=0"],
    `--user-data-dir=${profile}`,
  ];
  const browser = spawn(process.env.CHROMIUM ?? "chromium", [...flags, "about:blank"], { stdio: ["ignore", "ignore", "pipe"] });
  let address: string | undefined;
  for await (const line of createInterface(browser.stderr)) {
    address = line.match(/^DevTools listening on (\S+)/)?.[1];
    if (address) break;
  }
  assert(address, "Chromium printed no address");
  browser.stderr.resume();
  return {
    async work(act) {
      const connection = await chromium.connectOverCDP(address);
      try {
        return await act(new Lab(connection.contexts()[0]!.pages()[0]!));
      } finally {
        await connection.close();
      }
    },
    async close() {
      // A signal would reach only the script that a system may wrap Chromium in.
      const session = await (await chromium.connectOverCDP(address)).newBrowserCDPSession();
      session.send("Browser.close").catch(() => {});
      await once(browser, "exit");
    },
  };
}
