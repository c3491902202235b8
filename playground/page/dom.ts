// Builds elements. A string always becomes text, never markup.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, label: string, act: () => void): HTMLButtonElement {
  const made = element("button", className, label);
  made.addEventListener("click", act);
  return made;
}

export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** The manual's Markdown: paragraphs, `code` and fenced examples. */
export function documentation(markdown: string): HTMLElement {
  const inline = (text: string) => text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
  const paragraphs = (text: string) => text.split("\n\n").filter((part) => part.trim()).map((part) => element("p", "", ...inline(part)));
  const blocks = markdown.split(/^```.*\n?/m).flatMap<HTMLElement>((part, index) => (index % 2 ? [element("pre", "", part)] : paragraphs(part)));
  return element("div", "documentation", ...blocks);
}
