import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { type Lab, useClassroom } from "./lab.ts";

const visit = useClassroom();

const isAt = (lab: Lab, title: string | RegExp) => lab.shows("#help-title", title);

/** Undoes the classroom's skipping of the tour, so that only the page can say it was seen. */
const asNewcomer = (page: Page) =>
  page.addInitScript(() => {
    const key = "flexplc.tour.1";
    if (!sessionStorage.getItem(key)) localStorage.removeItem(key);
    addEventListener("pagehide", () => sessionStorage.setItem(key, localStorage.getItem(key) ?? ""));
  });

test("a problem's code opens its topic beside the program, in either language", async (t) => {
  const lab = await visit(t);
  await lab.write("PROGRAM p VAR t : TIME; END_VAR t := 500; END_PROGRAM");
  await lab.press("Help on E303");
  await isAt(lab, "A number where a TIME belongs");
  assert.deepEqual(await lab.page.locator(".help-page pre").allInnerTexts(), ["span := 500;", "span := T#500ms;"]);
  const isBeside = async () => {
    const program = await lab.page.locator(".program").boundingBox();
    const help = await lab.page.locator(".help-panel").boundingBox();
    return program && help && program.x + program.width <= help.x + 1;
  };
  assert(await isBeside());
  await lab.press("Widen the program");
  assert(await isBeside());

  await lab.press("FR Français");
  await isAt(lab, "Un nombre à la place d’une durée");
  await lab.shows(".help-page blockquote", "il faut ici une durée");
});

test("F1 explains the word at the cursor, and Escape goes back to it", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  await lab.write("PROGRAM p VAR delay : TON; END_VAR delay");
  await keyboard.press("F1");
  await isAt(lab, "On-delay timer");
  const waves = await lab.page.locator(".help-page .waves").getAttribute("aria-label");
  assert.match(waves ?? "", /^IN: 0 1 1 1 1 1 1 0 .* Q: 0 0 0 0 1 1 1 0 .* ET: 0 0 1 2 3 3 3 0/);
  await keyboard.press("Escape");
  await keyboard.insertText("(); x := INT_TO_REAL");
  await keyboard.press("F1");
  await isAt(lab, "Conversions");
  await keyboard.press("Escape");
  await keyboard.insertText("(1); RUNG [unheard_of");
  await keyboard.press("F1");
  await isAt(lab, "Ladder");
  await lab.shows(".help-page svg", "motor");
});

test("the help is searched, and its links are followed there and back", async (t) => {
  const lab = await visit(t, { locale: "fr" });
  await lab.press("Aide");
  await isAt(lab, "Sommaire");
  const search = lab.page.getByRole("searchbox", { name: "Chercher dans l’aide" });
  await search.fill("<b>zzz");
  await isAt(lab, "Aucun sujet");
  await search.fill("arret prioritaire");
  await search.press("Enter");
  await isAt(lab, "Bascule à arrêt prioritaire");
  await lab.press("SR");
  await isAt(lab, "Bascule à marche prioritaire");
  await lab.press("Sujet précédent");
  await isAt(lab, "Bascule à arrêt prioritaire");
});

test("the page asks for the help only when it is opened, and says if it does not come", async (t) => {
  let [requests, isDown] = [0, true];
  const prepare = (page: Page) =>
    page.route("**/help-*.json*", (route) => (requests++, isDown ? route.abort() : route.continue()));
  const lab = await visit(t, { prepare, serviceWorkers: "block" });
  await lab.shows(".summary", "No problems");
  assert.equal(requests, 0);
  await lab.press("Help");
  await isAt(lab, "could not be fetched");
  isDown = false;
  await lab.press("Try again");
  await isAt(lab, "Contents");
});

test("the tour comes once, goes by keyboard, and is replayed from the help", async (t) => {
  const lab = await visit(t, { prepare: asNewcomer });
  const tour = lab.page.getByRole("dialog", { name: "Tour of the lab" });
  await tour.locator(":focus").waitFor();
  for (let stop = 1; stop <= 6; stop++) {
    await lab.shows(".tour", `${stop} / 6`);
    await lab.page.keyboard.press("Enter");
  }
  await tour.waitFor({ state: "detached" });

  await lab.page.reload();
  await lab.shows(".summary", "No problems");
  await lab.frames(2);
  assert.equal(await tour.count(), 0);

  await lab.page.locator(".machine").evaluate((pane) => pane.setAttribute("hidden", ""));
  await lab.press("Help", "Using the lab", "Take the tour");
  await lab.shows(".tour", "1 / 5");
  await lab.press("Run");
  await lab.shows(".mode", "Running");
  await lab.press("Skip the tour");
  await tour.waitFor({ state: "detached" });
});

for (const [colorScheme, locale] of [["light", "en"], ["dark", "fr"]] as const) {
  test(`axe-core finds nothing in the tour or the help, ${colorScheme} and in ${locale}`, async (t) => {
    const lab = await visit(t, { colorScheme, locale, prepare: asNewcomer });
    await lab.page.locator(".tour :focus").waitFor();
    assert.deepEqual(await lab.violations(), []);
    await lab.page.keyboard.press("F1");
    await lab.page.locator(".help-page summary").first().waitFor();
    assert.deepEqual(await lab.violations(), []);
    for (const topic of ["CTU", "W804", "sfc"]) {
      await lab.page.locator(".help-panel input").fill(topic);
      await lab.page.locator(`.help-page [data-topic="${topic}"]`).click();
      await lab.page.locator(".help-page pre").first().waitFor();
      assert.deepEqual(await lab.violations(), []);
    }
  });
}
