/** A position among the tokens, and the syntax errors met so far. */
import type { Range } from '../../text/edits';
import { RESERVED_WORDS } from './ocaml';
import type { Token, TokenKind } from './scanner';
import type { Name, SyntaxProblem } from './tree';

/** Of arguments, patterns and postfix operators. Real grammars stay below 10. */
export const MAX_NESTING = 100;

/** Thrown once a syntax error is recorded, to reach a place from which reading can go on. */
const ABANDON = Symbol('abandon');

const DESCRIPTIONS: Partial<Record<TokenKind, string>> = {
  action: 'an action',
  header: 'a header',
  type: 'a type',
  attribute: 'an attribute',
  'grammar-attribute': 'an attribute',
  trailer: 'the second %%',
  end: 'the end of the file',
};

/** Known in advance, an unclosed parenthesis does not take the following alternatives for an anonymous rule. */
function unclosedParentheses(tokens: readonly Token[]): Set<Token> {
  const unclosed = new Set<Token>();
  const open: Token[] = [];
  for (const token of tokens) {
    const { kind } = token;
    if (kind === '(') open.push(token);
    else if (kind === ')') open.pop();
    else if (kind === ':' || kind === ':=' || kind === '==' || kind === 'end')
      for (const each of open.splice(0)) unclosed.add(each);
  }
  return unclosed;
}

export class Cursor {
  readonly problems: SyntaxProblem[] = [];
  private index = 0;
  private depth = 0;
  private readonly separator: number;
  private readonly unclosed: ReadonlySet<Token>;

  constructor(
    private readonly tokens: readonly Token[],
    readonly ocamlyacc: boolean,
  ) {
    this.separator = tokens.findIndex(({ kind }) => kind === '%%');
    this.unclosed = unclosedParentheses(tokens);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  get previous(): Token {
    return this.tokens[Math.max(0, this.index - 1)];
  }

  at(kind: TokenKind, ahead = 0): boolean {
    return this.peek(ahead).kind === kind;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  accept(kind: TokenKind): Token | undefined {
    return this.at(kind) ? this.next() : undefined;
  }

  acceptAll(kind: TokenKind): Token[] {
    const found = [];
    while (this.at(kind)) found.push(this.next());
    return found;
  }

  expect(kind: TokenKind, wanted: string): Token {
    return this.accept(kind) ?? this.fail(wanted);
  }

  /** An identifier or an alias. */
  symbol(): Name {
    if (this.at('alias') && !this.ocamlyacc) return this.next();
    if (this.atRule()) this.fail('a symbol');
    return this.name('a symbol');
  }

  name(wanted: string): Name {
    const name = this.expect('name', wanted);
    if (!this.ocamlyacc && RESERVED_WORDS.has(name.text))
      this.report(name, `${name.text} is a reserved word of OCaml, so it cannot be a name here.`);
    return name;
  }

  /** `item, item)`, after the opening parenthesis. */
  closedList<T>(item: () => T): T[] {
    if (this.unclosed.has(this.previous)) this.abandon('This parenthesis is never closed.', 'syntax');
    this.checkNesting(++this.depth);
    const items = [item()];
    while (this.accept(',')) items.push(item());
    this.expect(')', 'a comma or a closing parenthesis');
    this.depth--;
    return items;
  }

  checkNesting(depth: number): void {
    if (depth > MAX_NESTING)
      this.abandon(`This is nested more than ${MAX_NESTING} deep, which is Espalier's limit.`, 'limit');
  }

  private abandon(message: string, code: SyntaxProblem['code']): never {
    this.report(this.previous, message, code);
    throw ABANDON;
  }

  /** Whether the head of a rule starts here. */
  atRule(): boolean {
    const { kind, text } = this.peek();
    if (kind === 'directive') return text === '%inline' || text === '%public';
    if (kind !== 'name') return false;
    if (text === 'let' && !this.ocamlyacc) return true;
    let ahead = 1;
    while (this.at('attribute', ahead)) ahead++;
    if (!this.at('(', ahead)) return this.at(':', ahead);
    do ahead++;
    while (this.at('name', ahead) || this.at(',', ahead));
    return this.at(')', ahead) && this.at(':', ahead + 1);
  }

  /** Whether a `%%` that ends the declarations is still to come. */
  separatorFollows(): boolean {
    return this.separator > this.index;
  }

  atEnd(): boolean {
    return this.at('end') || this.at('trailer');
  }

  skipUntil(stops: () => boolean): void {
    while (!this.atEnd() && !stops()) this.next();
  }

  report({ start, end }: Range, message: string, code: SyntaxProblem['code'] = 'syntax'): void {
    this.problems.push({ code, message, start, end });
  }

  /** Where something is only missing, the error goes on the token before the gap, which is what the user is typing. */
  fail(wanted: string): never {
    const token = this.peek();
    const isGap =
      this.index > 0 && (this.atEnd() || this.atRule() || this.at('|') || this.at('directive') || this.at('%%'));
    if (!token.isFaulty && !this.previous.isFaulty) {
      if (isGap) this.report(this.previous, `Expected ${wanted} after ${describe(this.previous)}.`);
      else this.report(token, `Expected ${wanted}, but found ${describe(token)}.`);
    }
    throw ABANDON;
  }

  /** Runs a parser, and tells whether it got through. */
  attempt(parse: () => void): boolean {
    try {
      parse();
      return true;
    } catch (thrown) {
      if (thrown !== ABANDON) throw thrown;
      this.depth = 0;
      return false;
    }
  }
}

function describe({ kind, text }: Token): string {
  if (kind === 'stray' && text.startsWith('"')) return 'a string that is never closed';
  return DESCRIPTIONS[kind] ?? `\`${text.slice(0, 40)}\``;
}
