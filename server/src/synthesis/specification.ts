/** What a synthesised grammar must do, and the check of a candidate by the direct LL(1) parser. */
import { GENERATORS } from '../grammar/generators';
import { Grammar, type GrammarSymbol, type Sym } from '../grammar/grammar';
import type { Tree } from '../grammar/tree';
import { parseLL1 } from '../ll/parse';
import { FIRST_TOKEN } from './template';

export interface Judged {
  readonly words: readonly string[];
  readonly accept: boolean;
}

export interface Example {
  readonly sentence: readonly Sym[];
  readonly accept: boolean;
}

export interface Rule {
  readonly lhs: Sym;
  readonly rhs: readonly Sym[];
}

export function sizeOf(grammar: Grammar): number {
  return grammar.productions.reduce((size, { rhs }) => size + 1 + rhs.length, 0);
}

export class Specification {
  /** The names of the accepted sentences' tokens, which are numbered from `FIRST_TOKEN`. */
  readonly tokens: readonly string[];
  /** Shortest first. A sentence with any other token is left out, as every candidate rejects it. */
  readonly examples: readonly Example[];

  constructor(judged: readonly Judged[]) {
    this.tokens = [...new Set(judged.filter(({ accept }) => accept).flatMap(({ words }) => words))];
    const symbols = new Map(this.tokens.map((name, i) => [name, FIRST_TOKEN + i]));
    this.examples = judged
      .filter(({ words }) => words.every((word) => symbols.has(word)))
      .map(({ words, accept }) => ({ sentence: words.map((word) => symbols.get(word) as Sym), accept }))
      .sort((a, b) => a.sentence.length - b.sentence.length);
  }

  /** Numbers the heads in their order. The first is the start symbol. */
  grammarOf(rules: readonly Rule[]): Grammar {
    const start = FIRST_TOKEN + this.tokens.length;
    const heads = [...new Set(rules.map(({ lhs }) => lhs))];
    const renumber = (symbol: Sym): Sym => (symbol < start ? symbol : start + heads.indexOf(symbol));
    const tokens = ['$end', 'error', ...this.tokens].map((name): GrammarSymbol => ({ name, role: 'token' }));
    return new Grammar({
      symbols: [...tokens, ...heads.map((_, i): GrammarSymbol => ({ name: `N${i}`, role: 'rule' }))],
      productions: rules.map(({ lhs, rhs }, index) => ({ index, lhs: renumber(lhs), rhs: rhs.map(renumber) })),
      starts: [start],
      generator: GENERATORS.bison,
    });
  }

  /** The examples that the grammar's parser gets wrong, shortest first. */
  counterexamples(grammar: Grammar): Example[] {
    return this.examples.filter(
      ({ sentence, accept }) => parseLL1(grammar, sentence).outcome !== (accept ? 'accepted' : 'rejected'),
    );
  }

  /** Without the productions that no accepted sentence needs. What is left is still LL(1), and judges the examples alike. */
  trim(grammar: Grammar): Grammar {
    const parses = this.examples.map(({ sentence }) => parseLL1(grammar, sentence));
    const nodes: Tree[] = parses.flatMap((parse) => (parse.outcome === 'accepted' ? [parse.tree] : []));
    for (const { children } of nodes) nodes.push(...children);
    const needed = new Set(nodes.map(({ production }) => production));
    return this.grammarOf(grammar.productions.filter(({ index }) => needed.has(index)));
  }
}
