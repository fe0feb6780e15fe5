/** Seeded grammars that join the usual kinds of conflict, with mid-rule actions and rules for recovery strewn in. */
import { Random } from '../../../server/src/grammar/random';

/** Each capital is a token, of which only N has a value. `@` is a mid-rule action. The first rule is the whole phrase. */
const KINDS = [
  'e: e P e | e T e | M e | L e R | N',
  'e: e o e | N; o: P | T',
  'e: e e | e P e | N',
  'e: e Q e C e | e P e | N',
  's: I N s | I N s E s | W N s | N',
  's: I N s t | N; t: | E s',
  'i: m N C N | N Q N; m: | M',
  'i: m k N C | N Q; m: | M N; k: | W',
  'p: | p b; b: w | I; w: N | w N',
  'l: | i | l i; i: N C',
  'v: p | a; p: N | p P N; a: N | M',
  'a: L l c R; l: N | N C l; c: | C',
  'a: L l R | L l C R; l: N | l C N | l C C',
  'b: L @ W N R | L W R',
  'b: L @ x C | L x Q; x: N | x P N',
  'r: I k C | I f Q | W k Q | W f C; k: N; f: N',
  't: x P N | y P M; x: N; y: N',
];

export const TOKENS = [...'ABCEILMNPQRSTW'];
/** No rule has it. */
export const BAD_TOKEN = 'Z';

function rulesOf(kind, suffix) {
  const renamed = (symbol) => (/[a-z]/.test(symbol) ? symbol + suffix : symbol);
  return kind.split('; ').map((rule) => {
    const [head, alternatives] = rule.split(':');
    return [
      renamed(head),
      alternatives.split('|').map((alternative) => (alternative.match(/\S+/g) ?? []).map(renamed)),
    ];
  });
}

/**
 * Rules whose alternatives have `symbols` and an `action`. An action has an `id`, and a `style`: it `logs`, also `locates`
 * itself and the symbol `at`, only `computes`, or is `absent`.
 * @param able What the generator has: `midRule` actions, and productions that go on `afterError`.
 */
export function drawProgram(seed, able) {
  const random = new Random(seed);
  const sometimes = (n) => random.below(n) === 0;
  const kinds = KINDS.filter((kind) => able.midRule || !kind.includes('@'));
  const [first, second] = ['a', 'b'].map((suffix) => rulesOf(random.pick(kinds), suffix));
  const rules = [
    ['lines', [['line'], ['lines', 'line']]],
    [
      'line',
      [
        ['A', first[0][0], 'S'],
        ['B', second[0][0], 'S'],
      ],
    ],
    ...first,
    ...second,
  ];
  if (!sometimes(3)) rules[1][1].push(able.afterError ? ['error', 'S'] : ['error']);
  for (const [, alternatives] of rules.slice(2)) {
    const model = random.pick(alternatives);
    const cut = 1 + random.below(model.length);
    if (model.length > 1 && !model.includes('@') && sometimes(5))
      alternatives.push([...model.slice(0, cut), 'error', ...(able.afterError ? ['B'] : [])]);
    else if (able.midRule && model.length > 1 && sometimes(4)) model.splice(Math.min(cut, model.length - 1), 0, '@');
  }
  let id = 0;
  const styles = random.pick([
    ['logs'],
    ['logs', 'locates', 'computes', 'absent'],
    ['logs', 'computes', 'computes', 'computes'],
    ['locates', 'computes'],
  ]);
  return rules.map(([head, alternatives]) => ({
    head,
    alternatives: alternatives.map((symbols) => ({
      symbols,
      action: {
        id: ++id,
        style: symbols.includes('error') ? 'logs' : random.pick(styles),
        at: 1 + random.below(symbols.length),
      },
    })),
  }));
}
