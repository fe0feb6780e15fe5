/** Declarations that settle a conflict as no usual language does. They leave no conflict, and a parser that computes the wrong thing. */
import { uniqueBy } from '../grammar/collections';
import { conventionsOf } from '../grammar/conventions';
import { perGrammar, type Associativity, type Precedence, type Production, type Sym } from '../grammar/grammar';
import { wordsOf, type PrecedenceMention, type Reading } from '../grammar/reading';
import { mentions as usersOf } from '../grammar/sets';
import { bracketed, leaf, node } from '../grammar/tree';
import type { Automaton, Resolution } from '../lr/automaton';
import { Mentions } from '../grammar/precedence-mentions';
import type { Correction, Slip } from './slip';

/** Levels on whose order all usual languages agree, the looser first. The shell gives `or` and `and` one level. */
const AGREED_ORDERS = [
  ['sum', 'product'],
  ['or', 'and'],
  ['equality', 'sum'],
  ['equality', 'product'],
  ['comparison', 'sum'],
  ['comparison', 'product'],
];
/** Other marks, such as `//` and `+=`, mean different things in different languages. */
const PLAIN_MARKS = new Set('+ - * / % < > <= >= == != && || = := ?'.split(' '));
const SIGN_NAMES = ['UMINUS', 'UNARY_MINUS', 'NEG'];

/** A production that is an operator on operands of its own rule. */
interface Operator {
  readonly production: Production;
  readonly token: Sym;
  /** Its usual level, or `sign` for a unary minus. */
  readonly word: string;
}

const operatorsOf = perGrammar((grammar): ReadonlyMap<number, Operator> => {
  const conventions = conventionsOf(grammar);
  const operators = grammar.productions.flatMap((production): Operator[] => {
    const { lhs, rhs } = production;
    const token = rhs.slice(0, 2).find((symbol) => grammar.isToken(symbol));
    if (token === undefined || rhs.at(-1) !== lhs || !production.precedence) return [];
    const mark = conventions.markOf(grammar.symbols[token]);
    if (!mark || !PLAIN_MARKS.has(mark)) return [];
    const isSign = rhs.length === 2 && mark === '-';
    const word = isSign ? 'sign' : rhs[0] === lhs ? conventions.of(grammar.symbols[token], 'infix').word : undefined;
    return word && (isSign || rhs.length === (word === 'conditional' ? 5 : 3)) ? [{ production, token, word }] : [];
  });
  return new Map(operators.map((operator) => [operator.production.index, operator]));
});

interface Oddity {
  readonly mention: PrecedenceMention | undefined;
  readonly what: string;
  readonly correction: Correction | undefined;
}

class Oddities {
  private readonly mentions: Mentions;

  constructor(private readonly reading: Reading) {
    this.mentions = new Mentions(reading);
  }

  /** For `before` on the left of an operand and `after` on its right. */
  of(before: Operator, after: Operator, outcome: 'shift' | 'reduce'): Oddity | undefined {
    const { grammar } = this.reading;
    const mark = conventionsOf(grammar).markOf(grammar.symbols[before.token]);
    if (before.word === 'sign')
      return after.word === 'product' && outcome === 'shift' ? this.sign(before, after) : undefined;
    if (before.production === after.production) {
      if (outcome === 'reduce' && (before.word === 'conditional' || before.word === 'assignment'))
        return this.grouping(before, 'right');
      return outcome === 'shift' && (mark === '-' || mark === '/') ? this.grouping(before, 'left') : undefined;
    }
    const [winner, loser] = outcome === 'reduce' ? [before, after] : [after, before];
    const isAgreed = AGREED_ORDERS.some(([loose, tight]) => winner.word === loose && loser.word === tight);
    return isAgreed ? this.order(winner, loser) : undefined;
  }

  /** A `%prec` on the sign shows that its level is meant. */
  private sign({ production, token }: Operator, product: Operator): Oddity | undefined {
    if (this.mentions.overrideOf(production.index)) return undefined;
    const { grammar } = this.reading;
    const name = SIGN_NAMES.find((candidate) => !wordsOf(this.reading).has(candidate));
    const above = grammar.symbols[product.token].precedence?.level;
    return {
      mention: this.mentions.declarationOf(token),
      what: `The unary ${grammar.name(token)} has the level of subtraction, and so binds less tightly than ${grammar.name(product.token)}`,
      correction:
        name === undefined
          ? undefined
          : {
              title: `Give the unary ${grammar.name(token)} a level of its own`,
              amendments: [
                { kind: 'add-level', above, associativity: 'precedence', names: [name] },
                { kind: 'set-precedence', production: production.index, name },
              ],
            },
    };
  }

