// The page's side of a worker.

import type { Event, EventOf, Job, Request } from "./protocol";

/** A check that takes longer is given up. */
const PATIENCE_MS = 10_000;

export async function loadModule(): Promise<WebAssembly.Module> {
  const response = await fetch("alg.wasm");
  if (!response.ok) throw new Error(`alg.wasm: ${response.status} ${response.statusText}`);
  // Not as a stream, since that needs the server to know the file's media type.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Serves one request at a time. */
export class Runner {
  private worker?: Worker;
  private settle?: (isComplete: boolean) => void;

  constructor(private readonly module: Promise<WebAssembly.Module>) {}

  /** Stops the last request, if it is still running. Gives whether this one has come to its end. */
  start(request: Request, listen: (event: Event) => void): Promise<boolean> {
    this.stop();
    const worker = (this.worker ??= new Worker("worker.js"));
    return new Promise((resolve) => {
      const listening = new AbortController();
      const { signal } = listening;
      this.settle = (isComplete) => {
        listening.abort();
        this.settle = undefined;
        resolve(isComplete);
      };
      const fail = (message: string) => {
        if (signal.aborted) return;
        listen({ kind: "crash", message });
        this.stop();
      };
      const receive = ({ data }: MessageEvent<Event | null>) => (data ? listen(data) : this.settle?.(true));
      worker.addEventListener("message", receive, { signal });
      worker.addEventListener("error", (error) => fail(error.message || "the worker could not be loaded"), { signal });
      this.module.then(
        (module) => signal.aborted || worker.postMessage({ module, request } satisfies Job),
        (error: unknown) => fail(`alg could not be loaded: ${String(error)}`),
      );
    });
  }

  stop(): void {
    if (!this.settle) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.settle(false);
  }
}

/** Answers the editor's questions in turn, on a worker that runs no script. */
export class Assistant {
  private readonly runner: Runner;
  private last: Promise<unknown>;

  constructor(module: Promise<WebAssembly.Module>) {
    this.runner = new Runner(module);
    this.last = Promise.allSettled([module]);
  }

  /** The events of one kind. A question that is stale by its turn gets none. */
  ask<Kind extends Event["kind"]>(request: Request, kind: Kind, isStale: () => boolean): Promise<EventOf<Kind>[]> {
    const answer = this.last.then(async () => {
      if (isStale()) return [];
      const events: Event[] = [];
      const timer = setTimeout(() => this.runner.stop(), PATIENCE_MS);
      await this.runner.start(request, (event) => events.push(event));
      clearTimeout(timer);
      return events.filter((event): event is EventOf<Kind> => event.kind === kind);
    });
    this.last = answer;
    return answer;
  }
}
