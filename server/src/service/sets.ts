/** FIRST and FOLLOW in full, with the chain of productions that puts each token there. */
import type { Grammar, Sym } from '../grammar/grammar';
import { first, follow, nullable } from '../grammar/sets';
import type { Work } from '../grammar/work';
import { whyFirst, whyFollow, whyNullable, type Step } from '../ll/witness';
import { code, paragraphs, plain } from './markdown';
import { Refusal } from './problem';

export interface Link {
  readonly claim: string;
  readonly production?: string;
}

export interface Sets {
  readonly symbol: string;
  readonly nullable: boolean;
  readonly first: readonly string[];
  readonly follow: readonly string[];
}

/** Why the symbol is nullable, or why a token is in one of its sets, or that it is not. */
export interface Reason {
  readonly statement: string;
  readonly chain: readonly Link[];
}

export function nonterminalNamed(grammar: Grammar, name: string): Sym {
  const symbol = grammar.find(name);
  if (symbol === undefined || grammar.isToken(symbol)) throw new Refusal(`The grammar has no nonterminal ${name}.`);
  return symbol;
}

/** A shell takes the quotes off `'+'`, so a literal's own text names it too. */
export function tokenNamed(grammar: Grammar, name: string): Sym {
  const token = grammar.find(name) ?? grammar.symbols.findIndex(({ literal }) => literal === name);
  if (token < 0 || !grammar.isToken(token)) throw new Refusal(`The grammar has no token ${name}.`);
  return token;
}

export function setsOf(grammar: Grammar, symbol: Sym): Sets {
  const [begins, follows] = [first, follow].map((sets) => sets(grammar)[symbol].toArray().map((token) => grammar.name(token)));
  return { symbol: grammar.name(symbol), nullable: nullable(grammar)[symbol] === 1, first: begins, follow: follows };
}

function reason(grammar: Grammar, statement: string, steps: readonly Step[] = []): Reason {
  return { statement, chain: steps.map(({ claim, production }) => ({ claim, production: production && grammar.show(production) })) };
}

function membership(grammar: Grammar, symbol: Sym, set: 'FIRST' | 'FOLLOW', token: Sym): Reason {
  const steps = (set === 'FIRST' ? whyFirst : whyFollow)(grammar, symbol, token);
  return reason(grammar, `${grammar.name(token)} is ${steps ? '' : 'not '}in ${set}(${grammar.name(symbol)})`, steps);
}

export function reasonsForToken(grammar: Grammar, symbol: Sym, token: Sym): Reason[] {
  return [membership(grammar, symbol, 'FIRST', token), membership(grammar, symbol, 'FOLLOW', token)];
}

function allReasons(grammar: Grammar, symbol: Sym, work: Work): Reason[] {
  const vanishing = whyNullable(grammar, [symbol]);
  const members = (set: 'FIRST' | 'FOLLOW'): Reason[] =>
    (set === 'FIRST' ? first : follow)(grammar)[symbol].toArray().map((token) => {
      work.checkpoint();
      return membership(grammar, symbol, set, token);
    });
  return [...(vanishing ? [reason(grammar, `${grammar.name(symbol)} is nullable`, vanishing)] : []), ...members('FIRST'), ...members('FOLLOW')];
}

function reasonInMarkdown({ statement, chain }: Reason): string {
  const links = chain.map(({ claim, production }, i) => `${i + 1}. ${plain(claim)}${production ? `: ${code(production)}` : ''}`);
  return paragraphs(`### ${plain(statement)}`, links.join('\n'));
}

export function setsReport(grammar: Grammar, name: string, tokenName: string | undefined, work: Work): string {
  const symbol = nonterminalNamed(grammar, name);
  const sets = setsOf(grammar, symbol);
  const reasons = tokenName === undefined ? allReasons(grammar, symbol, work) : reasonsForToken(grammar, symbol, tokenNamed(grammar, tokenName));
  const why = reasons.map(reasonInMarkdown);
  const whole = [
    `## FIRST\n\n${sets.first.map(code).join(' ') || 'Empty.'}`,
    `## FOLLOW\n\n${sets.follow.map(code).join(' ') || 'Empty.'}`,
  ];
  const heading = `# ${code(sets.symbol)}\n\n${sets.nullable ? 'Nullable.' : 'Not nullable.'}`;
  return paragraphs(heading, ...(tokenName === undefined ? [...whole, '## Why', ...why] : [...why, ...whole]));
}
