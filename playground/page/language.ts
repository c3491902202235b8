// Highlighting and indentation for alg.

import { StreamLanguage, type StringStream } from "@codemirror/language";

const KEYWORDS = new Set(
  "and break continue else enum fn for if in let match not or return ring struct test try type use var while".split(" "),
);
const CONSTANTS = new Set(["true", "false", "none", "I"]);

interface State {
  /** The brackets and quotes that are open, innermost last, each with the indentation of its line. */
  open: { sign: string; indentation: number }[];
}

function inString(stream: StringStream, { open }: State): string {
  if (stream.match(/^(\\.?|\{\{|\}\}|[^"\\{])+/)) return "string";
  if (stream.next() === '"') open.pop();
  else open.push({ sign: "{", indentation: stream.indentation() });
  return "string";
}

function inCode(stream: StringStream, { open }: State): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^(0[xob][\da-fA-F_]+|\d[\d_]*(\.\d[\d_]*)?)/)) return "number";
  if (stream.match(/^[\p{XID_Start}_]\p{XID_Continue}*/u)) {
    const word = stream.current();
    if (KEYWORDS.has(word)) return "keyword";
    if (CONSTANTS.has(word)) return "atom";
    if (/^\p{Lu}/u.test(word)) return "typeName";
    return stream.peek() === "(" ? "variableName.special" : null;
  }
  const sign = stream.next() ?? "";
  if ('"([{'.includes(sign)) open.push({ sign, indentation: stream.indentation() });
  else if (")]}".includes(sign)) open.pop();
  return open.at(-1)?.sign === '"' ? "string" : null;
}

export const alg = StreamLanguage.define<State>({
  name: "alg",
  startState: () => ({ open: [] }),
  copyState: ({ open }) => ({ open: [...open] }),
  token(stream, state) {
    // A string ends with its line.
    const quote = stream.sol() ? state.open.findIndex(({ sign }) => sign === '"') : -1;
    if (quote >= 0) state.open.length = quote;
    return state.open.at(-1)?.sign === '"' ? inString(stream, state) : inCode(stream, state);
  },
  indent({ open }, line, { unit }) {
    const innermost = open.at(-1);
    return innermost ? innermost.indentation + (/^\s*[)\]}]/.test(line) ? 0 : unit) : 0;
  },
  languageData: {
    commentTokens: { line: "#" },
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
    indentOnInput: /^\s*[)\]}]$/,
  },
});
