/** Loaded lazily: it reads environment variables as it loads, and importing must need no permission. */
export async function loadPuppeteer(): Promise<
  typeof import("puppeteer-core").default
> {
  return (await import("puppeteer-core")).default;
}

// `deno doc --lint` takes an npm package's types for private ones. Exporting
// them would make it lint all of Puppeteer, hence these aliases.

/** @ignore */
export type Browser = import("puppeteer-core").Browser;

/** @ignore */
export type Page = import("puppeteer-core").Page;
