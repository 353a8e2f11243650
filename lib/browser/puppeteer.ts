/** Loaded late, since it reads environment variables as it loads, and importing must need no permission. */
export async function loadPuppeteer(): Promise<
  typeof import("puppeteer-core").default
> {
  return (await import("puppeteer-core")).default;
}
