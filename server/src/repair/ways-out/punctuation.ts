/**
 * Ways out that add or exchange tokens. Each input can still be said, in a new spelling.
 *
 *     terminator   script: script line            script: script line ';'
 *     separator    pair: PAIR value value         pair: PAIR value ',' value
 *     closer       group: ALL values              group: ALL values END
 *     keyword      item: NAME NAME block          item: FUNCTION NAME NAME block
 *     brackets     term: REF sort term            term: REF '(' sort ')' term
 *     other ones   kind: NAME '<' kind '>'        kind: NAME '[' kind ']'
 *     one token    test: e NOT IN e               test: e NOT_IN e
 *     own token    case: CASE e INL arm           case: CASE e CASE_INL arm
 */
import { closerOf } from '../../conflicts/brackets';
import { rightCorners } from '../../conflicts/corners';
import type { Amendment } from '../../grammar/changes';
import { groupBy, uniqueBy } from '../../grammar/collections';
import { nameOfMark, stemOfName } from '../../grammar/conventions';
import { ERROR, perGrammar, type Grammar, type Production, type Sym } from '../../grammar/grammar';
import { NewTokens } from '../../grammar/new-tokens';
import { wordsOf } from '../../grammar/reading';
import { isNullableSequence, mentions, nullable, unitClosure } from '../../grammar/sets';
import type { Item } from '../../lr/automaton';
import { bracketsOf } from '../../slips';
import { itemKey } from '../items';
import type { Items, Kind, LanguageChange } from './change';
import { amended, isOwn, type Places } from './places';

/** The texts that serve each purpose, the most usual first. */
const TERMINATORS = [';', 'end', '.', 'done'];
const SEPARATORS = [',', ';', ':', 'with', 'then'];
const BRACKETS = ['[]', '{}', '()', '<>'].map((pair) => [...pair]);
const CLOSERS = ['end', ';', 'done'];

/** The new symbols of some productions, given the name of the token to put in. */
type Edit = (token: string) => [Production, Items][];

function inserting(items: readonly Item[]): Edit {
  return (token) =>
    items.map(({ production, dot }) => [production, ([...production.rhs.keys()] as Items).toSpliced(dot, 0, token)]);
}

function atEnd(production: Production): Item {
  return { production, dot: production.rhs.length };
}

/** The items of lists that have no separator, and the rules that stand for nothing else. An operand is none, whatever else it is. */
const listedSymbols = perGrammar((grammar) => {
  const isList = ({ lhs, rhs }: Production): boolean => rhs.length === 2 && rhs.includes(lhs);
  const isOperator = (item: Sym): boolean =>
    [...unitClosure(grammar)(item)].every((symbol) =>
      grammar.productionsOf(symbol).every(({ rhs }) => rhs.length === 1),
    );
  const items = grammar.productions.filter(isList).map(({ lhs, rhs }) => rhs.find((symbol) => symbol !== lhs) ?? lhs);
  const listed = new Set(items.filter((item) => !isOperator(item)));
  for (const item of listed)
    for (const { rhs } of grammar.productionsOf(item))
      if (rhs.length === 1 && mentions(grammar)[rhs[0]].every(({ lhs }) => listed.has(lhs))) listed.add(rhs[0]);
  return listed;
});

export class Punctuation {
  private readonly grammar: Grammar;
  private readonly words: ReadonlySet<string>;

  constructor(private readonly places: Places) {
    this.grammar = places.revision.reading.grammar;
    this.words = wordsOf(places.revision.reading);
  }

  *all(): Generator<LanguageChange> {
    const { grammar } = this;
    const { suspects, productions } = this.places;
    const itemsOf = (which: 'sites' | 'sources'): Item[] =>
      uniqueBy(
        suspects.flatMap((found) => found[which].map(({ item }) => item)),
        itemKey,
      ).filter(({ production }) => isOwn(grammar, production));
    const ending = uniqueBy([
      ...suspects.map(({ production }) => production),
      ...itemsOf('sites').flatMap(({ production, dot }) => (dot === production.rhs.length ? production : [])),
    ]).filter((production) => isOwn(grammar, production) && production.rhs.length > 0);
    const own = productions.filter((production) => isOwn(grammar, production) && !production.rhs.includes(ERROR));
    for (const item of itemsOf('sources')) yield* this.between(item);
    for (const production of own) yield* this.joined(production);
    for (const production of ending.filter((each) => own.includes(each))) yield* this.closed(production);
    for (const [head, alike] of groupBy(ending, ({ lhs }) => lhs))
      if (alike.length > 1 && this.isListed(head)) yield* this.terminated(head, alike.map(atEnd));
    for (const production of own) yield* this.opened(production);
    for (const item of itemsOf('sites').filter(({ production }) => own.includes(production)))
      yield* this.enclosed(item);
    for (const production of own) yield* this.rebracketed(production);
    for (const production of own) yield* this.exchanged(production);
    for (const production of ending.filter((each) => !own.includes(each))) yield* this.closed(production);
  }

