import { GENERATORS } from '../../server/src/grammar/generators';
import { Grammar } from '../../server/src/grammar/grammar';

/**
 * A grammar from lines such as `e: e + e | - e %prec NEG | x` and `%left + -`, for tests of the engines.
 * Words are separated by spaces, a word that heads no line is a token, and the first head is the start.
 */
export function grammarOf(text, generator = {}) {
  const lines = text
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([word]) => word);
  const levels = new Map();
  lines
    .filter(([word]) => word.startsWith('%'))
    .forEach(([word, ...names], level) => {
      for (const name of names) levels.set(name, { level: level + 1, associativity: word.slice(1) });
    });
  const rules = lines
    .filter(([word]) => !word.startsWith('%'))
    .flatMap(([head, ...words]) =>
      ` ${words.join(' ')} `.split(/(?<= )\|(?= )/).map((alternative) => {
        const [body, prec] = alternative.split('%prec');
        return { head: head.slice(0, -1), body: body.split(' ').filter(Boolean), prec: prec?.trim() };
      }),
    );
  const heads = [...new Set(rules.map(({ head }) => head))];
  const tokens = [...new Set(['$end', 'error', ...rules.flatMap(({ body }) => body)])].filter(
    (name) => !heads.includes(name),
  );
  const names = [...tokens, ...heads];
  return new Grammar({
    symbols: names.map((name) =>
      heads.includes(name) ? { name, role: 'rule' } : { name, role: 'token', precedence: levels.get(name) },
    ),
    productions: rules.map(({ head, body, prec }, index) => ({
      index,
      lhs: names.indexOf(head),
      rhs: body.map((name) => names.indexOf(name)),
      precedence: levels.get(prec ?? body.findLast((name) => tokens.includes(name))),
    })),
    starts: [tokens.length],
    generator: { ...GENERATORS.bison, ...generator },
  });
}

/** The symbols of a sentence whose words are separated by spaces. */
export function symbolsOf(grammar, sentence) {
  return sentence
    .split(' ')
    .filter(Boolean)
    .map((name) => {
      const symbol = grammar.find(name);
      if (symbol === undefined) throw new Error(`no symbol ${name}`);
      return symbol;
    });
}

/** Every sentence of a symbol with at most `limit` tokens, as names joined by spaces. It uses no table and no set. */
export function sentencesUpTo(grammar, limit, start = grammar.starts[0]) {
  const found = grammar.symbols.map(
    (_, symbol) => new Map(grammar.isToken(symbol) ? [[grammar.name(symbol), [grammar.name(symbol)]]] : []),
  );
  const extend = (prefixes, symbol) =>
    prefixes.flatMap((prefix) =>
      [...found[symbol].values()]
        .filter((rest) => prefix.length + rest.length <= limit)
        .map((rest) => [...prefix, ...rest]),
    );
  const size = () => found.reduce((sum, sentences) => sum + sentences.size, 0);
  for (let before = -1; before !== size();) {
    before = size();
    for (const { lhs, rhs } of grammar.productions)
      for (const sentence of rhs.reduce(extend, [[]])) found[lhs].set(sentence.join(' '), sentence);
  }
  return [...found[start].keys()].sort();
}
