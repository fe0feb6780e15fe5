/**
 * The ways to misapply a rule of the table's construction. The omissions are the conditions fi1 to fi3 and fo1 to fo4 and the two
 * cases of the table in Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §5.2 and §5.5.
 * The excesses apply such a rule where it does not hold.
 */
import type { Grammar, Production, Sym } from '../../grammar/grammar';

interface Rule {
  readonly stage: 'FIRST' | 'FOLLOW' | 'table';
  readonly kind: 'omission' | 'excess';
  /** What went wrong. `A` is the symbol, and `what` is a token or the word "tokens". */
  readonly mistake: (A: string, what: string) => string;
  /** The rule as it should be applied. */
  readonly lesson: string;
}

const notInFirst = (A: string, what: string): string => `FIRST(${A}) lacks ${what}`;
const notInFollow = (A: string, what: string): string => `FOLLOW(${A}) lacks ${what}`;
const extraInFollow = (A: string, what: string): string => `FOLLOW(${A}) wrongly has ${what}`;

export const RULES = {
  nullable: {
    stage: 'FIRST',
    kind: 'omission',
    mistake: (A) => `${A} was not taken as nullable where other rules use it`,
    lesson: 'A nonterminal is nullable, and has ε in its FIRST, if one of its productions can be empty.',
  },
  'nullable-body': {
    stage: 'FIRST',
    kind: 'omission',
    mistake: (A) => `A production of ${A} whose symbols can all be empty was not taken as nullable`,
    lesson: 'A production can be empty if every one of its symbols can.',
  },
  'nullable-in-part': {
    stage: 'FIRST',
    kind: 'excess',
    mistake: (A) => `A production of ${A} was taken as nullable, though only some of its symbols can be empty`,
    lesson: 'A production can be empty only if every one of its symbols can.',
  },
  'first-leading': {
    stage: 'FIRST',
    kind: 'omission',
    mistake: (A, what) => `${notInFirst(A, what)} from the first symbol of a production`,
    lesson: 'A production can begin with whatever its first symbol can begin with. A token begins with itself.',
  },
  'first-past-nullable': {
    stage: 'FIRST',
    kind: 'omission',
    mistake: (A, what) => `${notInFirst(A, what)} from behind a symbol that can be empty`,
    lesson: 'While the symbols at the beginning of a production can be empty, FIRST of the next symbol counts too.',
  },
  'first-union': {
    stage: 'FIRST',
    kind: 'omission',
    mistake: (A, what) => `${notInFirst(A, what)} where other rules use it, though its own row is right`,
    lesson: 'FIRST of a nonterminal collects FIRST of every one of its productions.',
  },
  'first-past-solid': {
    stage: 'FIRST',
    kind: 'excess',
    mistake: (A, what) => `FIRST(${A}) wrongly has ${what} from behind a symbol that cannot be empty`,
    lesson: 'FIRST of a production stops at the first symbol that cannot be empty.',
  },
  'follow-start': {
    stage: 'FOLLOW',
    kind: 'omission',
    mistake: (A) => `${notInFollow(A, 'the end of the input')}, though ${A} is the start symbol`,
    lesson: 'The end of the input follows the start symbol.',
  },
  'follow-next': {
    stage: 'FOLLOW',
    kind: 'omission',
    mistake: (A, what) => `${notInFollow(A, what)} from the symbol right after ${A}`,
    lesson: 'A nonterminal is followed by whatever the next symbol in a production can begin with.',
  },
  'follow-past-nullable': {
    stage: 'FOLLOW',
    kind: 'omission',
    mistake: (A, what) => `${notInFollow(A, what)} from behind a symbol that can be empty`,
    lesson: 'While the symbols after a nonterminal can be empty, FIRST of the next symbol follows it too.',
  },
  'follow-last': {
    stage: 'FOLLOW',
    kind: 'omission',
    mistake: (A, what) => `${notInFollow(A, what)} from FOLLOW of a rule that ends in ${A}`,
    lesson: "The last symbol of a production is followed by whatever follows the production's head.",
  },
  'follow-before-nullable': {
    stage: 'FOLLOW',
    kind: 'omission',
    mistake: (A, what) => `${notInFollow(A, what)} from FOLLOW of a rule in which all after ${A} can be empty`,
    lesson:
      "If all that comes after a nonterminal in a production can be empty, it is followed by whatever follows the production's head.",
  },
  'follow-end': {
    stage: 'FOLLOW',
    kind: 'excess',
    mistake: (A) => extraInFollow(A, 'the end of the input'),
    lesson: 'The end of the input follows only the start symbol, and what can come last in it.',
  },
  'follow-past-solid': {
    stage: 'FOLLOW',
    kind: 'excess',
    mistake: (A, what) => `${extraInFollow(A, what)} from behind a symbol that cannot be empty`,
    lesson: 'What follows a nonterminal in a production stops at the first symbol that cannot be empty.',
  },
  'follow-not-last': {
    stage: 'FOLLOW',
    kind: 'excess',
    mistake: (A, what) => `${extraInFollow(A, what)} from FOLLOW of a rule that cannot end in ${A}`,
    lesson: "FOLLOW of a production's head passes to a symbol only if all that comes after the symbol can be empty.",
  },
  'follow-backwards': {
    stage: 'FOLLOW',
    kind: 'excess',
    mistake: (A, what) => `${extraInFollow(A, what)} from FOLLOW of its own last symbol`,
    lesson: "FOLLOW passes from a production's head to its last symbol, not the other way.",
  },
  'table-first': {
    stage: 'table',
    kind: 'omission',
    mistake: (A, what) => `A production of ${A} was not entered under ${what} of its FIRST`,
    lesson: 'A production goes under each token that it can begin with.',
  },
  'table-follow': {
    stage: 'table',
    kind: 'omission',
    mistake: (A, what) => `A production of ${A} that can be empty was not entered under ${what} of FOLLOW(${A})`,
    lesson: 'A production that can be empty goes under each token that follows its head.',
  },
  'table-not-nullable': {
    stage: 'table',
    kind: 'excess',
    mistake: (A, what) => `A production of ${A} that cannot be empty was entered under ${what} of FOLLOW(${A})`,
    lesson: 'Only a production that can be empty goes under the tokens that follow its head.',
  },
  'table-first-of-head': {
    stage: 'table',
    kind: 'excess',
    mistake: (A, what) => `A production of ${A} was entered under ${what} that only another of them can begin with`,
    lesson: 'A production goes under FIRST of its own symbols, not under FIRST of its head.',
  },
  'table-stray': {
    stage: 'table',
    kind: 'excess',
    mistake: (A, what) => `A production of ${A} was entered under ${what}, for which no rule gives a reason`,
    lesson: 'A cell stays empty unless a production can begin with its token, or can be empty and be followed by it.',
  },
} as const satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;

/** A rule misapplied to a symbol: in one production or in all, and for one token or for all. */
export interface Fault {
  readonly rule: RuleName;
  readonly symbol: Sym;
  readonly production?: Production;
  readonly token?: Sym;
}

/** `FOLLOW(T) lacks '+' from the symbol right after T (E: T X).` */
export function describeFault(grammar: Grammar, { rule, symbol, production, token }: Fault): string {
  const { mistake }: Rule = RULES[rule];
  const place = production ? ` (${grammar.show(production)})` : '';
  return `${mistake(grammar.name(symbol), token === undefined ? 'tokens' : grammar.name(token))}${place}.`;
}