  private show(production: Production): string {
    return `\`${this.grammar.show(production)}\``;
  }

  private textOf(token: Sym): string {
    const { name, identifier = name, literal } = this.grammar.symbols[token];
    return (
      this.places.revision.scope.conventions.markOf(this.grammar.symbols[token]) ??
      literal ??
      stemOfName(identifier).toLowerCase()
    );
  }

  /** The grammar's own token for a text. */
  private nameOfText(text: string): string | undefined {
    return this.grammar.symbols.find(
      ({ role }, token) => role === 'token' && token > ERROR && this.textOf(token) === text,
    )?.name;
  }

  /** For the name of a new token. */
  private wordFor(symbol: Sym): string {
    const text = this.grammar.isToken(symbol) ? this.textOf(symbol) : this.grammar.name(symbol);
    return (
      (nameOfMark(text) ?? text)
        .toUpperCase()
        .replace(/\W+/g, '_')
        .replace(/^[\d_]+|_+$/g, '') || 'MARK'
    );
  }

  private change(
    kind: Kind,
    description: string,
    edits: [Production, Items][],
    declarations: readonly Amendment[] = [],
  ): LanguageChange {
    const changes = edits.map(([{ index }, rhs]): Amendment => ({ kind: 'change-production', production: index, rhs }));
    return {
      kind,
      description,
      productions: edits.map(([production]) => production),
      respelled: new Map(edits.map(([{ index }, rhs]) => [index, rhs])),
      apply: () => amended(this.places.revision, [...declarations, ...changes]),
    };
  }

  /** With a new token for the first text that has none, and in the variants with the tokens that the other texts have. */
  private *withToken(
    kind: Kind,
    texts: readonly string[],
    describe: (token: string) => string,
    edit: Edit,
  ): Generator<LanguageChange> {
    const known = texts.map((text) => this.nameOfText(text));
    if (kind !== 'keyword' && kind !== 'marker' && known[0] !== undefined && this.isDoubled(edit(known[0]), known[0]))
      return;
    const variants = known.flatMap((name) => (name === undefined ? [] : this.change(kind, describe(name), edit(name))));
    // A language that has `;` gets no second terminator.
    if (kind === 'terminator' && known[0] !== undefined) return yield variants[0];
    for (const text of texts.filter((_, i) => known[i] === undefined)) {
      const names = new NewTokens(this.places.revision.reading);
      const name = names.ofText(text);
      if (this.words.has(name) || /\d$/.test(name)) continue;
      const lexer = `The lexer needs a rule that returns ${name} for \`${text}\`.`;
      return yield { ...this.change(kind, describe(name), edit(name), names.declarations), lexer, variants };
    }
    yield* variants;
  }

  /** Whether the token would follow a phrase that can end in it already. */
  private isDoubled(edits: ReturnType<Edit>, name: string): boolean {
    const token = this.grammar.find(name) as Sym;
    return edits.some(([{ rhs }, items]) => rightCorners(this.grammar)(rhs[items.indexOf(name) - 1]).has(token));
  }

  /** Whether the symbol can be the item of a list that has no separator. */
  private isListed(symbol: Sym): boolean {
    return listedSymbols(this.grammar).has(symbol);
  }

  private terminated(symbol: Sym, items: readonly Item[]): Generator<LanguageChange> {
    const isEach = items.every(({ production }) => production.lhs !== symbol);
    const subject = `\`${this.grammar.name(symbol)}\``;
    const what = isEach
      ? `each ${subject} of \`${this.grammar.name(items[0].production.lhs)}\``
      : `${items.length} alternatives of ${subject}`;
    return this.withToken('terminator', TERMINATORS, (token) => `End ${what} with ${token}`, inserting(items));
  }

