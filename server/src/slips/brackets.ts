/**
 * A production whose brackets do not pair, in a grammar where they otherwise do: `LPAREN sequence LPAREN`.
 * Many grammars leave a bracket alone on purpose, so most of this file is about telling those apart.
 */
import type { Amendment } from '../grammar/changes';
import { uniqueBy } from '../grammar/collections';
import { conventionsOf, stemOfName } from '../grammar/conventions';
import { ERROR, perGrammar, type Grammar, type Production, type Sym } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import { mentions, useful } from '../grammar/sets';
import type { Correction, Slip } from './slip';

const MARKS = ['()', '[]', '{}'];
/** How the name of an opening bracket becomes that of its closing one. */
const RENAMINGS: readonly (readonly [RegExp, string])[] = [
  [/LEFT/, 'RIGHT'],
  [/OPEN/, 'CLOSE'],
  [/(^|_)L(?=B|P|C|S[QB]|_)/, '$1R'],
  [/(^|_)O(?=B|P|C|S[QB]|_)/, '$1C'],
  [/_L$/, '_R'],
];
/** Words that are known to hold no bracket. */
const KEYWORDS = /^(?:IF|THEN|ELSE|WHILE|DO|FOR|SWITCH|UNTIL|RETURN|PRINT\w*|READ\w*|WRITE\w*)$/;
/** A production with such an action was written to catch broken input. */
const REPORTS_ERROR = /YYERROR|YYABORT|yyerror|parse_error|syntax_?error|^\W*(?:failwith|raise|throw)\b/i;
/** Brackets pair "otherwise" where there are this many paired uses for each that is not. One alone is always enough. */
const PAIRED_FOR_EACH_SLIP = 3;

interface Brackets {
  readonly opener: Sym;
  readonly closer: Sym;
}

/** For each token that is a bracket, its pair. */
export const bracketsOf = perGrammar((grammar): ReadonlyMap<Sym, Brackets> => {
  const tokens = grammar.symbols.slice(0, grammar.tokenCount);
  const marks = tokens.map((token) => conventionsOf(grammar).markOf(token));
  const names = tokens.map(({ name, identifier = name }) => identifier.toUpperCase());
  const closerOf = (opener: Sym): Sym => {
    const pair = MARKS.find(([mark]) => mark === marks[opener]);
    if (pair) return marks.indexOf(pair[1]);
    if (marks[opener] || tokens[opener].literal) return -1;
    const renamed = RENAMINGS.filter(([from]) => from.test(names[opener])).map(([from, to]) =>
      names.indexOf(names[opener].replace(from, to)),
    );
    const closer = renamed.find((token) => token >= 0) ?? -1;
    const encloses = ({ rhs }: Production): boolean => rhs.lastIndexOf(closer) > rhs.indexOf(opener);
    return mentions(grammar)[opener].some(encloses) ? closer : -1;
  };
  const pairs = tokens.map((_, opener) => ({ opener, closer: closerOf(opener) })).filter(({ closer }) => closer >= 0);
  const alone = pairs.filter((pair) => pairs.every((other) => other === pair || other.closer !== pair.closer));
  return new Map(alone.flatMap((pair) => [[pair.opener, pair] as const, [pair.closer, pair] as const]));
});

/** The positions of the brackets that have no partner. */
function unpaired(grammar: Grammar, rhs: readonly Sym[]): number[] {
  const left: number[] = [];
  rhs.forEach((symbol, position) => {
    const pair = bracketsOf(grammar).get(symbol);
    const partner = symbol === pair?.closer ? left.findLastIndex((at) => rhs[at] === pair.opener) : -1;
    if (partner >= 0) left.splice(partner, 1);
    else if (pair) left.push(position);
  });
  return left;
}

/**
 * Whether the token may be the missing partner, since it holds a bracket among other things, as `${` and `DOT_LPAREN` do.
 * Where only its name is known, it may also be so if it never stands without that bracket, as R's `LBB` for `[[`.
 */
function mayBePartner(grammar: Grammar, symbol: Sym, bracket: Sym): boolean {
  const { name, identifier = name, literal } = grammar.symbols[symbol];
  if (!grammar.isToken(symbol) || bracketsOf(grammar).has(symbol)) return false;
  if (literal) return /[()[\]{}]/.test(literal);
  if (/PAREN|BRAC|CURL|OPEN|CLOSE|[LR]PAR|START|_END|BEGIN_/i.test(identifier)) return true;
  const isKnown = conventionsOf(grammar).markOf(grammar.symbols[symbol]) || KEYWORDS.test(stemOfName(identifier));
  return (
    !isKnown && mentions(grammar)[symbol].every(({ rhs }) => unpaired(grammar, rhs).some((at) => rhs[at] === bracket))
  );
}

/** Whether the partner of one of its brackets may be in a token on the proper side. */
function mayHavePartner(grammar: Grammar, { rhs }: Production): boolean {
  return unpaired(grammar, rhs).some((at) => {
    const side = bracketsOf(grammar).get(rhs[at])?.opener === rhs[at] ? rhs.slice(at) : rhs.slice(0, at);
    return side.some((symbol) => mayBePartner(grammar, symbol, rhs[at]));
  });
}

