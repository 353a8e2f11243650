// The windows that a locator searches.
import type { Application } from "../../application/application.ts";
import { Launched } from "../../application/launched.ts";
import {
  describeExitCode,
  describeOutput,
  launcherAdvice,
} from "../../application/report.ts";
import { invalidArgument, isRecord } from "../../base/arguments.ts";
import { quote } from "../../base/text.ts";
import { describeId, detail, rootOf } from "../../desktop/describe.ts";
import { listWindows, topLevelWindows } from "../../desktop/find.ts";
import { nearMisses } from "../../desktop/near_misses.ts";
import { backend } from "../../desktop/platform.ts";
import {
  checkQuery,
  criteriaOf,
  describeCriteria,
} from "../../desktop/query.ts";
import {
  DesktopWindow,
  type WindowQuery,
  withCachedIdentity,
} from "../../desktop/window.ts";
import { processName } from "../../process/tree.ts";
import { Impossible } from "../model/errors.ts";
import { controlsBackend } from "../readers/backend.ts";

/** Visible windows, topmost first. */
export interface ScopeWindows {
  /** Those that the scope stands for. */
  readonly own: readonly number[];
  /** The dialogs and popups of those. */
  readonly owned: readonly number[];
}

export interface Scope {
  /** Names it in errors. */
  readonly description: string;
  /** Whether a locator can match the scope's own windows, as it can an application's. */
  readonly isApplication: boolean;
  /** Throws `Impossible` if the program has exited. */
  windows(): ScopeWindows;
  /** Throws `Impossible` if the program is known to have exited, and its window with it. */
  requireRunning?(): void;
  /** Explains an empty `windows()`. Throws `Impossible` if that is for good. */
  whyEmpty(): { reason: string; details?: string };
}

export function scopeOf(
  target: Application | DesktopWindow | WindowQuery,
): Scope {
  if (target instanceof DesktopWindow) return windowScope(target);
  if (typeof (target as Application)?.processes === "function") {
    return applicationScope(target as Application);
  }
  if (isRecord(target)) return queryScope(target as WindowQuery);
  throw invalidArgument(
    "a scope",
    target,
    "an application, a window or a window query",
  );
}

function shownWindows(isWanted: (id: number) => boolean): number[] {
  const [system, controls] = [backend(), controlsBackend()];
  return system.list()
    .filter((id) =>
      system.visible(id) && isWanted(id) && controls.hasControls(id)
    );
}

function withOwned(own: readonly number[]): ScopeWindows {
  if (own.length === 0) return { own, owned: [] };
  const { ownerOf } = controlsBackend();
  const isOwned = (id: number): boolean => {
    const owner = ownerOf(id);
    return owner !== 0 && (own.includes(owner) || isOwned(owner));
  };
  return { own, owned: shownWindows((id) => !own.includes(id) && isOwned(id)) };
}

function applicationScope(application: Application): Scope {
  const { path, pid } = application;
  let hasShown = false;
  return {
    description: `${quote(path.split(/[\\/]/).at(-1)!)} (pid ${pid})`,
    isApplication: true,
    windows(): ScopeWindows {
      const { exitCode, pids } = Launched.stateOf(application);
      if (exitCode !== undefined && pids.length === 0) {
        const advice = hasShown ? "" : launcherAdvice(exitCode);
        throw exited(exitCode, describeOutput(application) + advice);
      }
      const own = shownWindows((id) => pids.includes(backend().pid(id)));
      hasShown ||= own.length > 0;
      return { own, owned: [] };
    },
    whyEmpty: () => ({ reason: "the program shows no window" }),
  };
}

function exited(code: number, details = ""): Impossible {
  return new Impossible(
    `the program has ended with ${describeExitCode(code)}${details}`,
  );
}

function windowScope(window: DesktopWindow): Scope {
  withCachedIdentity(window);
  return {
    get description(): string {
      return `${window}`;
    },
    isApplication: false,
    windows: () =>
      withOwned(window.exists && window.visible ? [window.id] : []),
    requireRunning(): void {
      const code = controlsBackend().exitCodeOf(window.pid);
      if (code !== undefined) throw exited(code);
      if (window.pid !== 0 && processName(window.pid) === undefined) {
        throw new Impossible("the program has ended");
      }
    },
    whyEmpty(): { reason: string } {
      if (window.exists) return { reason: "the window is hidden" };
      this.requireRunning!();
      throw new Impossible("the window has gone");
    },
  };
}

function queryScope(query: WindowQuery): Scope {
  checkQuery(query);
  query = { ...query };
  return {
    get description(): string {
      return describeCriteria(criteriaOf(query));
    },
    isApplication: false,
    windows: () =>
      withOwned(
        listWindows(query).map(({ id }) => id).filter((id) =>
          backend().visible(id) && controlsBackend().hasControls(id)
        ),
      ),
    whyEmpty: () => ({
      reason: "no window matches",
      details: nearMisses([...topLevelWindows()], criteriaOf(query)),
    }),
  };
}

/** The line of an error that says where winrig looked. */
export function whereLine(scope: Scope, window?: number): string {
  const system = backend();
  return detail(
    "in",
    window && system.exists(window)
      ? describeId(system, rootOf(system, window))
      : scope.description,
  );
}
