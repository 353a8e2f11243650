// The `encoding` option.
import { isWindows, requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import type { Decoder, OutputDecoder } from "./decoder.ts";
import { DetectingDecoder } from "./detect_encoding.ts";
import { codePageDecoder, codePageNumber } from "./win32/code_page.ts";

const CODE_PAGE = /^(oem|ansi|(cp|ibm)-?0*[1-9]\d{1,4})$/i;

export function isEncoding(name: unknown): name is string {
  return typeof name === "string" &&
    (name === "auto" || CODE_PAGE.test(name) || !!labelDecoder(name));
}

/** A decoder for one stream. */
export function outputDecoder(action: string, encoding: string): OutputDecoder {
  if (encoding === "auto") {
    return new DetectingDecoder(
      isWindows ? codePageDecoder(codePageNumber("oem")) : undefined,
    );
  }
  const decoder = labelDecoder(encoding) ?? windowsDecoder(action, encoding);
  return {
    write: (bytes) => decoder.decode(bytes, { stream: true }),
    rest: () => "",
    end: () => decoder.decode(),
  };
}

function labelDecoder(label: string): Decoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

function windowsDecoder(action: string, name: string): Decoder {
  action += ` with the encoding ${quote(name)}`;
  requireWindows(action);
  const decoder = codePageDecoder(codePageNumber(name));
  if (decoder) return decoder;
  throw new RangeError(`Cannot ${action}: that code page is not available`);
}
