/** From the source tree to the flat grammar, numbered as Bison numbers it, with the way back from each production. */
import type { GeneratorName } from '../../grammar/generators';
import { Grammar, type GrammarSymbol, type Production, type Sym } from '../../grammar/grammar';
import { uniqueBy } from '../../grammar/collections';
import { languageOf } from './language';
import { unquote } from './literals';
import { parse } from './parser';
import { actionPositions, referencesAt, type Reference } from './references';
import type { Report } from './report';
import { settingsOf, type Settings } from './settings';
import { newEntry, SymbolTable, type Entry } from './symbols';
import { declarationsOf, isCode, modifierOf, type Alternative, type Item, type Rule, type Syntax } from './syntax';

/** Where a production is written. That of a mid-rule action lies in its host's alternative. */
export interface Source {
  readonly rule: Rule;
  readonly alternative: Alternative;
  /** How many of the alternative's items precede the production's action. */
  readonly position: number;
  /** The production of the whole alternative. */
  readonly host: number;
  /** The token after its `%prec`. */
  readonly override?: Entry;
}

export interface Model {
  readonly syntax: Syntax;
  readonly settings: Settings;
  readonly table: SymbolTable;
  readonly grammar: Grammar;
  /** By symbol. */
  readonly entries: readonly Entry[];
  /** By production. */
  readonly sources: readonly Source[];
  /** Whether the text parsed without error. */
  readonly isWellFormed: boolean;
}

interface Draft extends Source {
  readonly lhs: Entry;
  readonly rhs: readonly Entry[];
}

/** The positions whose values an alternative's actions set or read. */
function valuePositions(rule: Rule, alternative: Alternative): Set<number> {
  return new Set(
    actionPositions(alternative).flatMap((at) =>
      referencesAt(rule, alternative, at).flatMap(({ sigil, target }) =>
        sigil === '$' && target !== undefined ? [target === 'result' ? at : target - 1] : [],
      ),
    ),
  );
}

/** Bison writes `@1` for a mid-rule action that has a value, and `$@1` for any other. */
function actionEntry(table: SymbolTable, action: Item, count: number, hasValue: boolean): Entry {
  const entry = newEntry(`${hasValue ? '' : '$'}@${count}`);
  entry.action = action;
  entry.type = action.tag;
  table.classify(entry, 'nonterminal', action.lexeme);
  return entry;
}

function draftProductions(syntax: Syntax, table: SymbolTable): Draft[] {
  const drafts: Draft[] = [];
  let actions = 0;
  for (const rule of syntax.rules) {
    const lhs = table.mention(rule.head.lexeme);
    if (!table.classify(lhs, 'nonterminal', rule.head.lexeme)) continue;
    lhs.rules.push(rule);
    for (const alternative of rule.alternatives) {
      const host = alternative.items.reduce((index, { lexeme }) => index + (isCode(lexeme) ? 1 : 0), drafts.length);
      const values = host > drafts.length ? valuePositions(rule, alternative) : undefined;
      const rhs = alternative.items.map((item, position) => {
        if (!isCode(item.lexeme)) return table.mention(item.lexeme);
        const entry = actionEntry(table, item, ++actions, values!.has(position));
        drafts.push({ rule, alternative, position, host, lhs: entry, rhs: [], override: undefined });
        return entry;
      });
      const operand = modifierOf(alternative, '%prec')?.operand;
      const override = operand && table.mention(operand);
      if (override) table.classify(override, 'token', operand);
      drafts.push({ rule, alternative, position: rhs.length, host, lhs, rhs, override });
    }
  }
  return drafts;
}

/** An undefined symbol counts as a token, so that the rules that use it stay useful while its own is being typed. */
function numberSymbols(table: SymbolTable, drafts: readonly Draft[]): Entry[] {
  const undefinedSymbols = new Set<Entry>();
  for (const { rhs } of drafts) for (const entry of rhs) if (!entry.kind) undefinedSymbols.add(entry);
  const entries = [...table.tokens, ...undefinedSymbols, ...table.nonterminals];
  entries.forEach((entry, symbol) => (entry.symbol = symbol));
  return entries;
}

function symbolOf({ name, kind, alias, precedence, action }: Entry): GrammarSymbol {
  if (kind === 'nonterminal') return { name, role: action ? 'action' : 'rule' };
  const quoted = /^['"]/.test(name) ? name : alias?.text;
  return {
    name: alias?.text ?? name,
    role: 'token',
    identifier: alias && name,
    literal: quoted && unquote(quoted),
    precedence,
  };
}

function productionOf({ lhs, rhs, override }: Draft, index: number, settings: Settings): Production {
  const ranking =
    override ?? (settings.hasDefaultPrecedence ? rhs.findLast(({ kind }) => kind === 'token') : undefined);
  return { index, lhs: lhs.symbol, rhs: rhs.map(({ symbol }) => symbol), precedence: ranking?.precedence };
}

function startsOf(syntax: Syntax, table: SymbolTable, drafts: readonly Draft[]): Sym[] {
  const declared = declarationsOf(syntax, '%start').flatMap(({ operands }) =>
    operands.map((operand) => table.mention(operand)),
  );
  const starts = uniqueBy(declared).filter(({ kind }) => kind === 'nonterminal');
  if (starts.length > 0 || drafts.length === 0) return starts.map(({ symbol }) => symbol);
  return [drafts[drafts[0].host].lhs.symbol];
}

export function buildModel(text: string, report: Report, generator?: GeneratorName): Model {
  const language = generator === 'goyacc' ? 'go' : languageOf(text);
  const syntax = parse(text, language, report);
  const isWellFormed = !report.hasErrors;
  const settings = settingsOf(syntax, language, generator);
  const table = new SymbolTable(syntax, report);
  const drafts = draftProductions(syntax, table);
  const entries = numberSymbols(table, drafts);
  const grammar = new Grammar({
    symbols: entries.map(symbolOf),
    productions: drafts.map((draft, index) => productionOf(draft, index, settings)),
    starts: startsOf(syntax, table, drafts),
    generator: settings.generator,
  });
  return { syntax, settings, table, grammar, entries, sources: drafts, isWellFormed };
}

export function actionOf({ alternative, position }: Source): Item | undefined {
  return alternative.items[position] ?? alternative.action;
}

export function referencesOf({ rule, alternative, position }: Source): Reference[] {
  return referencesAt(rule, alternative, position);
}

export function typeOf(model: Model, symbol: Sym): string | undefined {
  return model.entries[symbol].type?.text;
}
