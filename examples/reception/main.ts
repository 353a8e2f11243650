#!/usr/bin/env -S deno run --allow-ffi
// The program that the demo tests: a reception desk, where visitors sign in.
import { getRunningObject, registerRunningObject } from "@winrig/winrig/com";
import { findWindow } from "@winrig/winrig/desktop";
import { claimSingleInstance, mutexExists } from "@winrig/winrig/mutex";
import { Form } from "./form.ts";
import { isElevated } from "./win32.ts";

const NAME = "WinrigReception";
const PRINTER = "WinrigBadgePrinter";

using instance = claimSingleInstance(NAME);
if (!instance.isFirst) {
  console.error("Reception is already running.");
  await findWindow({ className: NAME })?.activate();
  Deno.exit(1);
}

// Other programs read the list through the Running Object Table.
const visitors: string[] = [];
using _entry = registerRunningObject(`!${NAME}`, { Visitors: visitors });

const title = isElevated() ? "Administrator: Reception" : "Reception";
using form = new Form(NAME, title);
const name = form.textBox("&Name:");
const host = form.comboBox("&Visiting:", ["Sales", "Research", "Support"]);
const badge = form.checkBox("Print a &badge");
form.submitButton("&Sign in", signIn);
const list = form.listBox("&Today:");

badge.enabled = mutexExists(PRINTER);
name.focus();
form.run();

function signIn(): void {
  const visitor = name.text.trim();
  if (visitor) {
    if (badge.checked) printBadge(visitor);
    visitors.push(visitor);
    list.add(`${visitor}, visiting ${host.text}`);
  }
  name.text = "";
  name.focus();
}

function printBadge(visitor: string): void {
  using printer = getRunningObject(`!${PRINTER}`);
  printer.call("Print", visitor);
}
