// Takes the README's picture: the example at work, with a large box in mid-air.

import { Lab, openClassroom } from "./lab.ts";

const classroom = await openClassroom();
try {
  const page = await classroom.newPage();
  const lab = new Lab(page);
  // Unlike a locator, this looks at every frame, and so cannot miss a short step.
  const firstStepIs = (step: RegExp) =>
    page.waitForFunction((it) => it.test(document.querySelector(".steps li")?.textContent ?? ""), step);
  await page.goto(classroom.url);
  await lab.press("Run the example");
  await lab.shows(".mode", "Running");
  await lab.setSpeed(5);
  await lab.press("Start");
  await lab.shows("#large-sorted", "2");
  await firstStepIs(/^take/);
  await lab.setSpeed(0.25);
  await firstStepIs(/^swing0\.2/);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/lab.png" });
} finally {
  await classroom.close();
}
