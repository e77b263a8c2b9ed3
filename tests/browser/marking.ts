// Marks a program and hands it in, as a student would.

import type { Lab } from "./lab.ts";

/** Gives the score, as "7 / 10". */
export async function mark(lab: Lab): Promise<string> {
  await lab.press("Mark my program");
  return lab.page.locator(".marking .score").innerText();
}

/** Gives the text of the file. With no `name`, the one that the dialog offers is kept. */
export async function handIn(lab: Lab, name?: string): Promise<string> {
  await lab.press("Hand in");
  if (name !== undefined) await lab.page.getByLabel("Your name").fill(name);
  return lab.download(lab.page.getByRole("dialog").getByRole("button", { name: "Download" }));
}
