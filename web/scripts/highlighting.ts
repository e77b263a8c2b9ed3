// Keeps the page's copy of the editor's text up to date, and colours the part that is in view.

import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

export interface Mirror {
  load(text: string): void;
  /** Gives false if the text must be loaded whole after all. */
  splice(from: number, to: number, insert: string, newLength: number): boolean;
  /** Gives the start, end and class index of each token between two positions, one after another. */
  tokenize(from: number, to: number): Uint32Array;
}

function follow({ changes, state }: ViewUpdate, mirror: Mirror): void {
  const edits: [number, number, string][] = [];
  changes.iterChanges((from, to, _from, _to, insert) => edits.push([from, to, insert.toString()]));
  if (edits.length !== 1 || !mirror.splice(...edits[0]!, state.doc.length)) mirror.load(state.doc.toString());
}

export function highlighting(classes: string[], mirror: Mirror): Extension {
  const marks = classes.map((name) => Decoration.mark({ class: name }));
  const decorate = ({ viewport }: EditorView): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    const tokens = mirror.tokenize(viewport.from, viewport.to);
    for (let at = 0; at < tokens.length; at += 3) {
      builder.add(tokens[at]!, tokens[at + 1]!, marks[tokens[at + 2]!]!);
    }
    return builder.finish();
  };
  const start = (view: EditorView) => {
    mirror.load(view.state.doc.toString());
    return {
      decorations: decorate(view),
      update(update: ViewUpdate) {
        if (update.docChanged) follow(update, mirror);
        if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
      },
    };
  };
  return ViewPlugin.define(start, { decorations: (plugin) => plugin.decorations });
}