  private grouping({ production, token, word }: Operator, usual: 'left' | 'right'): Oddity {
    const { grammar } = this.reading;
    const own = grammar.symbols[token].precedence as Precedence;
    const level = this.mentions.onLevel(own);
    const isAlike = (mention: PrecedenceMention): boolean =>
      mention.productions.includes(production.index) || this.wordOf(mention) === word;
    const subject = word === 'conditional' ? 'The conditional' : grammar.name(token);
    const isOneLevel = production.precedence?.level === own.level;
    return {
      mention: this.mentions.declarationOf(token),
      what: `${subject} groups to the ${usual === 'left' ? 'right' : 'left'}`,
      correction: isOneLevel
        ? this.moving(`Declare it %${usual}`, level.filter(isAlike), own, own.level, usual)
        : {
            title: `Add %prec ${grammar.name(token)}`,
            amendments: [{ kind: 'set-precedence', production: production.index, name: grammar.name(token) }],
          },
    };
  }

  private order(loose: Operator, tight: Operator): Oddity | undefined {
    const { grammar } = this.reading;
    const [high, low] = [loose, tight].map(({ token }) => grammar.symbols[token].precedence);
    const [looseName, tightName] = [loose, tight].map(({ token }) => grammar.name(token));
    if (!high || !low || high.level < low.level || (high.level === low.level && loose.word === 'or')) return undefined;
    const moved = this.mentions.onLevel(low).filter((mention) => this.wordOf(mention) === tight.word);
    return {
      mention: this.mentions.declarationOf(loose.token),
      what: `${looseName} binds ${high.level === low.level ? 'as tightly as' : 'more tightly than'} ${tightName}`,
      correction: this.moving(`Declare ${tightName} after ${looseName}`, moved, low, high.level, low.associativity),
    };
  }

  private wordOf({ token }: PrecedenceMention): string | undefined {
    const { grammar } = this.reading;
    return token === undefined ? undefined : conventionsOf(grammar).of(grammar.symbols[token], 'infix').word;
  }

  /** Moves some names of a level to a new one. A level that has no name left is gone, and the later ones count from there. */
  private moving(
    title: string,
    unranked: readonly PrecedenceMention[],
    from: Precedence,
    above: number,
    associativity: Associativity,
  ): Correction {
    const isEmptied = unranked.length === this.mentions.onLevel(from).length;
    const names = unranked.map(({ name }) => name);
    const place = above - Number(isEmptied) || undefined;
    return { title, unranked, amendments: [{ kind: 'add-level', above: place, associativity, names }] };
  }
}

export function unconventionalPrecedence(reading: Reading, automaton: Automaton): Slip[] {
  const { grammar } = reading;
  const operators = operatorsOf(grammar);
  if (operators.size === 0) return [];
  const oddities = new Oddities(reading);
  const slipsFor = ({ production, token, outcome }: Resolution): Slip[] => {
    const before = operators.get(production) as Operator;
    const users = usersOf(grammar)[token];
    const after = users
      .map(({ index }) => operators.get(index))
      .find(
        (other) => other?.token === token && other.word !== 'sign' && other.production.lhs === before.production.lhs,
      );
    const oddity = after && outcome !== 'error' && oddities.of(before, after, outcome);
    if (!oddity || !oddity.mention) return [];
    const [left, right] = [before.production, after.production];
    const [reduced, shifted] = bracketed(grammar, [
      node(right, right.rhs.map(leaf).with(0, node(left))),
      node(left, left.rhs.map(leaf).with(-1, node(right))),
    ]);
    const [today, usual] = outcome === 'reduce' ? [reduced, shifted] : [shifted, reduced];
    return [
      {
        severity: 'hint',
        code: 'unconventional-precedence',
        message: `${oddity.what}: the parser reads \`${today}\`, where most languages read \`${usual}\`.`,
        span: oddity.mention.span,
        corrections: oddity.correction ? [oddity.correction] : [],
      },
    ];
  };
  const settled = automaton.resolutions().filter(({ production }) => operators.has(production));
  const slips = uniqueBy(settled, ({ production, token }) => production * grammar.tokenCount + token).flatMap(slipsFor);
  const ofEachName = uniqueBy(slips, ({ span }) => `${span.file} ${span.start}`);
  return uniqueBy(ofEachName, ({ corrections, span }) => JSON.stringify(corrections[0]?.amendments ?? span));
}
