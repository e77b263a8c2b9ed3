// What the lab downloads, and when.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page, Response } from "playwright-core";
import { useClassroom } from "./lab.ts";

const visit = useClassroom();
const BUDGET = 1_500_000;
const ANNEXES = "**/*-annex.wasm*";

test("the first plant runs on a small download, and the rest waits for the connection", async (t) => {
  const responses: Response[] = [];
  const prepare = async (page: Page) => {
    page.context().on("response", (response) => responses.push(response));
    await page.context().route(ANNEXES, (route) => route.abort());
  };
  const lab = await visit(t, { prepare, expectedErrors: /Failed to fetch/, isUnhurried: true });
  await lab.press("Run the example", "Start");
  await lab.reads("belt_main", 1);
  assert.equal(await lab.page.locator(".notice").count(), 0);
  const headers = responses.map((response) => response.headers());
  const bytes = headers.reduce((sum, it) => sum + Number(it["content-length"]), 0);
  assert(headers.length >= 7 && bytes <= BUDGET, `${bytes} bytes in ${headers.length} files`);

  await lab.press("Mark my program");
  await lab.shows(".notice", "could not be downloaded");
  await lab.page.context().unroute(ANNEXES);
  await lab.shows(".marking .score", /\d+ \/ \d+/);
  await lab.page.locator(".notice").waitFor({ state: "detached" });
});
