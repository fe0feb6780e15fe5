/** The difference between a draft and the file: as amendments, and in words. */
import type { Amendment } from '../grammar/changes';
import { groupBy } from '../grammar/collections';
import type { Sym } from '../grammar/grammar';
import { mentions, useful } from '../grammar/sets';
import type { Draft, PatchKind, Rule } from './draft';
import { standInsOf, type StandIn } from './stand-ins';
import type { Workbench } from './workbench';

/** What became of one production of the file, or a production that is wholly new. */
export interface Change {
  readonly kind: PatchKind;
  /** The production that is gone, if one is. */
  readonly before?: string;
  readonly after: readonly string[];
}

export class Difference {
  private readonly names: string[];
  private readonly made: readonly Rule[];
  private readonly gone: readonly Rule[];
  private readonly newTokens: readonly Sym[];

  constructor(
    private readonly bench: Workbench,
    private readonly draft: Draft,
  ) {
    const { reading, original, vocabulary } = bench;
    this.names = original.grammar.symbols.map(({ name }) => name);
    for (const { name } of draft.nonterminals.values()) {
      let free = name;
      for (let number = 2; number < 100 && (this.names.includes(free) || !reading.isFreeName(free)); number++)
        free = `${name}${number}`;
      this.names.push(free);
    }
    const remaining = new Set(draft.rules);
    this.made = draft.rules.filter(({ madeBy }) => madeBy);
    this.gone = original.rules.filter((rule) => !remaining.has(rule));
    this.newTokens = [...vocabulary.tokens.keys()].filter(
      (token) => vocabulary.isNew(token) && mentions(draft.grammar)[token].length > 0,
    );
  }

  nameOf(symbol: Sym): string {
    return this.names[symbol];
  }

  standIns(): StandIn[] {
    const { reading, original } = this.bench;
    return this.made.flatMap((rule) => {
      const positions = standInsOf(reading, this.draft, rule);
      const rhs = rule.body.map(({ symbol }, i) =>
        this.nameOf(positions.includes(i) ? original.rules[rule.like as number].body[i].symbol : symbol),
      );
      return positions.map((position) => ({
        lhs: this.nameOf(rule.lhs),
        rhs,
        position,
        name: this.nameOf(rule.body[position].symbol),
      }));
    });
  }

  /** The new productions that only lead to a part of their own rule. */
  units(): { lhs: string; name: string }[] {
    return this.made
      .filter(
        ({ body, like }) =>
          like === undefined && body.length === 1 && this.draft.nonterminals.get(body[0].symbol)?.isPartOfOld,
      )
      .map(({ lhs, body }) => ({ lhs: this.nameOf(lhs), name: this.nameOf(body[0].symbol) }));
  }

  /** With `forStandIns`, the symbols that stand-ins will replace are kept. */
  amendments(forStandIns: boolean): Amendment[] {
    const { draft } = this;
    const rhsOf = (rule: Rule): (string | number)[] => {
      const held = forStandIns ? standInsOf(this.bench.reading, draft, rule) : [];
      return rule.body.map(({ symbol, kept }, i) =>
        held.includes(i) ? i : ((rule.like === undefined ? undefined : kept) ?? this.nameOf(symbol)),
      );
    };
    const heirs = new Set<Rule>();
    const replacements = this.gone.map((old): Amendment => {
      const production = old.like as number;
      const heir = this.made.find(({ lhs, like }) => lhs === old.lhs && like === production);
      if (heir) heirs.add(heir);
      return heir
        ? { kind: 'change-production', production, rhs: rhsOf(heir) }
        : { kind: 'remove-production', production };
    });
    const additions = this.made
      .filter((rule) => !heirs.has(rule) && !draft.nonterminals.get(rule.lhs)?.list)
      .map((rule): Amendment => ({
        kind: 'add-production',
        lhs: this.nameOf(rule.lhs),
        rhs: rhsOf(rule),
        like: rule.like,
      }));
    const lists = [...draft.nonterminals].flatMap(([symbol, { list }]): Amendment[] => {
      const separator = list?.separator === undefined ? undefined : this.nameOf(list.separator);
      return list
        ? [{ kind: 'add-list', name: this.nameOf(symbol), item: this.nameOf(list.item), separator, mayBeEmpty: false }]
        : [];
    });
    const levels = this.ranked().map(({ token, level }): Amendment => ({
      kind: 'join-level',
      level,
      names: [this.nameOf(token)],
    }));
    return [
      ...this.bench.vocabulary.declarationsOf(this.newTokens),
      ...levels,
      ...replacements,
      ...additions,
      ...lists,
    ];
  }

  changes(): Change[] {
    const byOrigin = groupBy([...this.gone, ...this.made], (rule) => rule.like ?? `new ${rule.lhs} ${rule.madeBy}`);
    return [...byOrigin.values()].map((rules) => {
      const made = rules.filter(({ madeBy }) => madeBy);
      const before = rules[0].madeBy ? undefined : this.show(rules[0]);
      return { kind: made[0]?.madeBy ?? 'rule-deletion', before, after: made.map((rule) => this.show(rule)) };
    });
  }

  notes(): string[] {
    const { reading, original, vocabulary } = this.bench;
    const { grammar, splits } = this.draft;
    const list = (symbols: readonly Sym[]): string => symbols.map((symbol) => this.nameOf(symbol)).join(', ');
    const copies = this.made.filter(
      ({ like }) => like !== undefined && reading.action(like).key !== '' && !this.gone.includes(original.rules[like]),
    );
    const unused = original.grammar.nonterminals.filter(
      (symbol) => original.canChange(symbol) && useful(original.grammar)[symbol] && !useful(grammar)[symbol],
    );
    const lexemes = [...splits].flatMap((token) => vocabulary.lexemesOf(token));
    const fresh = this.newTokens.filter((token) => !lexemes.includes(token));
    return [
      ...copies.map(
        (rule) =>
          `${this.show(rule)} copies the action of ${this.show(original.rules[rule.like as number])}. Check that it suits.`,
      ),
      ...(fresh.length > 0 ? [`The lexer must now return ${list(fresh)}.`] : []),
      ...[...splits].map(
        (token) =>
          `The lexer must now return ${list(vocabulary.lexemesOf(token))} instead of ${this.nameOf(token)}. These are its texts in the examples, and it may have others.`,
      ),
      ...this.ranked().map(
        ({ token }) =>
          `${this.nameOf(token)} takes the precedence of the operator that it was modelled on. Check that it suits.`,
      ),
      ...(unused.length > 0 ? [`No sentence uses ${list(unused)} any more.`] : []),
    ];
  }

  /** The tokens that patches have given a precedence. */
  private ranked(): { token: Sym; level: number }[] {
    const { tokens } = this.bench.vocabulary;
    return tokens.flatMap(({ precedence: declared }, token) => {
      const { precedence } = this.draft.grammar.symbols[token];
      return precedence && !declared && mentions(this.draft.grammar)[token].length > 0
        ? [{ token, level: precedence.level }]
        : [];
    });
  }

  private show({ lhs, body }: Rule): string {
    return `${this.nameOf(lhs)}: ${body.map(({ symbol }) => this.nameOf(symbol)).join(' ') || 'ε'}`;
  }
}
