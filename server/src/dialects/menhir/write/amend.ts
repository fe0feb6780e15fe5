/** Small edits as an author would make them. */
import type { Amendment, Written } from '../../../grammar/changes';
import { groupBy, uniqueBy } from '../../../grammar/collections';
import { insertion, Refusal, replacement, writeOrRefuse } from '../../text/edits';
import { lineEnding } from '../../text/lines';
import { isInline } from '../meaning/expansion';
import type { Model } from '../meaning/model';
import { isLevel } from '../meaning/terminals';
import type { Declaration, Tree } from '../syntax/tree';
import { RuleAmendments } from './amend-rules';
import { carryOut, type Document } from './change';
import { addSubjects, declareAfter, declareBefore, lastDeclaration, removeSubjects } from './declarations';
import type { Editor } from './editor';
import { expansionsOf, listRules, type List } from './lists';

type Of<Kind> = Amendment & { kind: Kind };

const TOKENS_ON_A_LINE = 8;
/** An amendment may be one step of several, so it may leave the grammar unfinished. */
const UNFINISHED = ['no-start', 'undefined-symbol', 'unproductive-rule'];

/** Tokens with an alias get a line each, and the others share lines. */
function declareTokens(
  { model: { scope, allowsMenhirSyntax }, tree, edits }: Editor,
  tokens: readonly Of<'declare-token'>[],
): void {
  const lines: string[][] = [];
  const seen = new Set<string>();
  let open: string[] | undefined;
  for (const { name, literal } of tokens) {
    if (scope.terminals.find(name)?.declared || seen.has(name)) continue;
    if (!(scope.ocamlyacc ? /^[A-Za-z]\w*$/ : /^[A-Z]\w*$/).test(name))
      throw new Refusal(`${name} cannot be the name of a token: it must be a capitalised identifier.`);
    const alias =
      literal && allowsMenhirSyntax && !/[\r\n]/.test(literal) ? `"${literal.replace(/[\\"]/g, '\\$&')}"` : undefined;
    if (alias && !scope.terminals.find(alias) && !seen.has(alias)) lines.push([name, alias]);
    else if (open && open.length < TOKENS_ON_A_LINE) open.push(name);
    else lines.push((open = [name]));
    seen.add(name).add(alias ?? name);
  }
  for (const words of lines)
    edits.push(declareAfter(tree, lastDeclaration(tree, '%token'), `%token ${words.join(' ')}`));
}

/** A former start symbol keeps its type. */
function setStart({ model, tree, edits }: Editor, name: string, type: string | undefined, notes: Set<string>): void {
  const starts = tree.declarations.filter(({ keyword }) => keyword.text === '%start');
  const instance = model.expansion.instances.get(name);
  const isTyped = instance !== undefined && model.typeOf(instance) !== undefined;
  if (
    starts.length === 1 &&
    starts[0].subjects.length === 1 &&
    starts[0].subjects[0].actual.name.text === name &&
    isTyped
  )
    return;
  for (const start of starts)
    edits.push(
      ...(start.type ? [replacement(start.keyword, '%type')] : removeSubjects(tree, start, new Set(start.subjects))),
    );
  if (!isTyped && type === undefined)
    notes.add(`A start symbol needs a type. Replace unit by the type of ${name}'s value.`);
  const typed = `<${type ?? 'unit'}> ${name}`;
  const lines = isTyped
    ? [`%start ${name}`]
    : !model.allowsMenhirSyntax
      ? [`%start ${name}`, `%type ${typed}`]
      : [`%start ${typed}`];
  const anchor = tree.declarations.findLast((declaration) => declaration.type || !starts.includes(declaration));
  for (const line of lines) edits.push(declareAfter(tree, anchor, line));
}

function unranked({ model, folder, speller }: Editor, names: readonly string[]): string[] {
  const ranked = names.find((name) => model.scope.terminals.find(name)?.level);
  if (ranked) throw new Refusal(`${ranked} already has a precedence.`);
  const usesAliases = model.main.tree.declarations.some(
    (each) => isLevel(each) && each.subjects.some(({ actual }) => actual.name.text.startsWith('"')),
  );
  return usesAliases ? names.map((name) => speller.spell(folder.expressionOf(name))) : [...names];
}

function levelDeclaration({ declarations }: Tree, level: number): Declaration {
  const declaration = declarations.filter(isLevel)[level - 1];
  if (!declaration?.subjects.length) throw new Refusal(`The file has no precedence level ${level}.`);
  return declaration;
}

/** Menhir has no level without associativity. Where only the level matters, `%nonassoc` does the same. */
function addLevel(editor: Editor, { above, associativity, names }: Of<'add-level'>): void {
  const { tree, edits } = editor;
  const line = `%${associativity === 'precedence' ? 'nonassoc' : associativity} ${unranked(editor, names).join(' ')}`;
  const lowest = tree.declarations.find(isLevel);
  if (above) edits.push(declareAfter(tree, levelDeclaration(tree, above), line));
  else
    edits.push(lowest ? declareBefore(tree, lowest, line) : declareAfter(tree, lastDeclaration(tree, '%token'), line));
}

function joinLevel(editor: Editor, { level, names }: Of<'join-level'>): void {
  const declaration = levelDeclaration(editor.tree, level);
  editor.edits.push(
    addSubjects(
      editor.tree,
      declaration,
      declaration.subjects[declaration.subjects.length - 1],
      unranked(editor, names),
    ),
  );
}

