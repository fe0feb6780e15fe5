/** Small edits as an author would make them. */
import type { Amendment, Written } from '../../../grammar/changes';
import { GENERATORS, type Construction, type Extension } from '../../../grammar/generators';
import { insertion, Refusal, replacement, writeOrRefuse, type Notes } from '../../text/edits';
import { lineEnding } from '../../text/lines';
import { PRECEDENCE_DIRECTIVES } from '../directives';
import { expectationsOf } from '../facts';
import { quote } from '../literals';
import { buildModel, type Model } from '../model';
import { isIdentifier } from '../names';
import { Report } from '../report';
import { bare, definitionOf, LR_TYPES } from '../settings';
import { declarationsOf, textOf, type Declaration } from '../syntax';
import { RuleAmendments, spellName } from './amend-rules';
import { addOperands } from './declarations';
import { Editor } from './editor';

type Of<Kind> = Amendment & { kind: Kind };

const TOKENS_ON_A_LINE = 8;

function lastBeforeRules({ syntax }: Model, ...directives: string[]): Declaration | undefined {
  return declarationsOf(syntax, ...directives).findLast(({ start }) => start < syntax.separators[0].start);
}

/** Literals need no declaration. Tokens with an alias get a line each, and the others share lines. */
function declareTokens(editor: Editor, tokens: readonly Of<'declare-token'>[]): void {
  const { model } = editor;
  const lines: string[][] = [];
  const seen = new Set<string>();
  let open: string[] | undefined;
  for (const { name, literal } of tokens) {
    const entry = model.table.named(name);
    if (/^['"]/.test(name) || entry?.kind === 'token' || seen.has(name)) continue;
    if (entry?.kind || !isIdentifier(model, name))
      throw new Refusal(`${name} cannot be the name of a token${entry ? ': it is a nonterminal' : ''}.`);
    const alias = literal && model.settings.language !== 'go' ? quote(literal, '"') : undefined;
    if (alias && !model.table.named(alias) && !seen.has(alias)) lines.push([name, alias]);
    else if (open && open.length < TOKENS_ON_A_LINE) open.push(name);
    else lines.push((open = [name]));
    seen.add(name).add(alias ?? name);
  }
  for (const words of lines) editor.declare(`%token ${words.join(' ')}`, lastBeforeRules(model, '%token'));
}

function setStart(editor: Editor, name: string): void {
  const [first, ...others] = declarationsOf(editor.model.syntax, '%start').filter(
    ({ operands }) => operands.length > 0,
  );
  if (!first) return editor.declare(`%start ${name}`);
  editor.edit(replacement({ start: first.operands[0].start, end: first.operands.at(-1)!.end }, name));
  for (const other of others) editor.remove(other);
}

/** Syntax that the generator lacks is refused. Where the generator is not known, the user is told. */
function requireExtension({ settings: { generator } }: Model, extension: Extension, notes: Notes): void {
  if (generator.extensions.includes(extension)) return;
  if (!generator.isAssumed) throw new Refusal(`${generator.title} has no ${extension}.`);
  const readers = Object.values(GENERATORS).filter(({ extensions }) => extensions.includes(extension));
  notes.announce(
    'needs-generator',
    `The file then needs ${readers.map(({ title }) => title).join(' or ')}, for its ${extension}.`,
  );
}

/** `%expect-rr` is for GLR parsers alone. Once no conflict of a kind is left, no rule can expect one. */
function setExpectations(
  editor: Editor,
  rules: RuleAmendments,
  { shiftReduce, reduceReduce, add, outdated = [] }: Of<'expect'>,
  notes: Notes,
): void {
  const { model } = editor;
  const isGeneralised = model.settings.generator.generalised;
  if (add) requireExtension(model, '%expect', notes);
  for (const [directive, count] of [
    ['%expect', shiftReduce],
    ['%expect-rr', reduceReduce],
  ] as const) {
    const written = declarationsOf(model.syntax, directive).filter(({ operands }) => operands.length > 0);
    for (const { operands } of written) editor.edit(replacement(operands[0], String(count)));
    const isWanted = directive === '%expect' || (isGeneralised && count > 0);
    if (add && isWanted && written.length === 0)
      editor.declare(`${directive} ${count}`, lastBeforeRules(model, '%expect', '%expect-rr'));
  }
  if (add && reduceReduce > 0 && !isGeneralised)
    notes.add('With %expect, Bison treats each reduce/reduce conflict as an error. Only a GLR parser can expect them.');
  for (const { production, count } of expectationsOf(model)) {
    if (production === undefined) continue;
    const isOutdated = shiftReduce + reduceReduce === 0 ? count > 0 : outdated.includes(production);
    if (isOutdated) rules.adjust(model.sources[production].host, { dropsExpectations: true });
  }
}

function setConstruction(editor: Editor, construction: Construction, notes: Notes): void {
  const { syntax, settings } = editor.model;
  if (construction === settings.generator.construction) return;
  const value = [...LR_TYPES].find(([, built]) => built === construction)?.[0];
  if (!value) throw new Refusal("Bison does not build Pager's automaton. Its counterpart is IELR.");
  const { title, extensions, isAssumed } = settings.generator;
  if (!extensions.includes('%define') && !isAssumed) throw new Refusal(`${title} builds LALR(1) parsers only.`);
  requireExtension(editor.model, '%define', notes);
  const written = definitionOf(syntax, /^lr\.type$/);
  if (written)
    editor.edit(replacement({ start: written.operands[0].end, end: written.operands.at(-1)!.end }, ` ${value}`));
  else editor.declare(`%define lr.type ${value}`, lastBeforeRules(editor.model, '%define'));
}

/** Bison's GLR skeleton for C takes a file as it is, but for these settings. Those for C++ have another interface. */
function generalise(editor: Editor, rules: RuleAmendments, { ranks }: Of<'generalise'>, notes: Notes): void {
  const { model } = editor;
  const { syntax, settings } = model;
  if (!settings.generator.extensions.includes('%define') && !settings.generator.isAssumed)
    throw new Refusal(`${settings.generator.title} builds no GLR parser.`);
  const obstacle =
    declarationsOf(syntax, '%skeleton', '%language', '%yacc').at(0) ??
    definitionOf(syntax, /^(?:api\.push[-_]pull|parse\.lac)$/) ??
    declarationsOf(syntax, '%define').find(({ operands }) => operands.map(bare).join(' ') === 'api.pure full');
  if (obstacle) throw new Refusal(`A GLR parser does not go with ${textOf(syntax, obstacle)}.`);
  if (settings.generator.isAssumed)
    notes.announce('needs-generator', 'The file then needs Bison, for its %glr-parser.');
  editor.declare('%glr-parser', lastBeforeRules(model, '%define'));
  for (const [production, rank] of ranks) rules.adjust(production, { rank });
}

function unranked(model: Model, names: readonly string[]): string[] {
  const ranked = names.find((name) => model.table.named(name)?.precedence);
  if (ranked) throw new Refusal(`${ranked} already has a precedence.`);
  return names.map((name) => spellName(model, name));
}

function levelDeclaration({ syntax }: Model, level: number): Declaration {
  const declaration = declarationsOf(syntax, ...PRECEDENCE_DIRECTIVES)[level - 1];
  if (!declaration) throw new Refusal(`The file has no precedence level ${level}.`);
  return declaration;
}

/** Yacc has no level without associativity. Where only the level matters, `%nonassoc` does the same. */
function addLevel(editor: Editor, { above, associativity, names }: Of<'add-level'>): void {
  const { model } = editor;
  const directive =
    associativity === 'precedence' && !model.settings.generator.extensions.includes('%precedence')
      ? 'nonassoc'
      : associativity;
  const line = `%${directive} ${unranked(model, names).join(' ')}`;
  const [lowest] = declarationsOf(model.syntax, ...PRECEDENCE_DIRECTIVES);
  if (above) editor.declare(line, levelDeclaration(model, above));
  else if (lowest) editor.declareBefore(line, lowest);
  else editor.declare(line, lastBeforeRules(model, '%token'));
}

/** After a tag the names would take its type, so then they go before it. */
function joinLevel(editor: Editor, { level, names }: Of<'join-level'>): void {
  const declaration = levelDeclaration(editor.model, level);
  const words = unranked(editor.model, names);
  const last = declaration.operands.at(-1);
  if (last && !declaration.operands.some(({ kind }) => kind === 'tag')) addOperands(editor, declaration, last, words);
  else editor.edit(insertion(declaration.keyword.end, ` ${words.join(' ')}`));
}

function carryOut(
  editor: Editor,
  rules: RuleAmendments,
  amendment: Exclude<Amendment, Of<'declare-token'>>,
  notes: Notes,
): void {
  switch (amendment.kind) {
    case 'add-production':
      return rules.add(amendment.lhs, amendment.rhs, amendment.like);
    case 'change-production':
      return rules.change(amendment.production, amendment.rhs);
    case 'remove-production':
      return rules.remove(amendment.production);
    case 'remove-rule':
      return rules.removeRule(amendment.name);
    case 'inline-rule':
      throw new Refusal('Bison has no %inline.');
    case 'add-list':
      return rules.addList(amendment);
    case 'set-precedence':
      return rules.adjust(amendment.production, { precedence: spellName(editor.model, amendment.name) });
    case 'set-start':
      return setStart(editor, amendment.name);
    case 'expect':
      return setExpectations(editor, rules, amendment, notes);
    case 'construction':
      return setConstruction(editor, amendment.construction, notes);
    case 'generalise':
      return generalise(editor, rules, amendment, notes);
    case 'add-level':
      return addLevel(editor, amendment);
    case 'join-level':
      return joinLevel(editor, amendment);
  }
}

/** A text that has no rules yet gets its `%%`. */
function withRulesSection(model: Model): Model {
  const { text, separators, rules } = model.syntax;
  if (separators.length > 0) return model;
  const ending = lineEnding(text);
  const completed =
    rules.length === 0 &&
    buildModel(`${text}${text === '' || text.endsWith('\n') ? '' : ending}${ending}%%${ending}`, new Report());
  if (!completed || completed.syntax.separators.length === 0)
    throw new Refusal('The file has no %% before its rules. Correct that first.');
  return completed;
}

export function amend(model: Model, amendments: readonly Amendment[]): Written {
  return writeOrRefuse((notes) => {
    if (amendments.length === 0) return model.syntax.text;
    const editor = new Editor(withRulesSection(model));
    const rules = new RuleAmendments(editor, notes);
    declareTokens(
      editor,
      amendments.filter((amendment) => amendment.kind === 'declare-token'),
    );
    for (const amendment of amendments)
      if (amendment.kind !== 'declare-token') carryOut(editor, rules, amendment, notes);
    rules.write();
    return model.syntax.text === '' ? editor.finish().trimStart() : editor.finish();
  });
}
