import assert from "node:assert/strict";
import { test } from "node:test";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();

for (const [colorScheme, locale] of [["light", "en"], ["dark", "fr"]] as const) {
  test(`axe-core finds nothing, ${colorScheme} and in ${locale}`, async (t) => {
    const lab = await visit(t, { colorScheme, locale });
    await lab.page.locator(".try").click();
    await lab.page.locator(".steps li").first().waitFor();
    assert.deepEqual(await lab.violations(), []);

    await lab.page.locator("[data-signal=arm_lower] select").selectOption("1");
    await lab.page.locator("[data-signal=arm_raise] select").selectOption("1");
    await lab.write("PROGRAM p VAR n : INT := 16#F; END_VAR lamp_rum := %IX0.0; END_PROGRAM");
    await lab.page.locator(".damage p").waitFor();
    await lab.page.locator(".problems li").first().waitFor();
    assert.deepEqual(await lab.violations(), []);
  });
}

test("everything fits a small laptop's window, in the longer language", async (t) => {
  const lab = await visit(t, { locale: "fr", viewport: { width: 1366, height: 625 } });
  await lab.press("Lancer l’exemple");
  await lab.shows(".clock", "cycle");
  const overflowing = await lab.page.evaluate(() =>
    [...document.querySelectorAll("html, .pane-bar, .display, .signals ul, .signals code")]
      .filter((box) => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight + 1)
      .map((box) => box.className || box.tagName),
  );
  assert.deepEqual(overflowing, []);
});

test("the keyboard comments, runs, and can leave the editor", async (t) => {
  const lab = await visit(t);
  const { keyboard } = lab.page;
  await lab.write("PROGRAM p lamp_run := TRUE; END_PROGRAM\nnonsense");
  await keyboard.press("ControlOrMeta+/");
  await lab.shows(".token-comment", "// nonsense");
  await keyboard.press("ControlOrMeta+Enter");
  await lab.reads("lamp_run", 1);
  await keyboard.press("Escape");
  await keyboard.press("Tab");
  assert.equal(await lab.page.locator(".seed input:focus").count(), 1);
});

test("axe-core finds nothing on the workbench", async (t) => {
  const lab = await visit(t, { path: "#/workbench" });
  await lab.press("Run");
  await lab.page.locator('[data-variable="lamp"] button').click();
  await lab.press("Force");
  await lab.lights("lamp", 1);
  assert.deepEqual(await lab.violations(), []);
});
