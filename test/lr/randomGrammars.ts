/** Seeded random grammars with random precedence, in the notation of `grammarOf` and in those of the generators. */
import { Random } from '../../server/src/grammar/random';
import { productive } from '../../server/src/grammar/sets';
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
  for (const token of [...tokens, 'HIGH']) if (levels.length > 0 && random.below(4) > 0) random.pick(levels).names.push(token);
  const ranked = levels.flatMap(({ names }) => names);
  const alternative = () => [
    ...times(random.pick(LENGTHS), () => random.pick(symbols)),
    ...(ranked.length > 0 && random.below(4) === 0 ? ['%prec', random.pick(ranked)] : []),
  ].join(' ');
  return {
    tokens,
    levels: levels.filter(({ names }) => names.length > 0).map(({ associativity, names }) => `%${associativity} ${names.join(' ')}`),
    rules: heads.map((head) => ({ head, alternatives: times(1 + random.below(4), alternative) })),
  };
}

function spell({ tokens, levels, rules }, conventions) {
  const action = conventions === 'menhir' ? ' { () }' : '';
  return [
    `%token ${tokens.join(' ')}`,
    ...levels,
    conventions === 'menhir' ? '%start <unit> s' : '%start s',
    '%%',
    ...rules.map(({ head, alternatives }) => `${head}:\n${conventions === 'menhir' ? '|' : ' '} ${alternatives.map((body) => body + action).join('\n| ')}\n;`),
  ].join('\n');
}

/** A grammar whose start symbol derives a sentence, and its `text` for the generator with these conventions. */
export function randomGrammar(seed, generator = {}) {
  const random = new Random(seed);
  const conventions = generator.conventions ?? 'yacc';
  for (;;) {
    const drawn = draw(random, ['left', 'right', 'nonassoc', ...(conventions === 'yacc' ? ['precedence'] : [])]);
    const lines = [...drawn.levels, ...drawn.rules.map(({ head, alternatives }) => `${head}: ${alternatives.join(' | ')}`)];
    const grammar = grammarOf(lines.join('\n'), generator);
    if (productive(grammar)[grammar.starts[0]]) return { grammar, text: spell(drawn, conventions) };
  }
}
