// Takes the files and the commands out of the instructor's guide.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const guide = readFileSync("docs/teaching.md", "utf8");

/** Each block that follows a line with nothing but its path. */
export const files = new Map(
  [...guide.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```$/gms)].map(([, path, text]) => [path!, text!]),
);

/** Each `$ flexplc` line, with the start of its output if the guide shows that. */
export const commands = [...guide.matchAll(/^\$ flexplc (.*)\n((?:[^$`].*\n)*)/gm)].map(([, line, shown]) => ({
  words: line!.split(" "),
  shown: shown!,
}));

export function writeCourse(folder: string): void {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export const solution = (name: string) => files.get(`course/car-park/instructor/${name}.st`)!;
