/** FIRST and FOLLOW in full, with the chain of productions that puts each token there. */
import type { Reason } from '../../../shared/table';
import type { Grammar, Sym } from '../grammar/grammar';
import { first, follow, nullable } from '../grammar/sets';
import { whyFirst, whyFollow } from '../ll/witness';
import { Refusal } from './problem';
import { didYouMean } from './spelling';

export interface Sets {
  readonly symbol: string;
  readonly nullable: boolean;
  readonly first: readonly string[];
  readonly follow: readonly string[];
}

export function nonterminalNamed(grammar: Grammar, name: string): Sym {
  const symbol = grammar.find(name);
  if (symbol !== undefined && !grammar.isToken(symbol)) return symbol;
  throw new Refusal(
    `The grammar has no nonterminal ${name}.${didYouMean(
      name,
      grammar.nonterminals.map((other) => grammar.name(other)),
    )}`,
  );
}

/** A shell takes the quotes off `'+'`, so a literal's own text names it too. */
export function tokenNamed(grammar: Grammar, name: string): Sym {
  const token = grammar.find(name) ?? grammar.symbols.findIndex(({ literal }) => literal === name);
  if (token < 0 || !grammar.isToken(token)) throw new Refusal(`The grammar has no token ${name}.`);
  return token;
}

export function setsOf(grammar: Grammar, symbol: Sym): Sets {
  const [begins, follows] = [first(grammar)[symbol], follow(grammar)[symbol]].map((set) =>
    set.toArray().map((token) => grammar.name(token)),
  );
  return { symbol: grammar.name(symbol), nullable: nullable(grammar)[symbol] === 1, first: begins, follow: follows };
}

function membership(grammar: Grammar, symbol: Sym, set: 'FIRST' | 'FOLLOW', token: Sym): Reason {
  const steps = (set === 'FIRST' ? whyFirst : whyFollow)(grammar, symbol, token);
  return {
    statement: `${grammar.name(token)} is ${steps ? '' : 'not '}in ${set}(${grammar.name(symbol)})`,
    chain: (steps ?? []).map(({ claim, production }) => ({
      claim,
      production: production && grammar.show(production),
    })),
  };
}

export function reasonsForToken(grammar: Grammar, symbol: Sym, token: Sym): Reason[] {
  return [membership(grammar, symbol, 'FIRST', token), membership(grammar, symbol, 'FOLLOW', token)];
}
