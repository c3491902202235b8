// What bundle.mjs puts into the page.

/** The code of each script, by its file name. */
declare const EXAMPLES: Record<string, string>;
declare const LIBRARY: Record<string, string>;

declare module "*.alg" {
  const code: string;
  export default code;
}
