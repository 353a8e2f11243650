import type { LaunchOptions } from "../process/options.ts";
import { loadPuppeteer } from "./puppeteer.ts";

export interface LaunchConditions {
  readonly os: "windows" | "linux";
  readonly isRoot: boolean;
  readonly profile: string;
}

// The network requests that remain after --disable-background-networking.
const EMPTY_URL = "data:,";
const OFFLINE = [
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-features=NetworkTimeServiceQuerying,AutofillServerCommunication",
  `--component-updater=url-source=${EMPTY_URL}`,
  `--gaia-config-contents={"urls":{"list_accounts_url":{"url":"${EMPTY_URL}"}}}`,
  `--gcm-checkin-url=${EMPTY_URL}`,
];

// A socket's path holds 107 bytes, and Chrome adds some 50 to TMPDIR for its own.
const MAX_TMPDIR_LENGTH = 54;

/** Puppeteer's switches for a headful browser, and those that keep it quiet and contained. */
export async function browserCommand(
  { os, isRoot, profile }: LaunchConditions,
  extraArgs: readonly string[],
): Promise<Required<Pick<LaunchOptions, "args" | "env">>> {
  const puppeteer = await loadPuppeteer();
  const args = await puppeteer.defaultArgs({
    browser: "chrome",
    headless: false,
    userDataDir: profile,
    args: [
      "--remote-debugging-port=0",
      "--no-default-browser-check",
      ...OFFLINE,
      // Edge would sign the profile in to the account that Windows is signed in to.
      "--disable-features=msImplicitSignin",
      // Otherwise it relaunches through the shell, outside the job; or opens on Wayland.
      os === "windows" ? "--do-not-de-elevate" : "--ozone-platform=x11",
      // As root it refuses to start with a sandbox.
      ...isRoot ? ["--no-sandbox"] : [],
      ...extraArgs,
    ],
  });
  // Crash reports and temporary files go with the profile.
  const env: Record<string, string | undefined> = {
    BREAKPAD_DUMP_LOCATION: profile,
  };
  // Edge relaunches itself when it inherits this.
  if (os === "windows") env.__COMPAT_LAYER = undefined;
  else if (new TextEncoder().encode(profile).length <= MAX_TMPDIR_LENGTH) {
    env.TMPDIR = profile;
  }
  return { args, env };
}
