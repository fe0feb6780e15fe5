/** The rules that cut real text into tokens, gathered from the examples file, the lexer, the grammar and convention. */
import { groupBy } from '../grammar/collections';
import type { TokenTexts } from '../grammar/conventions';
import { ERROR, type Grammar, type Sym } from '../grammar/grammar';
import type { SourceFile } from '../grammar/reading';
import { guessTexts, TOKEN_CLASSES } from './token-texts';
import type { TokenLine } from './file';
import { readLexer } from './lexers';
import type { LexerRule } from './lexers/rule';
import { builtInPattern, fixedPattern, type Pattern } from './patterns';

export interface Rule {
  readonly pattern: Pattern;
  /** The token's name. Absent where the text is skipped. */
  readonly name?: string;
}

const WHITE_SPACE: Rule = { pattern: builtInPattern(/\s/y) };
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_]/u;

function grammarRules(
  grammar: Grammar,
  own: readonly Rule[],
  lexerFile: SourceFile | undefined,
): { rules: Rule[]; written: readonly Rule[]; endOfFile?: Sym } {
  const lexer = lexerFile && readLexer(lexerFile, grammar);
  const named = ({ pattern, token }: LexerRule): Rule => ({
    pattern,
    name: token === undefined ? undefined : grammar.name(token),
  });
  const written = [...own, ...(lexer?.rules ?? []).map(named)];
  const defined = new Set(written.map(({ name }) => name));
  const { classes, texts, endOfFile } = guessTexts(grammar, (token) => defined.has(grammar.name(token)));
  const hasManyTexts = new Set([
    ...classes.values(),
    ...written.map(({ name, pattern }) => (name && !pattern.fixed ? grammar.find(name) : undefined)),
  ]);
  const literals = grammar.symbols.flatMap(({ literal }, token) =>
    literal && token > ERROR && (literal.length === 1 || !hasManyTexts.has(token))
      ? [{ pattern: fixedPattern(literal), token }]
      : [],
  );
  const guessed = [
    ...[...texts].map(([text, token]) => ({ pattern: fixedPattern(text), token })),
    ...[...classes].map(([{ pattern }, token]) => ({ pattern, token })),
  ];
  return {
    rules: [...written, ...[...literals, ...guessed].map(named)],
    written,
    endOfFile: lexer?.endOfFile ?? endOfFile,
  };
}

/** The longest match wins. Of equal ones a fixed text beats a pattern, and then the earlier source wins. */
export class Lexicon {
  /** The token that follows real text. */
  readonly endOfFile?: Sym;
  /** The first fixed text that the examples file or the lexer gives to each token. None is a guess. */
  readonly writtenTexts: TokenTexts;
  private readonly rules: readonly Rule[];
  private readonly fixed: Map<string | undefined, Rule[]>;
  private readonly patterns: readonly Rule[];

  constructor(lines: readonly TokenLine[], grammar: Grammar | undefined, lexer: SourceFile | undefined) {
    const own = lines.map(({ name, pattern }) => {
      const symbol = name === undefined ? undefined : grammar?.find(name);
      return { pattern, name: symbol === undefined ? name : grammar?.name(symbol) };
    });
    const { rules, written, endOfFile } = grammar
      ? grammarRules(grammar, own, lexer)
      : { rules: own, written: own, endOfFile: undefined };
    this.writtenTexts = new Map(
      written.toReversed().flatMap(({ name, pattern }) => (name && pattern.fixed ? [[name, pattern.fixed]] : [])),
    );
    this.rules = rules;
    this.endOfFile = endOfFile;
    this.fixed = groupBy(
      rules.filter(({ pattern }) => pattern.fixed),
      ({ pattern }) => pattern.fixed?.[0],
    );
    this.patterns = [...rules.filter(({ pattern }) => !pattern.fixed), WHITE_SPACE];
  }

  match(text: string, at: number): { readonly rule: Rule; readonly length: number } | undefined {
    let best: Rule | undefined;
    let longest = 0;
    for (const rule of this.fixed.get(text[at]) ?? []) {
      const length = rule.pattern.match(text, at);
      if (length > longest && !splitsWord(text, at + length, length)) [best, longest] = [rule, length];
    }
    for (const rule of this.patterns) {
      const length = rule.pattern.match(text, at);
      if (length > longest) [best, longest] = [rule, length];
    }
    return best && { rule: best, length: longest };
  }

  /** Real text that is read as this token, if any is known. */
  textOf(name: string): string | undefined {
    const fixed = this.rules.flatMap((rule) => (rule.name === name && rule.pattern.fixed ? [rule.pattern.fixed] : []));
    return [...fixed, ...TOKEN_CLASSES.map(({ sample }) => sample).reverse(), 'X'].find((text) => {
      const found = this.match(text, 0);
      return found?.rule.name === name && found.length === text.length;
    });
  }
}

/** A keyword does not match the beginning of a longer word. A single letter does, so that `abab` is four tokens. */
function splitsWord(text: string, end: number, length: number): boolean {
  return length > 1 && WORD_CHARACTER.test(text[end - 1]) && WORD_CHARACTER.test(text[end] ?? '');
}