/** Whether a sibling is the same production with its brackets paired: an optional bracket, an interval, or a rule that reports the error. */
function hasPairedSibling(grammar: Grammar, { lhs, rhs }: Production): boolean {
  const skeleton = (symbols: readonly Sym[]): Sym[] =>
    symbols.filter((symbol) => !bracketsOf(grammar).has(symbol) && grammar.symbols[symbol].role !== 'action');
  const own = skeleton(rhs);
  const isMistyped = own.length < 3 && unpaired(grammar, rhs).length === 2;
  return (
    !isMistyped &&
    grammar
      .productionsOf(lhs)
      .some(
        ({ rhs: other }) =>
          unpaired(grammar, other).length === 0 &&
          skeleton(other).join() === own.join() &&
          other.some((symbol) => bracketsOf(grammar).has(symbol)),
      )
  );
}

function correctionsFor(grammar: Grammar, { index, rhs }: Production, positions: readonly number[]): Correction[] {
  const kept: (string | number)[] = [...rhs.keys()];
  const changing = (title: string, changed: readonly (string | number)[]): Correction => {
    const amendment: Amendment = { kind: 'change-production', production: index, rhs: changed };
    return { title, amendments: [amendment] };
  };
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const [ofFirst, ofLast] = [first, last].map((at) => bracketsOf(grammar).get(rhs[at]) as Brackets);
  const [opens, closes] = [rhs[first] === ofFirst.opener, rhs[last] === ofLast.closer];
  const replacing = (at: number, which: string, token: Sym): Correction =>
    changing(
      `Change the ${which} ${grammar.name(rhs[at])} to ${grammar.name(token)}`,
      kept.with(at, grammar.name(token)),
    );
  if (positions.length > 2) return [];
  if (positions.length === 2) {
    const [opener, closer] = [ofFirst.opener, ofFirst.closer].map((token) => grammar.name(token));
    if (!opens && !closes)
      return [changing(`Exchange ${closer} and ${opener}`, kept.with(first, last).with(last, first))];
    return [
      ...(opens ? [replacing(last, 'closing', ofFirst.closer)] : []),
      ...(closes ? [replacing(first, 'opening', ofLast.opener)] : []),
    ];
  }
  const partner = grammar.name(opens ? ofFirst.closer : ofFirst.opener);
  const places = opens ? [Math.min(first + 2, rhs.length), rhs.length] : [Math.max(first - 1, 0), 0];
  return [
    ...uniqueBy(places).map((at) =>
      changing(
        `Add ${partner} ${opens ? `after ${grammar.name(rhs[at - 1])}` : `before ${grammar.name(rhs[at])}`}`,
        kept.toSpliced(at, 0, partner),
      ),
    ),
    changing(`Remove this ${grammar.name(rhs[first])}`, kept.toSpliced(first, 1)),
  ];
}

const suspectsOf = perGrammar((grammar): Production[] => {
  const brackets = bracketsOf(grammar);
  const users = uniqueBy([...brackets.keys()].flatMap((token) => mentions(grammar)[token])).filter(
    ({ lhs, rhs }) => useful(grammar)[lhs] && !rhs.includes(ERROR),
  );
  const loose = new Map(users.map((user) => [user, unpaired(grammar, user.rhs).map((at) => user.rhs[at])]));
  const odd = users.filter((user) => loose.get(user)?.length);
  const isRare = (production: Production, token: Sym): boolean => {
    const { opener, closer } = brackets.get(token) as Brackets;
    const others = odd.filter((other) => other !== production).map((other) => loose.get(other) as Sym[]);
    const isCompleted = others.some((tokens) => tokens.includes(token === opener ? closer : opener));
    const alike = 1 + others.filter((tokens) => tokens.includes(token)).length;
    const paired = users.filter((user) => user.rhs.includes(opener) && !odd.includes(user)).length;
    return !isCompleted && (alike === 1 ? users.length > odd.length : paired >= PAIRED_FOR_EACH_SLIP * alike);
  };
  return odd.filter(
    (production) =>
      production.rhs.length > 1 &&
      (loose.get(production) as Sym[]).every((token) => isRare(production, token)) &&
      !mayHavePartner(grammar, production) &&
      !hasPairedSibling(grammar, production),
  );
});

export function unbalancedBrackets(reading: Reading): Slip[] {
  const { grammar } = reading;
  const unmeant = suspectsOf(grammar).filter(({ index }) => !REPORTS_ERROR.test(reading.action(index).key));
  const slips = unmeant.map((production): Slip => {
    const positions = unpaired(grammar, production.rhs);
    const [first, second] = positions.map((at) => production.rhs[at]);
    const { opener, closer } = bracketsOf(grammar).get(first) as Brackets;
    const what =
      first !== opener
        ? `${grammar.name(first)} closes nothing`
        : second === undefined
          ? `${grammar.name(first)} is never closed`
          : `${grammar.name(first)} is followed by ${grammar.name(second)}, and by no ${grammar.name(closer)}`;
    return {
      severity: 'warning',
      code: 'unbalanced-brackets',
      message: `In \`${grammar.show(production)}\`, ${what}. Elsewhere in this grammar the brackets pair.`,
      span: reading.origin(production.index).symbols[positions[positions.length - 1]],
      production: production.index,
      corrections: correctionsFor(grammar, production, positions),
    };
  });
  return uniqueBy(slips, ({ span }) => `${span.file} ${span.start}`);
}
