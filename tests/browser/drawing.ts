// Works the graphical editors as a student would.

import type { Locator } from "playwright-core";
import type { Lab } from "./lab.ts";

export class Drawing {
  constructor(readonly lab: Lab) {}

  /** Starts a project of one empty file in a language: LD, FBD or SFC. */
  static async start(lab: Lab, language: string): Promise<Drawing> {
    await lab.choose("New project");
    await lab.page.getByRole("dialog").getByLabel(`(${language}`).check();
    await lab.press("Create");
    await lab.shows(".summary", /\w/);
    return new Drawing(lab);
  }

  /** Runs a text, and shows it drawn. */
  static async of(lab: Lab, text: string): Promise<Drawing> {
    await lab.run(text);
    await lab.press("Drawing");
    return new Drawing(lab);
  }

  /** The first part with this role, and this text or pin. */
  part(role: string, name?: string): Locator {
    const named = name === undefined ? "" : `:is([data-text="${name}"], [data-pin="${name}"])`;
    return this.lab.page.locator(`.sheet .part[data-role="${role}"]${named}`).first();
  }

  get field(): Locator {
    return this.lab.page.locator(".sheet input");
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.lab.page.keyboard.press(key);
  }

  /** Types in the open name field, and accepts that or declares it, as in "BOOL input". */
  async name(text: string, declared?: string): Promise<void> {
    await this.field.waitFor();
    await this.lab.page.keyboard.type(text);
    if (declared) await this.lab.page.getByRole("option", { name: declared }).click();
    else await this.keys("Enter");
  }

  /** Waits until this many of the things that `selector` picks are on. */
  async lit(selector: string, count: number): Promise<void> {
    const all = `.sheet ${selector}[data-level="TRUE"]`;
    await this.lab.page.waitForFunction(
      ([all, count]) => document.querySelectorAll(all).length === count,
      [all, count] as const,
    );
  }
}
