// The files of the built-in help, which the page fetches when the help is first opened. Their
// shape is that of `Topic` in `page/src/help/topics.rs`.
//
// What the compiler and the engine say comes from `observed.snap`, which the compiler's tests keep true.

import { readFileSync } from "node:fs";
import type { Token, Tokens } from "marked";
import { blockHtml, escape, inlineHtml, link, type Section, sections } from "./markdown.ts";
import { timingDiagram } from "./timing.ts";

type Part = { Html: string } | { Code: string } | { Drawing: string };

interface Topic {
  names: string[];
  label: string;
  title: string;
  parts: Part[];
  /** What a search reads. */
  text: string;
}

const WORDS = {
  en: {
    contents: "Contents",
    problems: "Errors and warnings",
    wrong: "The mistake",
    mended: "Mended",
    assumed: "These examples take `on : BOOL`, `n : INT`, `x : REAL`, `span : TIME` and `label : STRING` as declared.",
    warning: "This is a warning: the program still runs, but probably not as you mean it to.",
    timing: "Time in seconds, with one scan each second.",
  },
  fr: {
    contents: "Sommaire",
    problems: "Erreurs et avertissements",
    wrong: "La faute",
    mended: "Sa correction",
    assumed: "Ces exemples supposent déclarés `on : BOOL`, `n : INT`, `x : REAL`, `span : TIME` et `label : STRING`.",
    warning: "C’est un avertissement\u00a0: le programme s’exécute, mais sans doute pas comme vous le voulez.",
    timing: "Temps en secondes, avec un cycle par seconde.",
  },
};
type Language = keyof typeof WORDS;

/** It starts the tour, and has no text. */
const TOUR = "tour";

/** The variables that the manual's short examples do not declare. */
const ASSUMED = /\b(on|n|x|span|label)\b/;

const paragraph = (markdown: string, kind = "") => ({
  Html: `<p class="${kind}">${inlineHtml(markdown)}</p>`,
});

class Writer {
  readonly #examples = sections("web/help/examples.md", 2);
  readonly #observed = readFileSync("web/help/observed.snap", "utf8")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));

  constructor(readonly language: Language) {}

