// A script in a link. It stands after the `#`, which a browser sends to no server.

const PREFIX = "#code=";
/** A short link can unpack to far more than an editor can bear. */
const MOST_BYTES = 4 << 20;

export function holdsScript(hash: string): boolean {
  return hash.startsWith(PREFIX);
}

export async function toHash(code: string): Promise<string> {
  const whole = new Blob([code]);
  if (whole.size > MOST_BYTES) throw new Error("the script is too long for a link");
  const bytes = new Uint8Array(await new Response(whole.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects a link that is damaged or cut short: the format has a checksum. */
export async function fromHash(hash: string): Promise<string> {
  const base64 = hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  let length = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      length += chunk.length;
      if (length > MOST_BYTES) throw new Error("the script is too long");
      stream.enqueue(chunk);
    },
  });
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).text();
}
