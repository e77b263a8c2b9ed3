// The built-in course as students have it: a file of the site for each lesson and each plant.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { folderFile } from "../scripts/course.ts";

const PLANT_FILES = ["plant.toml", "model.st", "scene.svg"];
const read = (path: string) => readFileSync(`lessons/${path}`, "utf8");

function foldersWith(manifest: string, parent = ""): string[] {
  const folders = readdirSync(`lessons/${parent}`).sort().map((name) => parent + name);
  return folders.filter((folder) => existsSync(`lessons/${folder}/${manifest}`));
}

/** Only the files that its manifest names, so that a solution left lying beside them stays out. */
function lessonFiles(folder: string): string[] {
  const quoted = read(`${folder}/lesson.toml`).split(/["']/);
  const files = readdirSync(`lessons/${folder}`, { withFileTypes: true }).filter((entry) => entry.isFile());
  return ["lesson.toml", ...files.map(({ name }) => name).filter((name) => quoted.includes(name)).sort()];
}

function pack(folder: string, names: string[]): [string, Uint8Array] {
  const texts = names.map((name) => [`${folder}/${name}`, read(`${folder}/${name}`)]);
  return [folderFile(folder), Buffer.from(JSON.stringify(Object.fromEntries(texts)))];
}

export function builtInFolders(): [string, Uint8Array][] {
  return [
    ...foldersWith("lesson.toml").map((folder) => pack(folder, lessonFiles(folder))),
    ...foldersWith("plant.toml", "plants/").map((folder) => pack(folder, PLANT_FILES)),
  ];
}
