// The help's dialect of Markdown: sections under headings, and links that name topics.

import { readFileSync } from "node:fs";
import { Marked, type Token } from "marked";

export interface Section {
  /** The heading above this section's own. */
  group: string;
  /** A heading reads `NAME OTHER_NAME: Title`. */
  names: string[];
  title: string;
  tokens: Token[];
}

export const escape = (text: string) =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The page opens the topic of whatever has a `data-topic`. */
export const link = (topic: string, html: string) =>
  `<button class="link" data-topic="${escape(topic)}">${html}</button>`;

const marked = new Marked({
  renderer: {
    link({ href, tokens }) {
      const html = this.parser.parseInline(tokens);
      // The manual's links to its other pages lead nowhere in the lab.
      return href.startsWith("#") ? link(href.slice(1), html) : html;
    },
  },
});

export const blockHtml = (token: Token) => marked.parser([token]);
export const inlineHtml = (markdown: string) => marked.parseInline(markdown, { async: false });

/** The words of some Markdown, with its backticks. */
export const unlinked = (markdown: string) => markdown.replace(/\[([^\]]+)\]\([^)]+\)/g, "$1");

/** The sections of a file whose headings are `depth` deep. */
export function sections(path: string, depth: number): Section[] {
  const found: Section[] = [];
  let group = "";
  let open: Section | undefined;
  for (const token of marked.lexer(readFileSync(path, "utf8"))) {
    if (token.type !== "heading" || token.depth > depth) {
      if (token.type !== "space") open?.tokens.push(token);
    } else if (token.depth < depth) {
      [group, open] = [token.text, undefined];
    } else {
      const [names = "", ...title] = token.text.split(": ");
      open = { group, names: names.split(" "), title: unlinked(title.join(": ")), tokens: [] };
      found.push(open);
    }
  }
  return found;
}