  /** The rest of each observed row that starts with `key`. */
  #facts(...key: string[]): string[][] {
    const rows = this.#observed.filter((row) => key.every((word, at) => row[at] === word));
    return rows.map((row) => row.slice(key.length));
  }

  #example(name: string): Token[] | undefined {
    return this.#examples.find(({ names }) => names[0] === name)?.tokens;
  }

  #parts(token: Token): Part[] {
    if (token.type === "paragraph" && token.text.startsWith("@")) {
      const example = this.#example(token.text.slice(1));
      if (!example) throw new Error(`examples.md has no section for ${token.text}`);
      return example.flatMap((token) => this.#parts(token));
    }
    if (token.type !== "code") return [{ Html: blockHtml(token) }];
    const [kind, block = "", ...settings] = (token.lang ?? "").split(" ");
    if (token.lang === "st drawn") {
      return [{ Drawing: `PROGRAM main\n${token.text}\nEND_PROGRAM` }, { Code: token.text }];
    }
    if (kind !== "timing") return [{ Code: token.text }];
    const waves = this.#facts("wave", block).map(([pin = "", side, type, values = ""]) => ({
      pin,
      isOutput: side === "Output",
      isBool: type === "BOOL",
      values: values.split(" ").map(Number),
    }));
    const presets = settings.map((setting: string) => `\`${setting.replace("=", " := ")}\``);
    const caption = [presets.join(", "), WORDS[this.language].timing].filter(Boolean).join(". ");
    return [{ Html: timingDiagram(waves) }, paragraph(caption, "aside")];
  }

  lesson({ names, title, tokens }: Section, isLabelled: boolean): Topic {
    const calls = isLabelled ? names.flatMap((name) => this.#facts("call", name).flat()) : [];
    const items = calls.map((call) => `<li><code>${escape(call)}</code></li>`).join("");
    const all = [...tokens, ...(this.#example(names[0] ?? "") ?? [])];
    const parts = all.flatMap((token) => this.#parts(token));
    if (items) parts.unshift({ Html: `<ul class="calls">${items}</ul>` });
    const label = names.slice(0, 6).join(" ") + (names.length > 6 ? " …" : "");
    return topic(names, isLabelled ? label : "", title, parts);
  }

  /** `manual` is the same problem's section in the manual, which has the examples. */
  problem({ names, title, tokens }: Section, manual: Section | undefined): Topic {
    const [code = "", words] = [names[0], WORDS[this.language]];
    const parts = tokens.filter(({ type }) => type !== "code").flatMap((it) => this.#parts(it));
    if (code.startsWith("W")) parts.push(paragraph(words.warning));
    const examples = manual?.tokens.filter((it): it is Tokens.Code => it.type === "code") ?? [];
    for (const { lang = "", text } of examples) {
      const kind = lang.includes("wrong") ? "wrong" : "mended";
      parts.push({ Html: `<h3 class="${kind}">${words[kind]}</h3>` }, { Code: text });
      if (kind === "mended") continue;
      for (const lines of this.#facts("said", code, this.language)) {
        parts.push({ Html: `<blockquote>${lines.map(quotation).join("")}</blockquote>` });
      }
    }
    const isInside = examples.some(({ lang, text }) => !lang?.includes("file") && ASSUMED.test(text));
    return {
      ...topic(names, code, title, parts),
      parts: isInside ? [...parts, paragraph(words.assumed, "aside")] : parts,
    };
  }
}

/** A compiler's message is not Markdown: only its backticks mean anything. */
const quotation = (message: string) =>
  `<p>${escape(message).replace(/`([^`]*)`/g, "<code>$1</code>")}</p>`;

function topic(names: string[], label: string, title: string, parts: Part[]): Topic {
  const words = (html: string) => html.replace(/<svg.*<\/svg>|<[^>]*>|&[#\w]+;/g, " ");
  const text = parts
    .map((part) => ("Html" in part ? words(part.Html) : "Code" in part ? part.Code : ""))
    .join(" ");
  return { names, label, title, parts, text: text.replace(/\s+/g, " ") };
}

function list(topics: Topic[]): string {
  const entry = ({ names, label, title }: Topic) =>
    link(names[0] ?? "", `<span>${inlineHtml(title)}</span> <code class="label">${label}</code>`);
  return `<ul class="topics">${topics.map((it) => `<li>${entry(it)}</li>`).join("")}</ul>`;
}

function topics(language: Language): Topic[] {
  const writer = new Writer(language);
  const groups = new Map<string, Topic[]>();
  const file = (group: string, topic: Topic) =>
    groups.set(group, [...(groups.get(group) ?? []), topic]);
  for (const name of ["guide", "blocks", "functions"]) {
    for (const section of sections(`web/help/${language}/${name}.md`, 2)) {
      file(section.group, writer.lesson(section, name !== "guide"));
    }
  }
  const manual = sections("docs/problems.md", 3);
  const problems = language === "en" ? manual : sections(`web/help/${language}/problems.md`, 3);
  for (const section of problems) {
    const original = manual.find(({ names }) => names[0] === section.names[0]);
    file(WORDS[language].problems, writer.problem(section, original));
  }

  // The guide's groups are open, and the long lists of reference are folded.
  const folds = [...groups].map(
    ([group, topics]) =>
      `<details${topics[0]?.label ? "" : " open"}><summary>${group}</summary>${list(topics)}</details>`,
  );
  const parts = [{ Html: folds.join("") }];
  const contents = { names: [""], label: "", title: WORDS[language].contents, parts, text: "" };
  return [contents, ...[...groups.values()].flat()];
}

export function helpFiles(): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  for (const language of ["en", "fr"] as const) {
    const all = topics(language);
    const json = JSON.stringify(all);
    for (const [, name = ""] of json.matchAll(/data-topic=\\"(.*?)\\"/g)) {
      if (name !== TOUR && !all.some(({ names }) => names.includes(name))) {
        throw new Error(`web/help/${language} links to \`${name}\`, which is no topic`);
      }
    }
    files.set(`help-${language}.json`, new TextEncoder().encode(json));
  }
  return files;
}
