// Errors while one types, the ring under the pointer, and completion.

import { type CompletionContext, autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic, lintGutter, linter } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { type EditorView, type Tooltip, hoverTooltip } from "@codemirror/view";
import { documentation, element } from "./dom";
import type { Position } from "./protocol";
import type { Assistant } from "./runner";

const CHECK_DELAY_MS = 400;
const LONGEST_MESSAGE = 2000;

export function offsetOf(text: Text, [line, column]: Position): number {
  if (line > text.lines) return text.length;
  const { from, text: content } = text.line(line);
  return from + Array.from(content).slice(0, column - 1).join("").length;
}

function bytesBefore(text: Text, offset: number): number {
  return new TextEncoder().encode(text.sliceString(0, offset)).length;
}

export function assistance(assistant: Assistant, name: string): Extension {
  async function check(view: EditorView): Promise<Diagnostic[]> {
    const { doc } = view.state;
    const problems = await assistant.ask({ kind: "check", name, code: doc.toString() }, "problem", () => view.state.doc !== doc);
    return problems.map(({ severity, message, help, place }) => {
      const [from = 0, to = 0] = place?.map((position) => offsetOf(doc, position)) ?? [];
      return { from, to, severity, message: (help ? `${message}\n${help}` : message).slice(0, LONGEST_MESSAGE) };
    });
  }

  async function hover(view: EditorView, offset: number): Promise<Tooltip | null> {
    const { doc } = view.state;
    const request = { kind: "hover", name, code: doc.toString(), cursor: bytesBefore(doc, offset) } as const;
    const [found] = await assistant.ask(request, "hover", () => view.state.doc !== doc);
    if (!found) return null;
    const dom = element("div", "hover");
    if (found.type) dom.append(element("code", "ring", found.type.slice(0, LONGEST_MESSAGE)));
    if (found.documentation) dom.append(documentation(found.documentation));
    const { from = offset, to = offset } = view.state.wordAt(offset) ?? {};
    return { pos: from, end: to, above: true, create: () => ({ dom }) };
  }

  async function complete(context: CompletionContext) {
    const { state, pos } = context;
    const word = /[\p{XID_Start}_]\p{XID_Continue}*$/u.exec(state.sliceDoc(state.doc.lineAt(pos).from, pos))?.[0] ?? "";
    // Variables are short, and a list that opens for each `x` is in the way.
    const isWanted = context.explicit || word.length > 2 || context.matchBefore(/[a-z]{3}\.\w*/);
    if (!isWanted || context.tokenBefore(["comment", "string"])) return null;
    const request = { kind: "complete", name, code: state.doc.toString(), cursor: bytesBefore(state.doc, pos) } as const;
    const found = await assistant.ask(request, "completion", () => context.aborted);
    const options = found.map(({ name: label, documentation: text }) => ({ label, info: text ? () => documentation(text) : undefined }));
    return { from: pos - word.length, options };
  }

  return [
    linter(check, { delay: CHECK_DELAY_MS }),
    lintGutter(),
    hoverTooltip(hover, { hideOnChange: true }),
    autocompletion({ override: [complete], icons: false, selectOnOpen: false }),
  ];
}
