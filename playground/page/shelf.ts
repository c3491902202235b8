// The list of scripts to open: the user's own, the examples and the standard library.

import { button, element } from "./dom";
import * as drafts from "./drafts";
import type { Draft, Script } from "./drafts";
import welcome from "./welcome.alg";

export const WELCOME: Script = { name: "welcome.alg", code: welcome };
const TOUR = "tour.alg";

interface Actions {
  open(script: Script): void;
  remove(draft: Draft): void;
}

function scripts(codes: Record<string, string>): Script[] {
  return Object.entries(codes).map(([name, code]) => ({ name, code }));
}

export function drawShelf(shelf: HTMLElement, current: Script, { open, remove }: Actions): void {
  const opener = (script: Script) => {
    const label = script.name.replace(/\.alg$/, "");
    // Another tab may have changed a draft since this list was drawn.
    const made = button("", label, () => open((script.key && drafts.read(script.key)) || script));
    const isCurrent = script.key ? script.key === current.key : !current.key && script.code === current.code;
    if (isCurrent) made.ariaCurrent = "true";
    return made;
  };
  const own = (draft: Draft) => {
    const remover = Object.assign(button("remove", "×", () => remove(draft)), { ariaLabel: `Delete ${draft.name}` });
    return element("li", "", opener(draft), remover);
  };
  const given = (script: Script) => element("li", "", opener(script));
  const section = (title: string, items: HTMLElement[]) => element("section", "", element("h2", "", title), element("ul", "", ...items));
  const examples = scripts(EXAMPLES).toSorted((a, b) => Number(b.name === TOUR) - Number(a.name === TOUR));
  const blank = element("li", "", button("link", "+ New script", () => open({ name: "script.alg", code: "" })));
  shelf.replaceChildren(
    section("Your scripts", [...drafts.all().map(own), blank]),
    section("Examples", [WELCOME, ...examples].map(given)),
    section("Standard library", scripts(LIBRARY).map(given)),
    Object.assign(element("a", "licences", "Licences"), { href: "licences.txt" }),
  );
}
