/** The plain rules of an ocamllex file: the cases of its main entry that return a token or skip their text, and its table of keywords. */
import type { Sym } from '../../grammar/grammar';
import { BadPattern, commentPattern, fixedPattern, unescape } from '../patterns';
import { commentRule, either, exactly, plainRules, quoteCharacter, repeated, rulesFor, sequence } from './rule';
import type { Expression, Lexer, LexerRule, TokenFinder } from './rule';

const WORD = /\s+|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\(?:\d{3}|x\w\w|.))'|[A-Za-z_][\w']*|[^]/y;
const COMMENT = commentPattern('(*', '*)', true);
const KEYWORD_ENTRY = /"([^"\\\s]+)"\s*(?:,|->)\s*\(?(?:\w+\.)?([A-Z]\w*)/g;
const DEEPEST = 50;

/** A word of the file, or the words between a pair of braces. */
type Word = string | string[];

function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  let code: string[] = [];
  for (let at = 0, depth = 0; at < text.length;) {
    WORD.lastIndex = at;
    const word = WORD.exec(text)?.[0] ?? '';
    const comment = COMMENT.match(text, at);
    at += comment || word.length;
    if (comment || !word.trim()) continue;
    if (word === '{' && depth++ === 0) words.push((code = []));
    else if (word === '}' && depth > 0) depth--;
    else (depth > 0 ? code : words).push(word);
  }
  return words;
}

function unquote(word: string): string {
  return unescape(word.slice(1, -1), 10);
}

class Translation {
  private at = 0;

  constructor(
    private readonly words: readonly string[],
    private readonly definitions: ReadonlyMap<string, Expression>,
  ) {}

  alternatives(depth = 0): Expression {
    if (depth > DEEPEST) throw new BadPattern('it is nested too deeply');
    let result = exactly('');
    while (this.at < this.words.length) {
      const word = this.words[this.at++];
      if (word === ')') break;
      if (word === '|') return either(result, this.alternatives(depth));
      if (word === 'as') {
        this.at++;
        continue;
      }
      let factor = this.atom(word, depth);
      while (['*', '+', '?'].includes(this.words[this.at])) factor = repeated(factor, this.words[this.at++]);
      result = sequence(result, factor);
    }
    return result;
  }

  private atom(word: string, depth: number): Expression {
    if (word === '(') return this.alternatives(depth + 1);
    if (word === '[') return this.characterSet();
    if (word === '_') return { regex: '(?s:.)' };
    if (word === 'eof') return { regex: '\\z', texts: [] };
    if (/^["']./s.test(word)) return exactly(unquote(word));
    const defined = this.definitions.get(word);
    if (!defined) throw new BadPattern(`${word} is not understood`);
    return defined;
  }

  private characterSet(): Expression {
    const end = this.words.indexOf(']', this.at);
    if (end < 0) throw new BadPattern('its set of characters is not closed');
    const members = this.words
      .slice(this.at, end)
      .map((word) => (word.length === 1 ? word : [...unquote(word)].map(quoteCharacter).join('')));
    this.at = end + 1;
    return { regex: `[${members.join('')}]` };
  }
}

interface Entry {
  readonly name: string;
  readonly cases: { readonly pattern: readonly string[]; readonly action: readonly string[] }[];
}

function definitionsOf(words: readonly Word[]): Map<string, Expression> {
  const definitions = new Map<string, Expression>();
  const head = words.slice(0, words.indexOf('rule')).filter((word) => typeof word === 'string');
  head.forEach((word, i) => {
    if (word !== 'let') return;
    const next = head.indexOf('let', i + 1);
    try {
      definitions.set(
        head[i + 1],
        new Translation(head.slice(i + 3, next < 0 ? undefined : next), definitions).alternatives(),
      );
    } catch (error) {
      if (!(error instanceof BadPattern)) throw error;
    }
  });
  return definitions;
}

function entriesOf(words: readonly Word[]): Entry[] {
  const entries: Entry[] = [];
  let pattern: string[] = [];
  words.forEach((word, i) => {
    if (word === 'rule' || word === 'and') entries.push({ name: String(words[i + 1]), cases: [] });
    if (typeof word !== 'string' && pattern.length > 0) entries.at(-1)?.cases.push({ pattern, action: word });
    if (typeof word !== 'string' || word === 'parse' || word === 'shortest') pattern = [];
    else if (word !== '|' || pattern.length > 0) pattern.push(word);
  });
  return entries;
}

export function readOcamllex(text: string, findToken: TokenFinder): Lexer {
  const words = wordsOf(text);
  const definitions = definitionsOf(words);
  const tokenOf = (action: readonly string[]): Sym | undefined =>
    action
      .filter((word) => /^[A-Z]/.test(word))
      .map(findToken)
      .findLast((token) => token !== undefined);
  const yieldOf = (entry: Entry): number => entry.cases.filter(({ action }) => tokenOf(action) !== undefined).length;
  const main = entriesOf(words)
    .sort((a, b) => yieldOf(b) - yieldOf(a))
    .at(0);
  const rules: LexerRule[] = [...text.matchAll(KEYWORD_ENTRY)]
    .map(([, keyword, name]) => ({ pattern: fixedPattern(keyword), token: findToken(name) }))
    .filter(({ token }) => token !== undefined);
  let endOfFile: Sym | undefined;
  for (const { pattern, action } of main?.cases ?? []) {
    const token = tokenOf(action);
    const source = pattern.join(' ');
    if (source === 'eof') endOfFile = token;
    else
      rules.push(
        ...plainRules(() => {
          const expression = new Translation(pattern, definitions).alternatives();
          if (token !== undefined) return rulesFor(expression, source, token);
          const comment = commentRule(expression, text);
          if (comment) return [comment];
          return source !== '_' && action.includes(main?.name ?? '') ? rulesFor(expression, source, undefined) : [];
        }),
      );
  }
  return { rules, endOfFile };
}
