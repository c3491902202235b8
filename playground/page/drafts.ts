// The user's scripts, in the browser's storage. Each has a key of its own, so that none overwrites another.

const PREFIX = "alg.draft.";
const LAST_OPENED = "alg.opened";

export interface Script {
  name: string;
  code: string;
  /** Where it is stored. An example or a link has no key until it is edited. */
  key?: string;
}

export type Draft = Required<Script>;

/** Storage may be forbidden, full or damaged. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function parse(text: string | null): Script | undefined {
  const { name, code, key } = JSON.parse(text ?? "{}") as Partial<Record<keyof Script, unknown>>;
  if (typeof name !== "string" || typeof code !== "string") return undefined;
  return { name, code, key: typeof key === "string" ? key : undefined };
}

export function read(key: string): Draft | undefined {
  const script = attempt(() => parse(localStorage.getItem(key)));
  return script && { ...script, key };
}

/** The newest comes first. */
export function all(): Draft[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX)).toSorted().toReversed().flatMap((key) => read(key) ?? []);
}

/** The script under a new key, and a name that no other draft has. */
export function create({ name, code }: Script): Draft {
  const taken = new Set(all().map((draft) => draft.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = name.replace(/(-\d+)?\.alg$/, `-${number}.alg`);
  return { name: free, code, key: `${PREFIX}${Date.now()}.${Math.random()}` };
}

/** Gives whether it could. */
export function save({ key, name, code }: Draft): boolean {
  return attempt(() => (localStorage.setItem(key, JSON.stringify({ name, code })), true)) ?? false;
}

export function remove(key: string): void {
  attempt(() => localStorage.removeItem(key));
}

/** Notes what is open: for this tab after a reload, and for new tabs. */
export function remember(script: Script): void {
  const note = JSON.stringify(script.key ? { ...script, code: "" } : script);
  attempt(() => [sessionStorage, localStorage].forEach((storage) => storage.setItem(LAST_OPENED, note)));
}

export function lastOpened(): Script | undefined {
  const script = attempt(() => parse(sessionStorage.getItem(LAST_OPENED) ?? localStorage.getItem(LAST_OPENED)));
  return script?.key ? read(script.key) : script;
}
