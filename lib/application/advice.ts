// What to write instead of a command that a shell would have understood.
import { printable, quote } from "../base/text.ts";
import {
  findProgram,
  registeredPrograms,
  type Search,
} from "./find_program.ts";

const VARIABLE = /%([a-z_][\w()]*)%|\$(?:env:)?([a-z_]\w*)/gi;
const WORD = /(?:"[^"]*"?|[^\s"])+/g;
const MAX_WORDS_IN_PATH = 16;

/** Why `command` was not found, and what to write if that can be told. */
export function explainNotFound(command: string, search: Search): string {
  const advice = commandLineAdvice(command, search) ??
    variableAdvice(command) ?? workingDirectoryAdvice(command, search);
  return whereNotFound(command, search) + (advice ? `; ${advice}` : "");
}

function whereNotFound(command: string, { launcher, cwd }: Search): string {
  const noFileAt = (path: string): string =>
    `there is no executable file at ${quote(path)}`;
  if (launcher.isPath(command)) {
    return noFileAt(launcher.absolute(command, cwd));
  }
  const [stale] = registeredPrograms(command, launcher);
  if (stale) return `it is under App Paths, but ${noFileAt(stale.path)}`;
  return `no program of that name is on the PATH${
    launcher.os === "windows" ? " or under App Paths" : ""
  }`;
}

export function variableAdvice(path: string): string | undefined {
  const expression = expressionFor(path);
  if (expression === literal(path)) return undefined;
  return `variables are not expanded, so write ${expression}`;
}

/** For a Windows Installer package or patch, which only Explorer would open. */
export function msiexecAdvice(path: string): string | undefined {
  if (!/\.ms[ip]$/i.test(path)) return undefined;
  const args = [/i$/i.test(path) ? "/i" : "/p", path, "/qn"].map(literal);
  return "it is for Windows Installer and not a program, so write " +
    `run("msiexec", { args: [${args.join(", ")}] })`;
}

function workingDirectoryAdvice(
  command: string,
  search: Search,
): string | undefined {
  const path = `./${command}`;
  if (search.launcher.isPath(command) || !findProgram(path, search)) return;
  return `for the file in the working directory, write ${literal(path)}`;
}

function commandLineAdvice(
  command: string,
  search: Search,
): string | undefined {
  const words = [...command.matchAll(WORD)];
  const unquoted = (text: string): string => text.replaceAll('"', "");
  // An unquoted path can have spaces in it, so any word may be its last.
  const programs = words.slice(0, MAX_WORDS_IN_PATH).map((word) =>
    unquoted(command.slice(0, word.index + word[0].length)).trim()
  );
  const inFolder = (name: string): boolean =>
    workingDirectoryAdvice(name, search) !== undefined;
  const last = [
    programs.findLastIndex((name) => name && findProgram(name, search)),
    programs.findLastIndex(inFolder),
    words[0]?.[0].startsWith('"') ? 0 : -1,
    programs.findIndex((name) => /\.(exe|com|bat|cmd|lnk)$/i.test(name)),
  ].find((index) => index !== -1) ?? -1;
  const program = programs[last];
  if (!program || program === command) return undefined;

  const needsFolder = !findProgram(program, search) && inFolder(program);
  const path = expressionFor(needsFolder ? `./${program}` : program);
  const rest = words.slice(last + 1);
  // `args` would move the quotes of NAME="a value" to the ends of the word.
  const isRaw = search.launcher.os === "windows" &&
    rest.some(([word]) => /^[^"]+="/.test(word));
  if (isRaw) {
    const rawArgs = expressionFor(command.slice(rest[0]!.index));
    return `the command is only the program, so write ${path}, { rawArgs: ${rawArgs} }`;
  }
  const args = rest.map(([word]) => expressionFor(unquoted(word)));
  return args.length === 0
    ? `no shell reads the command, so write ${path}`
    : `the command is only the program, so write ${path}, { args: [${
      args.join(", ")
    }] }`;
}

function literal(text: string): string {
  return printable(JSON.stringify(text));
}

/** Source code for `text`, which reads its variables. Their values stay out of the message. */
function expressionFor(text: string): string {
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(VARIABLE)) {
    if (match.index > end) parts.push(literal(text.slice(end, match.index)));
    parts.push(`Deno.env.get(${literal(match[1] ?? match[2]!)})`);
    end = match.index + match[0].length;
  }
  if (end < text.length || end === 0) parts.push(literal(text.slice(end)));
  return parts.join(" + ");
}
