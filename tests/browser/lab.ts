// Starts `flexplc serve` and Chromium, and works the page as a student would.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { after, before, type TestContext } from "node:test";
import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import webdriver from "./webdriver.json";

/** Only a failing test ever waits this long; it leaves room for a very busy machine. */
export const PATIENCE = Number(process.env.PATIENCE ?? 90_000);
export const FLEXPLC = process.env.FLEXPLC ?? "target/release/flexplc";

export interface Classroom {
  url: string;
  newPage(options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

export function skipTour(): void {
  try {
    localStorage.setItem("flexplc.tour.1", "seen");
  } catch {
    // Where storage is blocked, the tour is not shown.
  }
}

/** Has the page fetch at once what it would put off for `SETTLING_MILLISECONDS`. */
function settleAtOnce(): void {
  const wait = setTimeout;
  const hurried = (act: () => void, delay?: number, ...given: []) => wait(act, delay === 5000 ? 0 : delay, ...given);
  Object.assign(window, { setTimeout: hurried });
}

/** A server of the lab, on loopback. */
export interface Site {
  url: string;
  close(): void;
}

export async function serve(lessons: string[] = []): Promise<Site> {
  const server = spawn(FLEXPLC, ["serve", ...lessons, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  let url: string | undefined;
  for await (const line of createInterface(server.stdout)) {
    url = line.match(/http:\S+/)?.[0];
    if (url) break;
  }
  assert(url, "flexplc serve printed no URL");
  return { url, close: () => server.kill() };
}

export async function openClassroom(lessons: string[] = []): Promise<Classroom> {
  return attend(await serve(lessons));
}

async function attend(site: Site): Promise<Classroom> {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: webdriver["goog:chromeOptions"].args,
    chromiumSandbox: process.getuid?.() !== 0,
  });
  return {
    url: site.url,
    async newPage(options) {
      const viewport = { width: 1366, height: 768 };
      // Caching the whole site anew would slow every test.
      const defaults = { viewport, locale: "en-GB", serviceWorkers: "block" } as const;
      const context = await browser.newContext({ ...defaults, ...options });
      context.setDefaultTimeout(PATIENCE);
      await context.addInitScript(skipTour);
      return context.newPage();
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}

interface Visit extends BrowserContextOptions {
  /** From the classroom's address, or a whole address. */
  path?: string;
  prepare?: (page: Page) => Promise<unknown>;
  /** What the page may log without failing the test. */
  expectedErrors?: RegExp;
  /** Otherwise the views that a test works are fetched before it needs them. */
  isUnhurried?: boolean;
}

/** Shares one classroom among a file's tests. Each visit has its own storage, and fails its test
 * if the page throws or logs an error. */
export function useClassroom(lessons: string[] = []) {
  return useSite(() => serve(lessons));
}

/** The same, with a server of the test's own. */
export function useSite(start: () => Promise<Site>) {
  let classroom: Classroom;
  before(async () => {
    classroom = await attend(await start());
  });
  after(() => classroom.close());
  return async (test: Pick<TestContext, "after">, { path = "", prepare, expectedErrors, isUnhurried, ...options }: Visit = {}) => {
    const page = await classroom.newPage(options);
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      const isFailedFetch = /^(Failed to load resource|WebSocket connection to)/.test(message.text());
      if (message.type() === "error" && !isFailedFetch) errors.push(message.text());
    });
    test.after(async () => {
      // A route may still be fetching one of the page's later downloads.
      await page.context().unrouteAll({ behavior: "ignoreErrors" });
      await page.context().close();
      assert.deepEqual(errors.filter((error) => !expectedErrors?.test(error)), []);
    });
    if (!isUnhurried) await page.addInitScript(settleAtOnce);
    await prepare?.(page);
    await page.goto(new URL(path, classroom.url).href);
    return new Lab(page);
  };
}

export class Lab {
  constructor(readonly page: Page) {}

  get editor(): Locator {
    return this.page.locator(".cm-content");
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(...names: string[]): Promise<void> {
    for (const name of names) await this.button(name).click();
  }

  /** Waits until an element that matches `selector` holds `text`. */
  async shows(selector: string, text: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  async reads(signal: string, value: number): Promise<void> {
    await this.shows(`[data-signal="${signal}"] .value`, new RegExp(`^${value}$`));
  }

  /** Waits until the program's variable `name` shows `value`. */
  async holds(name: string, value: string): Promise<void> {
    await this.shows(`[data-variable="${name}"] .value`, new RegExp(`^${value}$`));
  }

  /** Waits until an output of the I/O panel, whichever program it is in, shows `value`. */
  async lights(name: string, value: number): Promise<void> {
    await this.shows(`[data-terminal$="${name}"] .value`, new RegExp(`^${value}$`));
  }

  /** Throws switches of the I/O panel, waiting for the PLC to have each. */
  async flip(...names: string[]): Promise<void> {
    for (const name of names) {
      const lever = this.page.getByRole("switch", { name: new RegExp(`(^|\\.)${name}$`) });
      const checked = !(await lever.isChecked());
      await lever.click();
      await lever.and(this.page.getByRole("switch", { checked })).waitFor();
    }
  }

  async download(button: Locator): Promise<string> {
    const started = this.page.waitForEvent("download");
    await button.click();
    return readFileSync(await (await started).path(), "utf8");
  }

  /** Shows the file as text, if it is shown otherwise. */
  async showCode(): Promise<void> {
    await this.editor.waitFor({ state: "attached" });
    if (await this.editor.isHidden()) await this.press("Code");
  }

  /** The shown file, which must be short enough for the editor to lay it all out. */
  async text(): Promise<string> {
    await this.showCode();
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  /** Opens the project menu, and gives one of its entries. */
  async menu(entry: string): Promise<Locator> {
    await this.page.locator("button.project").click();
    return this.page.getByRole("dialog").getByRole("button", { name: entry, exact: true });
  }

  /** Chooses a project, or another entry of the project menu. */
  async choose(entry: string): Promise<void> {
    await (await this.menu(entry)).click();
  }

  async projects(): Promise<string[]> {
    await (await this.menu("New project")).waitFor();
    const names = await this.page.locator(".choices button").allInnerTexts();
    await this.page.keyboard.press("Escape");
    return names;
  }

  /** Adds a file, with the choices of the dialog that these labels name. */
  async addFile(name: string, ...choices: string[]): Promise<void> {
    await this.press("New file");
    const dialog = this.page.getByRole("dialog");
    await dialog.getByLabel("Name", { exact: true }).fill(name);
    for (const choice of choices) await dialog.getByLabel(choice).check();
    await this.press("Create");
  }

  /** Presses a button that asks for files, and gives it these, by name. */
  async open(files: Record<string, string | Buffer>, button = "Open"): Promise<void> {
    const asked = this.page.waitForEvent("filechooser");
    await this.press(button);
    const chosen = Object.entries(files).map(([name, contents]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(contents),
    }));
    await (await asked).setFiles(chosen);
  }

  /** What axe-core finds wrong with the page as it is. */
  async violations(): Promise<string[]> {
    if (await this.page.evaluate("!window.axe")) await this.page.evaluate(axe.source);
    // Every rule is run all the same. Describing each element that passes would take as long again.
    const run = "axe.run({ resultTypes: ['violations'] }).then((results) => results.violations)";
    return (await this.page.evaluate<axe.Result[]>(run)).flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
  }

  async write(text: string): Promise<void> {
    await this.showCode();
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async run(text: string): Promise<void> {
    await this.write(text);
    await this.press("Run");
    await this.shows(".mode", "Running");
  }

  async setSpeed(speed: number): Promise<void> {
    await this.page.locator(".run-controls select").selectOption(String(speed));
  }

  async scan(): Promise<number> {
    return Number((await this.page.locator(".clock").innerText()).match(/\d+/)?.[0]);
  }

  /** Lets the page draw `count` frames. */
  async frames(count: number): Promise<void> {
    for (let frame = 0; frame < count; frame++) {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
    }
  }
}
