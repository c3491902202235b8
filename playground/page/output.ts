// The pane that shows what a run gives.

import katex from "katex";
import { button, element } from "./dom";
import type { Event, EventOf, Place, Table } from "./protocol";

/** Printed text is kept in blocks of about this many characters, so that the browser lays out only those in view. */
const BLOCK_LENGTH = 4000;
/** A longer error keeps half of this at each end. */
const LONGEST_ERROR = 20_000;
const MOST_PROBLEMS = 100;
/** A larger picture can only be downloaded. */
const LARGEST_PICTURE = 2_000_000;
/** The time that one turn may take from the page. */
const TURN_MS = 20;

export class Output {
  private pending: Event[] = [];
  /** The block that printed text goes on in. */
  private printed?: Text;
  private files = new Map<string, HTMLElement>();
  private addresses: string[] = [];
  private problems = 0;

  constructor(
    private readonly pane: HTMLElement,
    private readonly goTo: (place: Place) => void,
  ) {}

  clear(): void {
    this.addresses.splice(0).forEach((address) => URL.revokeObjectURL(address));
    [this.pending, this.printed, this.problems] = [[], undefined, 0];
    this.files.clear();
    this.pane.replaceChildren();
  }

  /** Shows the event soon. A flood of them is drawn a little at a time, so that Stop can be pressed. */
  add(event: Event): void {
    if (this.pending.push(event) === 1) setTimeout(() => this.drawSome());
    this.pane.ariaBusy = "true";
  }

  private drawSome(): void {
    const deadline = performance.now() + TURN_MS;
    let drawn = 0;
    for (const event of this.pending) {
      this.draw(event);
      drawn += 1;
      if (performance.now() > deadline) break;
    }
    this.pending.splice(0, drawn);
    if (this.pending.length) setTimeout(() => this.drawSome());
    else this.pane.ariaBusy = "false";
  }

  private draw(event: Event): void {
    switch (event.kind) {
      case "text":
        return this.print(event.text);
      case "value":
        this.append(event.table ? table(event.table) : (formula(event) ?? element("pre", "value", event.text)));
        if (event.plot) this.append(this.figure("plot.svg", event.plot));
        return;
      case "file":
        return this.file(event);
      case "problem":
        return this.problem(event);
      case "test":
        return this.append(element("div", event.passed ? "test passed" : "test failed", `${event.passed ? "✓" : "✗"} ${event.name}`));
      case "crash":
        return this.append(element("div", "problem error", element("pre", "heading", `Error: ${event.message}`)));
    }
  }

  private append(block: HTMLElement): void {
    this.printed = undefined;
    this.pane.append(block);
  }

  private print(text: string): void {
    for (let rest = text; rest; ) {
      if (!this.printed) {
        const block = new Text();
        this.append(element("pre", "printed", block));
        this.printed = block;
      }
      const lineEnd = rest.indexOf("\n", BLOCK_LENGTH - this.printed.length);
      const taken = lineEnd < 0 ? rest.length : lineEnd + 1;
      this.printed.appendData(rest.slice(0, taken));
      rest = rest.slice(taken);
      if (lineEnd >= 0) this.printed = undefined;
    }
  }

  private problem({ severity, rendered, place }: EventOf<"problem">): void {
    this.problems += 1;
    if (this.problems === MOST_PROBLEMS + 1) this.print("… and more errors or warnings\n");
    if (this.problems > MOST_PROBLEMS) return;
    const half = LONGEST_ERROR / 2;
    const text = rendered.length > LONGEST_ERROR ? `${rendered.slice(0, half)} … ${rendered.slice(-half)}` : rendered;
    const [heading = "", ...excerpt] = text.split("\n");
    const block = element("div", `problem ${severity}`, element("pre", "heading", heading), element("pre", "", excerpt.join("\n")));
    if (place) block.append(button("link", `Go to line ${place[0][0]}`, () => this.goTo(place)));
    this.append(block);
    if (severity === "error" && this.problems === 1) block.scrollIntoView({ block: "nearest" });
  }

  private file({ name, text }: EventOf<"file">): void {
    const figure = this.figure(name, text);
    this.files.get(name)?.remove();
    this.files.set(name, figure);
    this.append(figure);
  }

  /** A file to download. SVG is also shown, as an image, in which no script runs and nothing is fetched. */
  private figure(name: string, text: string): HTMLElement {
    const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    this.addresses.push(address);
    const link = Object.assign(element("a", "", `Download ${name}`), { href: address, download: name });
    const figure = element("figure", "", element("figcaption", "", link));
    if (name.toLowerCase().endsWith(".svg") && text.length <= LARGEST_PICTURE) {
      // Opened in a tab of its own, a blob would have this page's origin; data has none.
      figure.prepend(Object.assign(element("img", ""), { src: `data:image/svg+xml,${encodeURIComponent(text)}`, alt: name }));
    }
    return figure;
  }
}

function formula({ formula: pieces, text }: EventOf<"value">): HTMLElement | null {
  if (!pieces) return null;
  const block = Object.assign(element("div", "formula"), { title: text });
  try {
    for (const piece of pieces) {
      // The empty group keeps the space after a last comma, and rows are spread to hold fractions.
      const options = { strict: false, maxExpand: Infinity, macros: { "\\arraystretch": "1.3" } };
      katex.render(`\\displaystyle ${piece}{}`, block.appendChild(element("span", "")), options);
      block.append(element("wbr", ""));
    }
    return block;
  } catch {
    return null;
  }
}

function table({ head, rows, notes }: Table): HTMLElement {
  const row = (tag: "th" | "td", cells: string[]) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const body = element("tbody", "", ...rows.map((cells) => row("td", cells)));
  const whole = element("table", "", element("thead", "", row("th", head)), body);
  return element("div", "experiment", whole, ...notes.map((note) => element("p", "", note)));
}
