import * as winuser from "../../../../win32/user32_controls.ts";
import type { State } from "../../../model/control.ts";
import { Impossible } from "../../../model/errors.ts";
import { Edit } from "../../messages/kinds/edit.ts";
import { WindowControl } from "../../messages/window_control.ts";

const WM_SETFOCUS = 0x7;
const WM_KILLFOCUS = 0x8;

function systemDecimalSign(): string {
  return (0.5).toLocaleString().includes(",") ? "," : ".";
}

/** The decimal sign in a number's text. `usual` decides for one such as "1,000". */
function decimalSignIn(text: string, usual: string): string {
  const signs = text.match(/[.,]/g) ?? [];
  const last = signs.at(-1);
  if (last === undefined) return usual;
  if (signs[0] !== last) return last;
  if (signs.length > 1) return last === "." ? "," : ".";
  return /^\D?[1-9]\d{0,2}[.,]\d{3}$/.test(text) ? usual : last;
}

/** The number that a spin box shows, whichever culture its program has. */
export function numberShown(
  text: string,
  usualSign: string = systemDecimalSign(),
): number | undefined {
  const plain = text.replace(/[\s'’]/g, "").replace("−", "-");
  if (!/^-?\d[\d.,]*$/.test(plain)) return undefined;
  const number = Number(
    plain.split(decimalSignIn(plain, usualSign))
      .map((part) => part.replace(/[.,]/g, "")).join("."),
  );
  return Number.isNaN(number) ? undefined : number;
}

/** A NumericUpDown, or a DomainUpDown, whose value is text. */
export class UpDown extends WindowControl {
  readonly role = "spinbutton";
  readonly #edit = new Edit(
    this.native.children.find(({ className }) => /\.edit\./i.test(className)) ??
      this.native,
    this.surroundings,
  );

  /** One that cannot be typed in is stepped with the arrow keys. */
  readonly moveTo = this.#edit.native.style & winuser.ES_READONLY
    ? undefined
    : (value: number): Promise<void> => this.#enterNumber(value);

  override text(): Promise<string> {
    return this.#edit.text();
  }

  async value(): Promise<string | number> {
    const text = await this.text();
    return numberShown(text) ?? text;
  }

  override async state(): Promise<State> {
    const { enabled, focused } = await this.#edit.state();
    return { enabled, focused };
  }

  override focus(): Promise<boolean> {
    return this.#edit.focus();
  }

  async replaceText(text: string): Promise<string | undefined> {
    if (!this.moveTo) throw new Impossible("it takes no text; use setValue()");
    const number = numberShown(text);
    if (number === undefined) return void await this.#enter(text);
    await this.#enterNumber(number);
    return await this.text();
  }

  /** It tells neither its range nor its precision, so a number is tried, and taken back if it is changed. */
  async #enterNumber(value: number): Promise<void> {
    await this.focus();
    const before = await this.text();
    const sign = decimalSignIn(before, systemDecimalSign());
    const digits = value.toLocaleString("en", {
      useGrouping: false,
      maximumFractionDigits: 20,
    });
    await this.#enter(digits.replace(".", sign));
    const taken = await this.value();
    if (taken === value) return;
    await this.#enter(before);
    throw new Impossible(
      `it turns ${value} into ${taken}, so that is outside its range or its precision`,
      RangeError,
    );
  }

  async #enter(text: string): Promise<void> {
    const { native } = this.#edit;
    await this.#edit.replaceText(text);
    // It reads its text when the focus leaves. Enter would do too, but presses the default button.
    await native.command(WM_KILLFOCUS);
    await native.command(WM_SETFOCUS);
  }
}
