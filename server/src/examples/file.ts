/** Reads `NAME.examples` (docs/examples.md). Every entry keeps its place in the text, and a malformed line spoils no other. */
import type { Severity } from '../grammar/reading';
import { BadPattern, fixedPattern, regexPattern, unescape, type Pattern } from './patterns';

/** UTF-16 offsets, the end excluded. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What an entry has in common: where it stands, from its keyword to its last line. */
export interface Entry extends Stretch {
  /** From 1. */
  readonly line: number;
}

export interface Problem extends Stretch {
  readonly severity: Severity;
  readonly message: string;
}

/** A part of the file, and the offset at which it begins. */
export interface Excerpt {
  readonly text: string;
  readonly offset: number;
}

export interface Example extends Entry, Excerpt {
  /** A sample is coloured, and neither passes nor fails. */
  readonly kind: 'accept' | 'reject' | 'sample';
  /** Whether the text is the example itself, the example with brackets that group, or a glob. */
  readonly form: 'text' | 'grouped' | 'files';
  /** The symbol that the nearest `start` line above names. */
  readonly root?: string;
}

/** A `token` line, or without a name a `skip` line. */
export interface TokenLine extends Entry {
  readonly name?: string;
  readonly pattern: Pattern;
}

/** `not expr fun [square] x`: wherever this text stands, the part in brackets is no `expr`. */
export interface Negation extends Entry, Excerpt {
  readonly label: string;
}

export interface ExamplesFile {
  readonly text: string;
  readonly examples: readonly Example[];
  readonly tokens: readonly TokenLine[];
  readonly negations: readonly Negation[];
  /** The `lexer` line: a path, or `none`. */
  readonly lexer?: Entry & Excerpt;
  readonly problems: readonly Problem[];
}

const EXAMPLE_KEYWORDS = new Map<string, Pick<Example, 'kind' | 'form'>>([
  ['accept', { kind: 'accept', form: 'text' }],
  ['accept-grouped', { kind: 'accept', form: 'grouped' }],
  ['accept-files', { kind: 'accept', form: 'files' }],
  ['reject', { kind: 'reject', form: 'text' }],
  ['reject-files', { kind: 'reject', form: 'files' }],
  ['sample', { kind: 'sample', form: 'text' }],
]);
const KEYWORDS = [...EXAMPLE_KEYWORDS.keys(), 'token', 'skip', 'lexer', 'start', 'not'];

