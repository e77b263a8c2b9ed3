// Measures the page in Chromium. The arguments are the names of some measures, or else all are
// taken, and ST programs whose scans are to be timed.

import { openClassroom } from "../lab.ts";
import { frames } from "./frames.ts";
import { memory } from "./memory.ts";
import { scans } from "./scans.ts";
import { start } from "./start.ts";
import { typing } from "./typing.ts";

const words = process.argv.slice(2);
const programs = words.filter((word) => word.endsWith(".st"));
const classroom = await openClassroom();
try {
  for (const [name, measure] of Object.entries({ start, typing, frames, memory })) {
    if (words.length === 0 || words.includes(name)) await measure(classroom);
  }
  for (const program of programs) await scans(classroom, program);
} finally {
  await classroom.close();
}
