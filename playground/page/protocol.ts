// What the page asks of the module in ../engine, and the events that it answers with.

export type Request = { code: string; name: string } & (
  | {
      kind: "run";
      /** Files for the script to read and import. */
      files?: Record<string, string>;
      /** Run as the command does: `show` prints, and the last value is dropped. */
      plain?: boolean;
    }
  | { kind: "check" }
  /** The cursor counts bytes of UTF-8. */
  | { kind: "hover" | "complete"; cursor: number }
);

/** A line and a column. Both count from 1, and columns count code points. */
export type Position = [number, number];
export type Place = [Position, Position];

export interface Table {
  head: string[];
  rows: string[][];
  notes: string[];
}

export type Event =
  | { kind: "text"; text: string }
  | { kind: "value"; text: string; formula: string[] | null; table: Table | null; plot: string | null }
  | { kind: "file"; name: string; text: string }
  | { kind: "progress"; text: string }
  | { kind: "problem"; severity: "error" | "warning"; message: string; help: string | null; rendered: string; place: Place | null }
  /** The script has run to its end. Its tests follow. */
  | { kind: "ended" }
  | { kind: "test"; name: string; place: Place; passed: boolean }
  | { kind: "hover"; type: string | null; documentation: string | null }
  | { kind: "completion"; name: string; documentation: string | null }
  /** The module could not go on. */
  | { kind: "crash"; message: string };

export type EventOf<Kind extends Event["kind"]> = Extract<Event, { kind: Kind }>;

/** A worker is sent a job, and sends its events and then `null`. */
export interface Job {
  module: WebAssembly.Module;
  request: Request;
}
