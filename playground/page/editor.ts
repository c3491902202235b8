// The editor's settings.

import { acceptCompletion, closeBrackets, closeBracketsKeymap, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { type Command, EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { alg } from "./language";

/** No completion is selected at first, so that Enter stays a new line. Tab takes the first. */
const takeCompletion: Command = (view) =>
  (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view);

/** A state with a history of its own. */
export function editorState(code: string, onEdit: (code: string) => void, more: Extension): EditorState {
  // The page takes Ctrl+Enter.
  const keys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
  return EditorState.create({
    doc: code,
    extensions: [
      alg,
      syntaxHighlighting(classHighlighter),
      indentUnit.of("    "),
      indentOnInput(),
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      closeBrackets(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit(update.state.doc.toString())),
      keymap.of([{ key: "Tab", run: takeCompletion }, ...closeBracketsKeymap, ...keys, ...historyKeymap, ...searchKeymap, indentWithTab]),
      more,
    ],
  });
}