function markInline({ model, tree, edits }: Editor, name: string): void {
  const rules = tree.rules.filter((rule) => rule.name.text === name);
  if (!model.allowsMenhirSyntax) throw new Refusal('ocamlyacc has no %inline.');
  if (rules.length !== 1 || rules[0].parameters.length > 0)
    throw new Refusal(`${name} is not a plain rule of this file.`);
  const [{ syntax, colon, name: head }] = rules;
  edits.push(syntax === 'let' ? replacement(colon, '==') : insertion(head.start, '%inline '));
}

/** Where all rules have a `%type`, Menhir needs no `--infer`, so new rules get one too. */
function declareTypes({ model, tree, edits }: Editor, rules: RuleAmendments, start: string | undefined): void {
  const { instances } = model.expansion;
  const existing = [...instances.values()].filter((instance) => instance.branches.length > 0 && !isInline(instance));
  const typed = new Set(
    [...model.expansion.declared].filter(([{ declaration }]) => declaration.type).map(([, { name }]) => name),
  );
  if (model.scope.ocamlyacc || existing.length === 1 || existing.some(({ name }) => !typed.has(name))) return;
  const subjects = [...rules.additions].flatMap(([rule, additions]) =>
    [rule, ...additions.flatMap((addition) => (addition.kind === 'add-list' ? expansionsOf(addition) : []))].map(
      (name) => ({ name, rule }),
    ),
  );
  const untyped = uniqueBy(
    subjects.filter(({ name }) => name !== start && !typed.has(name)),
    ({ name }) => name,
  );
  for (const [type, group] of groupBy(untyped, ({ rule }) => rules.typeOfNew(rule))) {
    if (type)
      edits.push(
        declareAfter(
          tree,
          lastDeclaration(tree, '%type'),
          `%type <${type}> ${group.map(({ name }) => name).join(' ')}`,
        ),
      );
  }
}

function checkPossible({ grammar: { generator }, scope }: Model, amendment: Amendment): void {
  const tool = scope.ocamlyacc ? 'ocamlyacc' : 'Menhir';
  if (amendment.kind === 'expect' && amendment.add)
    throw new Refusal(`${tool} has no %expect: it warns of every conflict.`);
  if (amendment.kind === 'generalise') throw new Refusal(`${tool} builds no GLR parser.`);
  if (amendment.kind !== 'construction' || amendment.construction === generator.construction) return;
  if (scope.ocamlyacc)
    throw new Refusal('ocamlyacc builds LALR(1) parsers only. Menhir reads the same file, and builds an LR(1) parser.');
  const advice = {
    lalr: 'pass --lalr',
    canonical: 'pass --canonical',
    ielr: 'drop --lalr',
    pager: 'drop --lalr and --canonical',
  }[amendment.construction];
  throw new Refusal(
    `Menhir takes the construction from its command line, not from the file: ${advice} there, or in the flags of the dune file.`,
  );
}

function gather(document: Document, rules: RuleAmendments, amendment: Amendment): void {
  const rulesOf = (list: List): List[] =>
    listRules(list, !document.model.allowsMenhirSyntax, (name) => document.isFreeName(name));
  if (amendment.kind === 'add-production') rules.add(amendment.lhs, amendment);
  else if (amendment.kind === 'add-list') rulesOf(amendment).forEach((list) => rules.add(list.name, list));
  else if (amendment.kind === 'change-production') rules.revise(amendment.production, { rhs: amendment.rhs });
  else if (amendment.kind === 'remove-production') rules.revise(amendment.production, { isRemoved: true });
  else if (amendment.kind === 'set-precedence') rules.revise(amendment.production, { override: amendment.name });
  else if (amendment.kind === 'remove-rule') rules.removeRule(amendment.name);
}

function write(editor: Editor, amendments: readonly Amendment[], rules: RuleAmendments, notes: Set<string>): void {
  declareTokens(
    editor,
    amendments.filter((amendment) => amendment.kind === 'declare-token'),
  );
  for (const amendment of amendments) {
    if (amendment.kind === 'add-level') addLevel(editor, amendment);
    if (amendment.kind === 'join-level') joinLevel(editor, amendment);
    if (amendment.kind === 'inline-rule') markInline(editor, amendment.name);
  }
  const start = amendments.findLast((amendment) => amendment.kind === 'set-start')?.name;
  if (start !== undefined) setStart(editor, start, rules.typeOfNew(start), notes);
  declareTypes(editor, rules, start);
  rules.write(editor);
}

/** A text that has no rules yet gets its `%%`. */
function withRulesSection(document: Document): Document {
  const { text, separator, rules } = document.model.main.tree;
  if (separator || rules.length > 0) return document;
  const newline = lineEnding(text);
  return document.reread(`${text}${text === '' || text.endsWith('\n') ? '' : newline}${newline}%%${newline}`);
}

export function amend(original: Document, amendments: readonly Amendment[]): Written {
  return writeOrRefuse((notes) => {
    if (amendments.length === 0) return original.model.main.tree.text;
    const document = withRulesSection(original);
    const rules = new RuleAmendments(document.model, notes);
    for (const amendment of amendments) {
      checkPossible(document.model, amendment);
      gather(document, rules, amendment);
    }
    return carryOut(document, {
      added: new Set(rules.additions.keys()),
      leaving: new Set(),
      removed: rules.removed,
      tolerates: UNFINISHED,
      write: (editor) => write(editor, amendments, rules, notes),
    });
  });
}
