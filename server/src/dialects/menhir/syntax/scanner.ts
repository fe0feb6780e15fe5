/** Cuts a `.mly` file into tokens and comments. Only blanks lie between them. */
import type { Range } from '../../text/edits';
import { lineEnd } from '../../text/lines';
import { endOfAction, endOfAttribute, endOfComment, endOfHeader, endOfType, matchAt, UNCLOSED } from './ocaml';
import type { Name, SyntaxProblem } from './tree';

type Punctuation = ':' | ':=' | '==' | '=' | '|' | ';' | ',' | '(' | ')' | '?' | '*' | '+' | '~' | '%%';
type Enclosed = 'action' | 'header' | 'type' | 'attribute' | 'grammar-attribute' | 'comment';
export type TokenKind = Punctuation | Enclosed | 'name' | 'alias' | 'directive' | 'trailer' | 'stray' | 'end';

export interface Token extends Name {
  readonly kind: TokenKind;
  /** Whether the scanner has reported it. */
  readonly isFaulty: boolean;
}

export interface Scan {
  /** The last one is `end`. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Range[];
  readonly problems: readonly SyntaxProblem[];
}

export interface ScanOptions {
  readonly ocamlyacc: boolean;
  /** Whether code is taken to end before the next line that looks like the head of a rule. This keeps an error local. */
  readonly isCautious: boolean;
}

interface Enclosure {
  readonly opener: string;
  readonly kind: Enclosed;
  readonly endOf: (text: string, open: number) => number;
  readonly unclosed: string;
}

function endOfBlockComment(text: string, open: number): number {
  const close = text.indexOf('*/', open + 2);
  return close < 0 ? UNCLOSED : close + 2;
}

const ENCLOSURES: readonly Enclosure[] = [
  {
    opener: '{',
    kind: 'action',
    endOf: endOfAction,
    unclosed: 'This action is never closed: a }, or the end of a string or comment in it, is missing.',
  },
  {
    opener: '(*',
    kind: 'comment',
    endOf: endOfComment,
    unclosed: 'This comment is never closed: a *), or the end of a string in it, is missing.',
  },
  {
    opener: '/*',
    kind: 'comment',
    endOf: endOfBlockComment,
    unclosed: 'This comment is never closed: a */ is missing.',
  },
  { opener: '//', kind: 'comment', endOf: lineEnd, unclosed: '' },
  { opener: '<', kind: 'type', endOf: endOfType, unclosed: 'This < is never closed: a > is missing.' },
  {
    opener: '%{',
    kind: 'header',
    endOf: endOfHeader,
    unclosed: 'This header is never closed: a %}, or the end of a string or comment in it, is missing.',
  },
  {
    opener: '[@',
    kind: 'attribute',
    endOf: endOfAttribute,
    unclosed: 'This attribute is never closed: a ] is missing.',
  },
  {
    opener: '%[@',
    kind: 'grammar-attribute',
    endOf: endOfAttribute,
    unclosed: 'This attribute is never closed: a ] is missing.',
  },
];

const BLANKS = /\s*/y;
const MENHIR_NAME = /[A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\xff][\w\xc0-\xd6\xd8-\xf6\xf8-\xff]*/y;
const OCAMLYACC_NAME = /[A-Za-z_.$][\w.$]*/y;
const MENHIR_DIRECTIVE = /%\w+/y;
const OCAMLYACC_DIRECTIVE = /%(?:\w+|[<>=])/y;
const ALIAS = /"(?:[^"\\\r\n]|\\.)*"/y;
const PUNCTUATION = /%%|:=|==|[:=|;,()?*+~]/y;
const STRAY = /\d+|"[^\r\n]*|'[^'\r\n]{1,4}'|[^\s\w%{<(/[|;:"]+|[^]/uy;
const NEXT_RULE = /^(?:%[%a-z]|let +\w+ *(?:\([\w, ]*\))? *(?::=|==)|\w+ *(?:\([\w, ]*\))? *:(?![:=]))/gm;
const NEXT_ALTERNATIVE = /\n[ \t]*\|(?![^\n{]*->)/;

/** `from` itself where the sticky pattern does not match. */
function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

class Scanner implements Scan {
  readonly tokens: Token[] = [];
  readonly comments: Range[] = [];
  readonly problems: SyntaxProblem[] = [];
  private readonly words: readonly { readonly kind: TokenKind; readonly pattern: RegExp }[];
  /** The openers that have already run to the end of the text in vain. */
  private readonly unclosed = new Set<Enclosure>();
  private nextRule = 0;
  private inRules = false;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions,
  ) {
    this.words = [
      { kind: 'name', pattern: options.ocamlyacc ? OCAMLYACC_NAME : MENHIR_NAME },
      { kind: 'directive', pattern: options.ocamlyacc ? OCAMLYACC_DIRECTIVE : MENHIR_DIRECTIVE },
      { kind: 'alias', pattern: ALIAS },
    ];
    for (let at = endOfMatch(BLANKS, text, 0); at < text.length;) at = endOfMatch(BLANKS, text, this.scanAt(at));
    this.add('end', text.length, text.length);
  }

  private add(kind: TokenKind, start: number, end: number, isFaulty = false): number {
    if (kind === 'comment') this.comments.push({ start, end });
    else this.tokens.push({ kind, start, end, text: this.text.slice(start, end), isFaulty });
    return end;
  }

  private scanAt(at: number): number {
    const { text } = this;
    for (const { kind, pattern } of this.words) {
      const end = endOfMatch(pattern, text, at);
      if (end > at) return this.add(kind, at, end);
    }
    for (const enclosure of ENCLOSURES)
      if (text[at] === enclosure.opener[0] && text.startsWith(enclosure.opener, at))
        return this.scanEnclosed(enclosure, at);
    const mark = text.slice(at, endOfMatch(PUNCTUATION, text, at)) as Punctuation | '';
    if (!mark) return this.add('stray', at, endOfMatch(STRAY, text, at));
    if (mark === '%%' && this.inRules) return this.add('trailer', at, text.length);
    this.inRules ||= mark === '%%';
    return this.add(mark, at, at + mark.length);
  }

  private scanEnclosed(enclosure: Enclosure, at: number): number {
    const { kind, opener } = enclosure;
    const isBounded =
      this.unclosed.has(enclosure) || (this.options.isCautious && kind !== 'comment' && kind !== 'header');
    const end = enclosure.endOf(isBounded ? this.text.slice(0, this.nextRuleAfter(at)) : this.text, at);
    if (end !== UNCLOSED) return this.add(kind, at, end);
    this.unclosed.add(enclosure);
    this.problems.push({ code: 'syntax', message: enclosure.unclosed, start: at, end: at + opener.length });
    return this.add(kind, at, this.likelyEnd(kind, at), true);
  }

  private nextRuleAfter(at: number): number {
    if (this.nextRule <= at) this.nextRule = matchAt(NEXT_RULE, this.text, at + 1)?.index ?? this.text.length;
    return this.nextRule;
  }

  /** Where the author would have closed it. */
  private likelyEnd(kind: Enclosed, at: number): number {
    const rest = this.text.slice(at, this.nextRuleAfter(at));
    const cut = kind === 'header' ? -1 : rest.search(NEXT_ALTERNATIVE);
    return at + (cut < 0 ? rest : rest.slice(0, cut)).trimEnd().length;
  }
}

export function scan(text: string, options: ScanOptions): Scan {
  return new Scanner(text, options);
}
