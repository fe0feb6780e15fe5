/** What a token's text may look like. A user's regular expression runs on RE2, in time linear in the text. */
import { RE2JS } from 're2js';

export interface Pattern {
  /** As a message shows it. */
  readonly source: string;
  /** The only text that it matches, if there is just one. */
  readonly fixed?: string;
  /** The length of the match at `at`, or 0. */
  match(text: string, at: number): number;
}

/** The message says what is wrong with the pattern. */
export class BadPattern extends Error {}

/** Matching also takes time in proportion to the size of the compiled expression. */
const MOST_INSTRUCTIONS = 5000;

const FLAGS: Readonly<Record<string, number>> = {
  i: RE2JS.CASE_INSENSITIVE,
  s: RE2JS.DOTALL,
  m: RE2JS.MULTILINE,
  u: 0,
};

export function fixedPattern(fixed: string): Pattern {
  return { source: JSON.stringify(fixed), fixed, match: (text, at) => (text.startsWith(fixed, at) ? fixed.length : 0) };
}

function compile(source: string, expression: string, flags: number): Pattern {
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(expression, flags);
  } catch (error) {
    if (/\(\?<?[=!]|\\[1-9]/.test(expression)) throw new BadPattern('lookaround and backreferences are not supported');
    throw new BadPattern((error as Error).message.replace('error parsing regexp: ', ''));
  }
  if (compiled.programSize() > MOST_INSTRUCTIONS) throw new BadPattern('it is too large');
  const match = (text: string, at: number): number => {
    const matcher = compiled.matcher(text.slice(at));
    return matcher.lookingAt() ? matcher.end() : 0;
  };
  return { source, match };
}

/** `/body/flags` as JavaScript writes it: of several alternatives, the first that matches wins. */
export function regexPattern(body: string, flags: string): Pattern {
  const unknown = [...flags].find((flag) => !(flag in FLAGS));
  if (unknown) throw new BadPattern(`its flag ${unknown} is none of i, m, s and u`);
  return compile(
    `/${body}/${flags}`,
    RE2JS.translateRegExp(body),
    [...flags].reduce((all, flag) => all | FLAGS[flag], 0),
  );
}

/** An expression in RE2's syntax that matches as a lexer's does: the longest alternative wins. */
export function longestPattern(source: string, expression: string, ignoreCase: boolean): Pattern {
  return compile(source, expression, RE2JS.LONGEST_MATCH | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0));
}

/** One of our own sticky expressions, which are known not to backtrack. */
export function builtInPattern(sticky: RegExp): Pattern {
  const match = (text: string, at: number): number => {
    sticky.lastIndex = at;
    return sticky.test(text) ? sticky.lastIndex - at : 0;
  };
  return { source: `/${sticky.source}/`, match };
}

/** A comment from `open` to `close`. */
export function commentPattern(open: string, close: string, nests: boolean): Pattern {
  const match = (text: string, at: number): number => {
    if (!text.startsWith(open, at)) return 0;
    for (let i = at + open.length, depth = 1; i < text.length; i++) {
      if (text.startsWith(close, i)) {
        if (--depth === 0) return i + close.length - at;
        i += close.length - 1;
      } else if (nests && text.startsWith(open, i)) {
        depth++;
        i += open.length - 1;
      }
    }
    return 0;
  };
  return { source: `${open} … ${close}`, match };
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', v: '\v', b: '\b', a: '\x07' };

/** The text between quotes, with C's escapes undone. OCaml writes a character's code in base 10, not 8. */
export function unescape(text: string, codeBase = 8): string {
  return text.replace(/\\(?:x([0-9a-fA-F]{1,2})|(\d{1,3})|(.))/gs, (_, hex?: string, code?: string, other = '') => {
    if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
    return code === undefined ? (ESCAPES[other] ?? other) : String.fromCharCode(parseInt(code, codeBase));
  });
}
