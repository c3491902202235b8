// Calls the WebAssembly module. The other half is ../engine/bridge.rs.

import type { Event, Request } from "./protocol";

const TOO_DEEP = "the script nests or recurses too deeply for the browser's stack";
const OUT_OF_MEMORY = "the script has used up the playground's memory";

/** Serves a request in an instance of its own, so that no crash and no memory outlasts it. */
export function serve(module: WebAssembly.Module, request: Request, listen: (event: Event) => void): void {
  // Half of a surrogate pair is no text to Rust.
  const wellFormed = { ...request, code: request.code.replace(/\p{Surrogate}/gu, "\uFFFD") };
  const bytes = new TextEncoder().encode(JSON.stringify(wellFormed));
  const decoder = new TextDecoder();
  let hasPanicked = false;
  let memory: WebAssembly.Memory;
  const view = (start: number, length: number) => new Uint8Array(memory.buffer, start >>> 0, length >>> 0);
  const page = {
    take_request: (start: number, length: number) => view(start, length).set(bytes),
    take_event(start: number, length: number) {
      const event: Event = JSON.parse(decoder.decode(view(start, length)));
      hasPanicked = event.kind === "crash";
      listen(event.kind === "crash" ? { ...event, message: `a bug in alg; please report it: ${event.message}` } : event);
    },
    seconds: () => performance.now() / 1000,
  };
  try {
    const { exports } = new WebAssembly.Instance(module, { ...refusals(module), page });
    memory = exports.memory as WebAssembly.Memory;
    (exports.alg_serve as (length: number) => void)(bytes.length);
  } catch (error) {
    if (!hasPanicked) listen({ kind: "crash", message: cause(error) });
  }
}

/** The plotting crate brings imports for the DOM, which alg does not call. */
function refusals(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[name] = () => {
      throw new Error(`a bug in alg; please report it: ${name} was called`);
    };
  }
  return imports;
}

function cause(error: unknown): string {
  const text = String(error);
  if (/stack|recursion/i.test(text)) return TOO_DEEP;
  // Rust aborts without a panic only when it gets no memory.
  return /unreachable|out of memory/i.test(text) ? OUT_OF_MEMORY : text;
}
