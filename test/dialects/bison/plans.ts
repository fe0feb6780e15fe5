import { linesOf } from './support';

function termsOf(words, grammar) {
  const terms = [];
  for (let word = words.shift(); word && word !== ')'; word = words.shift()) {
    if (word[0] === '$') {
      const [at, part = 1] = word.slice(1).split('.').map(Number);
      terms.push({ at: at - 1, part: part - 1 });
      continue;
    }
    const production = parseInt(word.slice(1)) - 1;
    const inOrder = grammar.productions[production].rhs.map((_, at) => ({ at, part: 0 }));
    terms.push({ production, children: word.endsWith('(') ? termsOf(words, grammar) : inOrder });
  }
  return terms;
}

/**
 * A plan from lines such as these, where productions and positions count from 1:
 *
 *     expr: expr '+' term => #2            a copy of production 2
 *     term(expr): '-' term => #3(#7($1) $2)   a new variant of expr, with production 7 inlined
 *     both(a b): X Y => #4($1) $2          a fused rule, whose second part is `$1.2` where it is used
 *     remove op
 */
export function planOf(text, grammar) {
  const symbolOf = (name) => grammar.find(name) ?? name;
  const rules = new Map();
  const removed = [];
  for (const line of linesOf(text)) {
    if (line.startsWith('remove ')) {
      removed.push(...line.split(' ').slice(1).map(symbolOf));
      continue;
    }
    const [, head, parts = head, rhs, values] = /^(\w+)(?:\((.*?)\))?:(.*)=>(.*)$/.exec(line);
    if (!rules.has(head))
      rules.set(head, { head: symbolOf(head), parts: parts.split(' ').map(symbolOf), alternatives: [] });
    rules.get(head).alternatives.push({
      rhs: rhs.split(' ').filter(Boolean).map(symbolOf),
      values: termsOf(values.match(/#\d+\(?|\$[\d.]+|\)/g), grammar),
    });
  }
  return { rules: [...rules.values()], removed };
}

function copyOf({ index, rhs }, symbols = rhs) {
  return { rhs: symbols, values: [{ production: index, children: rhs.map((_, at) => ({ at, part: 0 })) }] };
}

function ruleOf(head, alternatives) {
  return { head, parts: [head], alternatives };
}

/** Writes every rule again as it is. */
export function identityPlan(grammar) {
  const heads = grammar.nonterminals.filter((symbol) => grammar.symbols[symbol].role === 'rule');
  return {
    rules: heads.map((head) =>
      ruleOf(
        head,
        grammar.productionsOf(head).map((production) => copyOf(production)),
      ),
    ),
    removed: [],
  };
}

/** Moves the productions of a rule that `moves` picks into a new rule, which a unit production leads to. */
function splitPlan(grammar, head, name, moves) {
  const productions = grammar.productionsOf(head);
  const unit = { rhs: [name], values: [{ at: 0, part: 0 }] };
  const kept = productions.filter((_, i) => !moves(i)).map((production) => copyOf(production));
  const moved = productions.filter((_, i) => moves(i)).map((production) => copyOf(production));
  return { rules: [ruleOf(head, [...kept, unit]), { head: name, parts: [head], alternatives: moved }], removed: [] };
}

/** The rule of `production`, with other alternatives in its place. */
function replacing(grammar, production, alternatives) {
  return ruleOf(
    production.lhs,
    grammar.productionsOf(production.lhs).flatMap((other) => (other === production ? alternatives : [copyOf(other)])),
  );
}

function holes(from, count) {
  return Array.from({ length: count }, (_, i) => ({ at: from + i, part: 0 }));
}

/** Inlines the nonterminal at one position of a production. */
function inliningPlan(grammar, production, at) {
  const { index, rhs } = production;
  const alternatives = grammar.productionsOf(rhs[at]).map((inner) => ({
    rhs: rhs.toSpliced(at, 1, ...inner.rhs),
    values: [
      {
        production: index,
        children: [
          ...holes(0, at),
          { production: inner.index, children: holes(at, inner.rhs.length) },
          ...holes(at + inner.rhs.length, rhs.length - at - 1),
        ],
      },
    ],
  }));
  return { rules: [replacing(grammar, production, alternatives)], removed: [] };
}

/** Fuses the nonterminal at one position of a production with the symbol after it. */
function fusingPlan(grammar, production, at, name) {
  const { index, rhs } = production;
  const children = [...holes(0, at + 1), { at, part: 1 }, ...holes(at + 1, rhs.length - at - 2)];
  const alternatives = grammar.productionsOf(rhs[at]).map((inner) => ({
    rhs: [...inner.rhs, rhs[at + 1]],
    values: [...copyOf(inner).values, { at: inner.rhs.length, part: 0 }],
  }));
  const user = replacing(grammar, production, [
    { rhs: rhs.toSpliced(at, 2, name), values: [{ production: index, children }] },
  ]);
  return { rules: [user, { head: name, parts: rhs.slice(at, at + 2), alternatives }], removed: [] };
}

function withoutActions(grammar, head, rhs) {
  const nameOf = (symbol) => (typeof symbol === 'string' ? symbol : grammar.name(symbol));
  return `${nameOf(head)}: ${rhs
    .map(nameOf)
    .filter((name) => !name.includes('@') || /^['"]/.test(name))
    .join(' ')}`;
}

/** The productions that a plan asks for, sorted, and without mid-rule actions, whose names are the dialect's to choose. */
export function plannedProductions(grammar, { rules, removed }) {
  const replaced = new Set([...rules.map(({ head }) => head), ...removed]);
  const kept = grammar.productions.filter(({ lhs }) => !replaced.has(lhs) && grammar.symbols[lhs].role === 'rule');
  return [
    ...kept.map(({ lhs, rhs }) => withoutActions(grammar, lhs, rhs)),
    ...rules.flatMap(({ head, alternatives }) => alternatives.map(({ rhs }) => withoutActions(grammar, head, rhs))),
  ].sort();
}

/** The productions of the rewritten grammar in the same form: a rule that neither the old grammar nor the plan has is a shared action. */
export function writtenProductions(written, grammar, plan) {
  const isAction = (symbol) =>
    written.symbols[symbol].role === 'action' ||
    (grammar.find(written.name(symbol)) === undefined && !plan.rules.some(({ head }) => head === written.name(symbol)));
  return written.productions
    .filter(({ lhs }) => !isAction(lhs))
    .map(({ lhs, rhs }) =>
      withoutActions(
        written,
        lhs,
        rhs.filter((symbol) => !isAction(symbol)),
      ),
    )
    .sort();
}

/** A split, an inlining or a fusion somewhere in the grammar. `pick(n)` gives a number below n. */
export function randomPlan(grammar, pick, name) {
  const isRule = (symbol) => grammar.symbols[symbol].role === 'rule';
  const places = grammar.productions.flatMap((production) =>
    production.rhs.flatMap((symbol, at) => (isRule(symbol) ? [{ production, at }] : [])),
  );
  const { production, at } = places[pick(places.length)];
  const kind = pick(3);
  if (kind === 0) return inliningPlan(grammar, production, at);
  if (kind === 1 && at + 1 < production.rhs.length) return fusingPlan(grammar, production, at, name);
  const head = production.rhs[at];
  const surely = pick(grammar.productionsOf(head).length);
  const moved = grammar.productionsOf(head).map((_, i) => i === surely || pick(2) === 0);
  return splitPlan(grammar, head, name, (i) => moved[i]);
}
