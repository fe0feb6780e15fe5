/** Bytes to text and back, so that whatever is not edited keeps its bytes. */
import { isUtf8 } from 'node:buffer';
import { Refusal } from '../service/problem';

export interface Encoding {
  /** Any other single-byte code page passes through `windows-1252` unharmed. */
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly byteOrderMark: boolean;
  /** Whether lines end in a bare carriage return. The text has line feeds instead. */
  readonly carriageReturns: boolean;
}

export const UTF_8: Encoding = { charset: 'utf-8', byteOrderMark: false, carriageReturns: false };

const BYTE_ORDER_MARK = '\uFEFF';
/** Bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1. Node 20's TextDecoder reads them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Without a mark, UTF-16 shows in the zero that accompanies each ASCII character. */
function charsetOf(bytes: Buffer): Encoding['charset'] {
  const head = bytes.subarray(0, 400);
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length > head.length / 4;
  if (bytes.length % 2 === 0) {
    if ((bytes[0] === 0xff && bytes[1] === 0xfe) || mostlyZero(1)) return 'utf-16le';
    if ((bytes[0] === 0xfe && bytes[1] === 0xff) || mostlyZero(0)) return 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function textOf(bytes: Buffer, charset: Encoding['charset']): string {
  switch (charset) {
    case 'utf-8':
      return bytes.toString('utf8');
    case 'utf-16le':
      return bytes.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(bytes).swap16().toString('utf16le');
    case 'windows-1252':
      return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
}

/** `name` is for messages. */
export function decode(bytes: Buffer, name: string): { text: string; encoding: Encoding } {
  const charset = charsetOf(bytes);
  const whole = textOf(bytes, charset);
  if (whole.slice(0, 400).split('\0').length > 3)
    throw new Refusal(`${name} is not text in UTF-8, UTF-16 or a single-byte code page.`);
  const mark = markOf(charset);
  const byteOrderMark = whole.startsWith(mark);
  const carriageReturns = whole.includes('\r') && !whole.includes('\n');
  const text = whole.slice(byteOrderMark ? mark.length : 0);
  return {
    text: carriageReturns ? text.replaceAll('\r', '\n') : text,
    encoding: { charset, byteOrderMark, carriageReturns },
  };
}

/** A UTF-8 file keeps its mark when someone pastes Latin-1 into it. */
function markOf(charset: Encoding['charset']): string {
  return charset === 'windows-1252' ? 'ï»¿' : BYTE_ORDER_MARK;
}

function singleBytes(text: string, name: string): Buffer {
  const narrow = text.replace(/[\u0100-\u{10ffff}]/gu, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index < 0)
      throw new Refusal(`Cannot write ${name}: its code page has no "${character}". Save it as UTF-8 first.`);
    return String.fromCharCode(0x80 + index);
  });
  return Buffer.from(narrow, 'latin1');
}

export function encode(text: string, { charset, byteOrderMark, carriageReturns }: Encoding, name: string): Buffer {
  const whole = (byteOrderMark ? markOf(charset) : '') + (carriageReturns ? text.replaceAll('\n', '\r') : text);
  switch (charset) {
    case 'utf-8':
      return Buffer.from(whole, 'utf8');
    case 'utf-16le':
      return Buffer.from(whole, 'utf16le');
    case 'utf-16be':
      return Buffer.from(whole, 'utf16le').swap16();
    case 'windows-1252':
      return singleBytes(whole, name);
  }
}
