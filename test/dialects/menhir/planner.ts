import { isHole } from '../../../server/src/grammar/changes';

function mapHoles(term, replace) {
  return isHole(term) ? replace(term) : { ...term, children: term.children.map((child) => mapHoles(child, replace)) };
}

function shifted(term, by) {
  return mapHoles(term, ({ at, part }) => ({ at: at + by, part }));
}

/** Makes plans out of steps that keep the language and the values. Symbols go by name, and an alternative by its right-hand side. */
export class Planner {
  constructor(reading) {
    const { grammar } = reading;
    this.grammar = grammar;
    this.rules = new Map(
      grammar.nonterminals.map((symbol) => [
        grammar.name(symbol),
        {
          parts: [symbol],
          alternatives: grammar.productionsOf(symbol).map(({ index, rhs }) => ({
            rhs: rhs.map((each) => grammar.name(each)),
            values: [{ production: index, children: rhs.map((_, at) => ({ at, part: 0 })) }],
          })),
        },
      ]),
    );
    this.changed = new Set();
    this.wasUsed = this.used();
  }

  used() {
    const used = new Set(this.grammar.starts.map((start) => this.grammar.name(start)));
    for (const name of used)
      for (const { rhs } of this.rules.get(name).alternatives)
        for (const each of rhs) if (this.rules.has(each)) used.add(each);
    return used;
  }

  set(name, alternatives, parts = this.rules.get(name).parts) {
    this.rules.set(name, { parts, alternatives });
    this.changed.add(name);
    return this;
  }

  /** Moves the alternatives that `pattern` matches to a new rule, behind a unit alternative. */
  split(name, lower, pattern) {
    const { parts, alternatives } = this.rules.get(name);
    const moves = (alternative) => pattern.test(alternative.rhs.join(' '));
    const unit = { rhs: [lower], values: parts.map((_, part) => ({ at: 0, part })) };
    return this.set(name, [...alternatives.filter((each) => !moves(each)), unit]).set(
      lower,
      alternatives.filter(moves),
      parts,
    );
  }

  /** A new rule with the alternatives that `pattern` matches. */
  copy(name, twin, pattern = /^/) {
    const { parts, alternatives } = this.rules.get(name);
    return this.set(
      twin,
      alternatives.filter(({ rhs }) => pattern.test(rhs.join(' '))),
      parts,
    );
  }

  /** Replaces text in the right-hand sides of a rule. */
  redirect(name, from, to) {
    const respell = (rhs) => rhs.join(' ').replace(from, to).split(' ').filter(Boolean);
    return this.set(
      name,
      this.rules.get(name).alternatives.map(({ rhs, values }) => ({ rhs: respell(rhs), values })),
    );
  }

  /** Replaces a nonterminal by a copy of it wherever it stands. */
  rename(name, twin) {
    this.copy(name, twin);
    for (const [user, { alternatives }] of [...this.rules]) {
      if (user === name || !alternatives.some(({ rhs }) => rhs.includes(name))) continue;
      this.set(
        user,
        alternatives.map(({ rhs, values }) => ({ rhs: rhs.map((each) => (each === name ? twin : each)), values })),
      );
    }
    return this;
  }

  /** Inlines the first use of `inner` in each alternative of a rule. */
  inline(name, inner) {
    return this.set(
      name,
      this.rules.get(name).alternatives.flatMap(({ rhs, values }) => {
        const at = rhs.indexOf(inner);
        if (at < 0) return { rhs, values };
        return this.rules.get(inner).alternatives.map((choice) => ({
          rhs: rhs.toSpliced(at, 1, ...choice.rhs),
          values: values.map((value) =>
            mapHoles(value, (hole) =>
              hole.at === at
                ? shifted(choice.values[hole.part], at)
                : shifted(hole, hole.at > at ? choice.rhs.length - 1 : 0),
            ),
          ),
        }));
      }),
    );
  }

  /** Replaces two adjacent symbols in a rule by the rule `fused`, which is made if it is new. */
  fuse(name, first, second, fused) {
    const partsOf = (symbol) => this.rules.get(symbol)?.parts ?? [this.grammar.find(symbol)];
    const holes = [first, second].flatMap((symbol, at) => partsOf(symbol).map((_, part) => ({ at, part })));
    if (!this.rules.has(fused))
      this.set(fused, [{ rhs: [first, second], values: holes }], [first, second].flatMap(partsOf));
    return this.set(
      name,
      this.rules.get(name).alternatives.map(({ rhs, values }) => {
        const at = rhs.findIndex((symbol, i) => symbol === first && rhs[i + 1] === second);
        if (at < 0) return { rhs, values };
        const move = (hole) =>
          hole.at === at + 1 ? { at, part: hole.part + partsOf(first).length } : shifted(hole, hole.at > at ? -1 : 0);
        return { rhs: rhs.toSpliced(at, 2, fused), values: values.map((value) => mapHoles(value, move)) };
      }),
    );
  }

  /** An expansion that has changed can only be copied. */
  copyChangedInstances() {
    for (const name of this.changed) {
      const isInstance = this.grammar.symbols[this.grammar.find(name)]?.role === 'instance';
      if (isInstance && this.used().has(name))
        return this.rename(name, `copy_${this.rules.size}`).copyChangedInstances();
    }
    return this;
  }

  plan() {
    const { grammar } = this.copyChangedInstances();
    const used = this.used();
    const spell = (name) => grammar.find(name) ?? name;
    return {
      rules: [...this.changed]
        .filter((name) => used.has(name))
        .map((name) => {
          const { parts, alternatives } = this.rules.get(name);
          return {
            head: spell(name),
            parts,
            alternatives: alternatives.map(({ rhs, values }) => ({ rhs: rhs.map(spell), values })),
          };
        }),
      removed: [...this.wasUsed]
        .filter((name) => !used.has(name))
        .map(spell)
        .filter((symbol) => grammar.symbols[symbol].role === 'rule'),
    };
  }

  /** The right-hand sides that the plan should give. */
  sides() {
    return new Map([...this.rules].map(([name, { alternatives }]) => [name, alternatives.map(({ rhs }) => rhs)]));
  }

  /** Fusing is optional, since it is refused where an action asks for a position inside the fused rule. */
  stepAtRandom(random, mayFuse = false) {
    const name = random.pick([...this.used()]);
    const { alternatives } = this.rules.get(name);
    const { rhs } = random.pick(alternatives);
    const inner = random.pick(rhs.filter((symbol) => this.rules.has(symbol)));
    const fresh = `step_${this.rules.size}`;
    const step = random.below(mayFuse ? 5 : 4);
    if (step === 0 && inner && !this.grammar.starts.includes(this.grammar.find(inner)))
      return this.rename(inner, fresh);
    if (step === 4 && rhs.length > 1) return this.fuse(name, rhs.at(-2), rhs.at(-1), fresh);
    if (step > 1 && inner && alternatives.length * this.rules.get(inner).alternatives.length < 200)
      return this.inline(name, inner);
    const moved = new Set(
      [rhs, ...alternatives.filter(() => random.below(3) === 0).map((each) => each.rhs)].map((each) => each.join(' ')),
    );
    return this.split(name, fresh, { test: (side) => moved.has(side) });
  }
}