const FENCE = /^`{3,}$/;
const QUOTED = /^(?:"(?:[^"\\]|\\.)+"|'(?:[^'\\]|\\.)+')(?=\s|$)/;

/** One line, without the white space around it. */
interface Line extends Entry {
  readonly keyword: string;
  readonly rest: Excerpt;
  /** Where the whole line begins, and where the next one does. */
  readonly from: number;
  readonly to: number;
}

class Malformed extends Error {}

/** The first word, which may be quoted, and what follows it. */
function splitWord({ text, offset }: Excerpt): [string, Excerpt] {
  const word = QUOTED.exec(text)?.[0] ?? text.split(/\s/, 1)[0];
  const rest = text.slice(word.length).trimStart();
  return [word, { text: rest, offset: offset + text.length - rest.length }];
}

function linesOf(text: string): Line[] {
  return [...text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)].map(({ 0: whole, index: from }, i) => {
    const content = whole.trim();
    const start = from + whole.length - whole.trimStart().length;
    const [keyword, rest] = splitWord({ text: content, offset: start });
    return { line: i + 1, start, end: start + content.length, keyword, rest, from, to: from + whole.length };
  });
}

function readPattern(text: string, usage: string): Pattern {
  const quoted = QUOTED.exec(text)?.[0];
  if (quoted && /^(\s+#|$)/.test(text.slice(quoted.length))) return fixedPattern(unescape(quoted.slice(1, -1)));
  const regex = /^\/(.+?)\/([a-z]*)(?:\s+#.*)?$/.exec(text);
  if (!regex) throw new Malformed(`Write ${usage} /regular expression/ or ${usage} "text".`);
  try {
    return regexPattern(regex[1], regex[2]);
  } catch (error) {
    if (error instanceof BadPattern) throw new Malformed(`This regular expression cannot be used: ${error.message}.`);
    throw error;
  }
}

class Reader {
  readonly examples: Example[] = [];
  readonly tokens: TokenLine[] = [];
  readonly negations: Negation[] = [];
  readonly problems: Problem[] = [];
  lexer?: Entry & Excerpt;
  private readonly lines: Line[];
  private next = 0;
  private root?: string;

  constructor(private readonly text: string) {
    this.lines = linesOf(text);
    while (this.next < this.lines.length) {
      const line = this.lines[this.next++];
      try {
        if (line.keyword !== '' && !line.keyword.startsWith('#')) this.readEntry(line);
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        this.problems.push({ severity: 'error', message: error.message, start: line.start, end: line.end });
      }
    }
  }

  private readEntry({ keyword, rest, line, start, end }: Line): void {
    const entry = { line, start, end };
    const [word, afterWord] = splitWord(rest);
    const meaning = EXAMPLE_KEYWORDS.get(keyword);
    if (meaning) {
      if (meaning.form === 'files' && !word) throw new Malformed(`Write ${keyword} and a glob, such as tests/*.txt.`);
      const body = meaning.form !== 'files' && FENCE.test(rest.text) ? this.readBlock(rest.text) : rest;
      this.examples.push({ ...entry, ...meaning, ...body, root: this.root });
    } else if (keyword === 'token') {
      this.tokens.push({ ...entry, name: word, pattern: readPattern(afterWord.text, 'token NAME') });
    } else if (keyword === 'skip') {
      this.tokens.push({ ...entry, pattern: readPattern(rest.text, 'skip') });
    } else if (keyword === 'not') {
      if (!afterWord.text)
        throw new Malformed('Write not, a nonterminal, and the text with the wrongly labelled part in brackets.');
      this.negations.push({ ...entry, label: word, ...afterWord });
    } else if (keyword === 'start') {
      if (!word) throw new Malformed('Write start and a nonterminal.');
      this.root = rest.text;
    } else if (keyword === 'lexer') {
      if (!word) throw new Malformed('Write lexer and the path of a flex or ocamllex file, or lexer none.');
      if (this.lexer) throw new Malformed(`Line ${this.lexer.line} already names the lexer.`);
      this.lexer = { ...entry, ...rest };
    } else {
      throw new Malformed(
        `A line cannot begin with ${keyword.slice(0, 40)}. It begins with one of ${KEYWORDS.join(', ')} or #.`,
      );
    }
  }

  /** A block that meets the next block's opening line was never closed, and must not swallow the entries between. */
  private readBlock(fence: string): Excerpt & { end: number } {
    const offset = this.lines[this.next - 1].to;
    for (let i = this.next; i < this.lines.length; i++) {
      const { keyword, rest, from, end } = this.lines[i];
      if (EXAMPLE_KEYWORDS.has(keyword) && rest.text === fence) break;
      if (keyword !== fence || rest.text) continue;
      this.next = i + 1;
      return { text: this.text.slice(offset, from), offset, end };
    }
    while (this.next < this.lines.length && !KEYWORDS.includes(this.lines[this.next].keyword)) this.next++;
    throw new Malformed(`This example is not closed. End it with a line of ${fence}.`);
  }
}

/** Never throws: what is wrong with the text is among the problems. */
export function readExamples(text: string): ExamplesFile {
  const { examples, tokens, negations, lexer, problems } = new Reader(text);
  return { text, examples, tokens, negations, lexer, problems };
}

/** The file's text with more lines at its end, in its own line ending. */
export function withLines(text: string, lines: readonly string[]): string {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const separator = text === '' || /[\r\n]$/.test(text) ? '' : newline;
  return text + separator + lines.map((line) => line + newline).join('');
}
