// How an action, a wait or an assertion tells the running test about itself.
// The other half is lib/harness/recording.ts, which scripts need not load.
import type { AsyncLocalStorage } from "node:async_hooks";
import type { Collect, Scene } from "./scene.ts";
import type { WaitOptions } from "./wait.ts";

/** Says what a step does. A function is called only if a report or an error shows it. */
export type Title = string | (() => string);

/** A part of the screen, in physical pixels. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What the work of a step can add to the record. */
export interface Step {
  /** Replaces the title. Typed text goes in only this way, once the field is known to show it. */
  setTitle(title: Title): void;
  /** In a trace, takes the step's screenshot now, with the target outlined. Otherwise `locate` is not called. */
  setTarget(locate: () => Rectangle | undefined): void;
  /** Saves `fileName` if the test fails. Of the steps that give one name, the last counts. It is also collected before a program is disposed. */
  evidence(fileName: string, collect: Collect): void;
  /** Calls the user's code, whose own steps are then listed. */
  callBack<T>(callback: () => T): T;
  /** Calls `work` once the test has passed, teardown included. Absent where winrig cannot see the verdict, as in a plain `Deno.test`. */
  readonly afterPass?: (work: () => void) => void;
}

/** A group is a part of the test that the user has named. */
export type StepKind = "action" | "assertion" | "group";

/** Its `options` are the caller's, with a signal that also aborts when the test ends. */
export type Work<Options, T> = (options: Options, step: Step) => Promise<T>;

export interface Recorder {
  readonly scene: Scene;
  record<Options extends WaitOptions, T>(
    kind: StepKind,
    title: Title,
    options: Options,
    work: Work<Options, T>,
  ): Promise<T>;
}

export const UNRECORDED: Step = {
  setTitle(): void {},
  setTarget(): void {},
  evidence(): void {},
  callBack: (callback) => callback(),
};

let current: AsyncLocalStorage<Recorder | undefined> | undefined;
let fallback: Recorder | undefined;

/** Runs `work`, and gives `recorder` the steps that it and its continuations take. */
export function recordIn<T>(recorder: Recorder, work: () => T): T {
  current ??= new (process.getBuiltinModule("node:async_hooks")
    .AsyncLocalStorage)();
  return current.run(recorder, work);
}

/** Gives `recorder` the steps that no other gets: those of a plain `Deno.test`. */
export function recordByDefault(recorder: Recorder | undefined): void {
  // Code that Deno terminated never left its recorder.
  if (current?.getStore()) current.enterWith(undefined);
  fallback = recorder;
}

/** The scene of the running test or fixture, unless that has ended. */
export function currentScene(): Scene | undefined {
  const scene = (current?.getStore() ?? fallback)?.scene;
  return scene?.isOpen ? scene : undefined;
}

function stepOf(kind: StepKind): <Options extends WaitOptions, T>(
  title: Title,
  options: Options,
  work: Work<Options, T>,
) => Promise<T> {
  return (title, options, work) =>
    (current?.getStore() ?? fallback)?.record(kind, title, options, work) ??
      work(options, UNRECORDED);
}

/**
 * Runs a public action or wait as a step of the running test, which cancels it
 * quietly if it is pending at the end. Call it before the first `await`, while
 * the user's line is on the stack. Steps within it are not listed.
 */
export const step: ReturnType<typeof stepOf> = stepOf("action");

/** As {@linkcode step}, but one that is pending at the end fails the test. */
export const assertionStep: typeof step = stepOf("assertion");

/** As {@linkcode assertionStep}, for the user's own code, which `work` calls back. */
export const groupStep: typeof step = stepOf("group");

/** A PNG of the desktop as it is at the call, and the part of the screen that it shows. */
export type Camera = () => { area: Rectangle; png: Promise<Uint8Array> };

/** Takes a trace's screenshots. The desktop's layer, which is above this one, supplies it. */
export const tracing: { camera?: Camera } = {};