  /** Two phrases stand side by side. A list that may be empty takes a terminator, since a separator would also stand before its first item. */
  private *between({ production, dot }: Item): Generator<LanguageChange> {
    const { grammar } = this;
    const { lhs, rhs } = production;
    if (grammar.symbols[rhs[dot]].role === 'action' || grammar.isToken(rhs[dot])) return;
    const siblings = grammar.productionsOf(lhs);
    const item = rhs.length === 2 && rhs.includes(lhs) ? rhs.find((symbol) => symbol !== lhs) : undefined;
    if (item !== undefined) {
      const uses = siblings.filter(
        (sibling) => sibling.rhs.every((symbol) => symbol === lhs || symbol === item) && sibling.rhs.includes(item),
      );
      yield* this.terminated(
        item,
        uses.map((use) => ({ production: use, dot: use.rhs.indexOf(item) + 1 })),
      );
      if (siblings.some((sibling) => sibling.rhs.length === 0)) return;
    }
    if (item === undefined && [rhs[dot - 1], rhs[dot]].some((symbol) => nullable(grammar)[symbol])) return;
    const [left, right] = [rhs[dot - 1], rhs[dot]].map((symbol) => `\`${grammar.name(symbol)}\``);
    const texts = rhs.includes(lhs) && rhs.length === 2 ? uniqueBy([';', ...SEPARATORS]) : SEPARATORS;
    const describe = (token: string): string => `Put ${token} between ${left} and ${right} in ${this.show(production)}`;
    yield* this.withToken('separator', texts, describe, inserting([{ production, dot }]));
  }

  /** A form that begins with a keyword gets a closing one. Any other can only be terminated, as the item of a list. */
  private *closed(production: Production): Generator<LanguageChange> {
    const { grammar } = this;
    const { lhs, rhs } = production;
    if (isNullableSequence(grammar, rhs)) return;
    const edit = inserting([atEnd(production)]);
    const isForm = grammar.isToken(rhs[0]) && !this.isName(rhs[0]) && !grammar.isToken(rhs[rhs.length - 1]);
    const describe = (token: string): string => `End ${this.show(production)} with ${token}`;
    const isWhole =
      this.isListed(lhs) || (mentions(grammar)[lhs].length === 1 && grammar.productionsOf(lhs).length === 1);
    if (isWhole && rhs[0] !== lhs) yield* this.withToken('terminator', TERMINATORS, describe, edit);
    else if (isForm)
      yield* this.withToken('closer', [...CLOSERS, `end_${this.wordFor(rhs[0]).toLowerCase()}`], describe, edit);
  }

