import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();

test("an operator follows a pump's failure, acknowledges it and takes over a loop", async (t) => {
  const lab = await visit(t, { path: "#/lesson/boiler-cascade" });
  const { page } = lab;
  await lab.run(readFileSync("lessons/boiler-cascade/instructor/reference.st", "utf8"));
  await lab.setSpeed(10);
  await lab.press("Heating");
  await page.locator('[data-object="pump_1"] .tag').first().click();
  await lab.shows(".faceplate .identity", /pump_1\s*On/);

  await page.locator("select.faults").selectOption({ label: "pump_1 does not respond" });
  await lab.shows(".faceplate .identity", "Fault");
  await lab.reads("flame_2", 1);
  assert.deepEqual(await lab.violations(), []);
  await page.locator("select.faults").selectOption("");
  await lab.press("Acknowledge");
  await lab.reads("flame_1", 1);

  await lab.press("Manual");
  await lab.shows(".objects button", /boiler_1.*Manual/);
  await lab.press("Off");
  await lab.reads("pump_1", 0);
  await lab.shows(".objects button", /burner_1.*Interlocked/);
  await lab.press("Auto");

  await page.locator('[data-object="flow_loop"]').click();
  await lab.shows(".faceplate .identity", /flow_loop\s*Auto/);
  await lab.press("Manual");
  const output = page.getByRole("textbox", { name: "Output in manual" });
  await output.fill("25,0");
  await output.press("Enter");
  await lab.reads("modulation", 8192);
  assert.deepEqual(await lab.violations(), []);
  await output.press("Escape");
  await page.locator("button.supervise:focus[aria-expanded=false]").waitFor();
});

test("the library can be read, and its template has faceplates with no plant", async (t) => {
  const lab = await visit(t, { path: "#/lesson/workbench" });
  await lab.choose("Building automation");
  await lab.shows(".library pre", "FUNCTION_BLOCK Actuator");
  assert.deepEqual(await lab.violations(), []);
  await lab.press("New project from the template");
  await lab.shows(".cm-line", "import building_automation");
  await lab.press("Run", "Supervision");
  await lab.page.locator(".objects button", { hasText: "pump" }).click();
  await lab.press("Manual");
  await lab.shows(".faceplate li.set", /\.4\s*Manual/);
  await lab.shows(".objects button", /circuit.*Manual/);
  await lab.press("On");
  await lab.lights("out_pump", 1);
});
