/** Seeded random grammars with random precedence, in the notation of `grammarOf` and in those of the generators. */
import { ERROR } from '../../server/src/grammar/grammar';
import { Random } from '../../server/src/grammar/random';
import { first, nullable, productive, useful } from '../../server/src/grammar/sets';
import { grammarOf } from '../support/grammars';

const TOKENS = ['C', 'A', 'F', 'B', 'E', 'D'];
const NONTERMINALS = ['s', 'x', 'p', 'z', 'q', 'y', 'r'];
const LENGTHS = [0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4];

function times(count, make) {
  return Array.from({ length: count }, make);
}

function draw(random, associativities) {
  const tokens = TOKENS.slice(0, 2 + random.below(TOKENS.length - 1));
  const heads = NONTERMINALS.slice(0, 2 + random.below(NONTERMINALS.length - 1));
  const symbols = [...tokens, ...heads, ...(random.below(4) === 0 ? ['error'] : [])];
  const levels = times(random.below(4), () => ({ associativity: random.pick(associativities), names: [] }));
  for (const token of [...tokens, 'HIGH'])
    if (levels.length > 0 && random.below(4) > 0) random.pick(levels).names.push(token);
  const ranked = levels.flatMap(({ names }) => names);
  const alternative = () =>
    [
      ...times(random.pick(LENGTHS), () => random.pick(symbols)),
      ...(ranked.length > 0 && random.below(4) === 0 ? ['%prec', random.pick(ranked)] : []),
    ].join(' ');
  return {
    levels: levels
      .filter(({ names }) => names.length > 0)
      .map(({ associativity, names }) => `%${associativity} ${names.join(' ')}`),
    rules: heads.map((head) => ({ head, alternatives: times(1 + random.below(4), alternative) })),
  };
}

function spell({ levels, rules }, grammar) {
  const { format } = grammar.generator;
  // Bison's IELR(1) depends on the order of the symbols. Menhir wants at least one token.
  const tokens = [...grammar.symbols.slice(ERROR + 1, grammar.tokenCount).map(({ name }) => name), 'SPARE'];
  const action = format === 'menhir' ? ' { () }' : '';
  return [
    `%token ${tokens.join(' ')}`,
    ...levels,
    format === 'menhir' ? '%start <unit> s' : '%start s',
    '%%',
    ...rules.map(
      ({ head, alternatives }) =>
        `${head}:\n${format === 'menhir' ? '|' : ' '} ${alternatives.map((body) => body + action).join('\n| ')}\n;`,
    ),
  ].join('\n');
}

/** Whether it has a cycle or hidden left recursion, which Menhir refuses. */
function hasEmptyRecursion(grammar) {
  const vanishes = nullable(grammar);
  const reaches = (from, to, edgesOf) => {
    const reached = new Set([from]);
    for (const symbol of reached)
      for (const { rhs } of grammar.productionsOf(symbol)) for (const next of edgesOf(rhs)) reached.add(next);
    return reached.has(to);
  };
  const leading = (rhs) => rhs.filter((_, i) => rhs.slice(0, i).every((symbol) => vanishes[symbol]));
  const alone = (rhs) => rhs.filter((_, i) => rhs.every((symbol, j) => j === i || vanishes[symbol]));
  return grammar.productions.some(
    ({ lhs, rhs }) =>
      alone(rhs).some((symbol) => reaches(symbol, lhs, alone)) ||
      leading(rhs)
        .slice(1)
        .some((symbol) => reaches(symbol, lhs, leading)),
  );
}

function isFit(grammar) {
  const { format, construction } = grammar.generator;
  if (!productive(grammar)[grammar.starts[0]]) return false;
  if (format === 'menhir') return !first(grammar)[grammar.starts[0]].isEmpty && !hasEmptyRecursion(grammar);
  // Once it has dropped a useless rule, Bison 3.8 loses lookaheads of the last rules when it splits states.
  return construction === 'lalr' || grammar.nonterminals.every((symbol) => useful(grammar)[symbol]);
}

/** A grammar that the generator builds properly, and its `text` in that generator's notation. */
export function randomGrammar(seed, generator = {}) {
  const random = new Random(seed);
  const format = generator.format ?? 'bison';
  for (;;) {
    const drawn = draw(random, ['left', 'right', 'nonassoc', ...(format === 'bison' ? ['precedence'] : [])]);
    const lines = [
      ...drawn.levels,
      ...drawn.rules.map(({ head, alternatives }) => `${head}: ${alternatives.join(' | ')}`),
    ];
    const grammar = grammarOf(lines.join('\n'), generator);
    if (isFit(grammar)) return { grammar, text: spell(drawn, grammar) };
  }
}