  private *opened(production: Production): Generator<LanguageChange> {
    const { grammar } = this;
    const { lhs, rhs } = production;
    if (rhs.length === 0 || rhs[0] === lhs) return;
    const marks = rhs.flatMap((symbol) => (grammar.isToken(symbol) ? this.textOf(symbol) : []));
    const head = this.wordFor(lhs).toLowerCase();
    const isFunction =
      /fun|proc|method|lambda/.test(head) || (marks.includes('(') && marks.some((mark) => /^(?:\{|[-=]>)$/.test(mark)));
    const usual = isFunction
      ? ['function', 'fun', 'def']
      : marks.includes('=') || marks.includes(':=')
        ? ['let', 'set']
        : /decl/.test(head)
          ? ['var']
          : [];
    const describe = (token: string): string => `Begin ${this.show(production)} with ${token}`;
    const kind = rhs.length > 1 && (isFunction || this.isListed(lhs)) ? 'keyword' : 'marker';
    yield* this.withToken(kind, [...usual, head, `${head}_start`], describe, inserting([{ production, dot: 0 }]));
  }

  /** With each pair of brackets that the grammar has. */
  private *enclosed({ production, dot }: Item): Generator<LanguageChange> {
    const { grammar } = this;
    const { lhs, rhs } = production;
    if (
      rhs.length < 2 ||
      (dot === 1 && rhs[0] === lhs) ||
      (closerOf(grammar, rhs[dot - 2] ?? ERROR) === rhs[dot] && dot < rhs.length)
    )
      return;
    for (const pair of uniqueBy(bracketsOf(grammar).values())) {
      const [opener, closer] = [grammar.name(pair.opener), grammar.name(pair.closer)];
      const items = ([...rhs.keys()] as Items).toSpliced(dot - 1, 1, opener, dot - 1, closer);
      const description = `Put ${opener} and ${closer} around the \`${grammar.name(rhs[dot - 1])}\` of ${this.show(production)}`;
      yield this.change('brackets', description, [[production, items]]);
    }
  }

  /** The positions of the tokens whose values the action does not read, so that another token can stand there. */
  private replaceable({ index, rhs }: Production): number[] {
    const { reads } = this.places.revision.reading.action(index);
    return [...rhs.keys()].filter((at) => this.grammar.isToken(rhs[at]) && !reads.includes(at));
  }

  /** Puts a new token in place of some. The lexer must then tell it from them. */
  private *replaced(
    kind: Kind,
    production: Production,
    at: number,
    count: number,
    wanted: string,
  ): Generator<LanguageChange> {
    if (this.words.has(wanted)) return;
    const names = new NewTokens(this.places.revision.reading);
    const name = names.ofClass(wanted);
    const old = production.rhs
      .slice(at, at + count)
      .map((token) => this.grammar.name(token))
      .join(' ');
    const items = ([...production.rhs.keys()] as Items).toSpliced(at, count, name);
    const description = `Write ${count > 1 ? 'one token' : 'a token of its own'}, ${name}, for the ${old} of ${this.show(production)}`;
    const lexer =
      count > 1
        ? `The lexer must return ${name} for ${old}.`
        : `The lexer must choose between ${name} and ${old}: by another spelling, by what follows, or by a table of names.`;
    yield { ...this.change(kind, description, [[production, items]], names.declarations), lexer };
  }

  private *joined(production: Production): Generator<LanguageChange> {
    const { rhs } = production;
    const free = this.replaceable(production).filter(
      (at) => !this.places.revision.reading.typeOf(rhs[at]) && !this.isName(rhs[at]),
    );
    for (const at of free.filter(
      (each) => free.includes(each + 1) && rhs.slice(each, each + 2).includes(this.places.pair.conflict.token),
    ))
      if (
        !rhs.slice(at, at + 2).some((token) => bracketsOf(this.grammar).has(token)) ||
        closerOf(this.grammar, rhs[at]) === rhs[at + 1]
      )
        yield* this.replaced('one-token', production, at, 2, `${this.wordFor(rhs[at])}_${this.wordFor(rhs[at + 1])}`);
  }

  /** A token of many texts cannot be part of another. */
  private isName(token: Sym): boolean {
    return /id|name|var|num|int|str|lit/.test(this.textOf(token));
  }

  /** Where the token of the conflict opens brackets, as `<` does in a type, another pair may do. */
  private *rebracketed(production: Production): Generator<LanguageChange> {
    const { rhs } = production;
    const { token } = this.places.pair.conflict;
    const [opener, closer] = BRACKETS.find(([text]) => text === this.textOf(token)) ?? [];
    const [first, last] = [
      rhs.indexOf(token),
      rhs.findLastIndex((symbol) => this.grammar.isToken(symbol) && this.textOf(symbol) === closer),
    ];
    const free = this.replaceable(production);
    if (first < 1 || last < first || !free.includes(first) || !free.includes(last)) return;
    for (const texts of BRACKETS.slice(0, 2).filter(([text]) => text !== opener)) {
      const fresh = new NewTokens(this.places.revision.reading);
      const names = texts.map((text) => this.nameOfText(text) ?? fresh.ofText(text));
      const items = ([...rhs.keys()] as Items).with(first, names[0]).with(last, names[1]);
      const description = `Write ${names.join(' and ')} for the ${this.grammar.name(token)} and ${this.grammar.name(rhs[last])} of ${this.show(production)}`;
      const lexer = names.some((name) => fresh.isNewText(name))
        ? `The lexer needs rules for \`${texts[0]}\` and \`${texts[1]}\`.`
        : undefined;
      yield { ...this.change('other-brackets', description, [[production, items]], fresh.declarations), lexer };
    }
  }

  /** No lexer could choose by itself between two closing brackets, or between two uses of an operator. */
  private *exchanged(production: Production): Generator<LanguageChange> {
    const { rhs, lhs } = production;
    const { pair } = this.places;
    const isRival = [pair.reduction, pair.rival.production.index].includes(production.index);
    const isTellable = (at: number): boolean =>
      bracketsOf(this.grammar).get(rhs[at])?.closer !== rhs[at] && (at !== 1 || rhs[0] !== lhs);
    const positions = this.replaceable(production).filter(
      (at) => rhs[at] === pair.conflict.token || (isRival && at === 0),
    );
    for (const at of positions.filter(isTellable))
      yield* this.replaced('own-token', production, at, 1, `${this.wordFor(lhs)}_${this.wordFor(rhs[at])}`);
  }
}
