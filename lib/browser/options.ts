import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { quote } from "../base/text.ts";

/** Which browser to start, and how. */
export interface BrowserOptions {
  /**
   * The browser's path, or a name on the PATH. Defaults to `WINRIG_BROWSER`, or
   * else the first of Chrome, Edge and Chromium that is installed.
   */
  executablePath?: string;
  /**
   * More command-line switches, such as `"--window-size=800,600"`. `--headless`
   * and those that set the profile or the debugging port are refused.
   */
  args?: readonly string[];
}

// With another profile, the launch could end up in the user's own browser.
const RESERVED = /^--?(user-data-dir|remote-debugging-(port|pipe))(?==|$)/;
const HEADLESS = /^--?headless(=|$)/;

export function checkBrowserOptions(options: BrowserOptions): void {
  checkOptions(options, ["executablePath", "args"], "a browser's options");
  const { executablePath, args = [] } = options;
  if (executablePath !== undefined && !isText(executablePath)) {
    throw invalidArgument(
      "executablePath",
      executablePath,
      "a path or a program's name",
    );
  }
  if (!Array.isArray(args) || !args.every(isText)) {
    throw invalidArgument(
      "args",
      args,
      "an array of strings, none empty or with a NUL",
    );
  }
  for (const arg of args) {
    if (HEADLESS.test(arg)) {
      throw new TypeError(
        `Cannot pass ${
          quote(arg)
        } to the browser: the fixture needs its window. ` +
          "Launch a headless browser with Puppeteer instead",
      );
    }
    const [reserved] = arg.match(RESERVED) ?? [];
    if (reserved === undefined) continue;
    throw new TypeError(
      `Cannot pass ${
        quote(reserved)
      } to the browser: the fixture sets its profile and port. ` +
        "Launch it with Puppeteer instead; windowOf works with that too",
    );
  }
}

function isText(value: unknown): boolean {
  return typeof value === "string" && /^[^\0]+$/.test(value);
}
