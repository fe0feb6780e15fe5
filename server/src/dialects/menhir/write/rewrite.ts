/** Writes a plan, which speaks of flat productions, into a file of parameterised and inline rules. */
import type { Plan, PlannedRule, Written } from '../../../grammar/changes';
import { uniqueBy } from '../../../grammar/collections';
import { Refusal, writeOrRefuse, type Notes } from '../../text/edits';
import { isInline, type Instance } from '../meaning/expansion';
import { atomicType, isLocal, type Model } from '../meaning/model';
import type { Definition } from '../meaning/scope';
import { typeIn } from '../meaning/terminals';
import { textOf, type Rule } from '../syntax/tree';
import { carryOut, type Document } from './change';
import { addSubjects, declareAfter, lastDeclaration } from './declarations';
import type { Editor } from './editor';
import { rulesWithOneValue } from './fused';
import { innerPositionCount, NeedsInnerPosition } from './sequence';
import { leavesOf, shapeOfPlanned, type AddedRules, type Node } from './shapes';

interface Target {
  readonly name: string;
  /** The rule of the file whose alternatives it replaces. */
  readonly definition?: Definition;
  readonly parts: readonly Instance[];
  readonly shapes: readonly Node[];
  readonly isSpelledOut?: boolean;
  /** Set for a fused rule that yields only its first part. */
  readonly hasOneValue: boolean;
}

function targetOf(model: Model, { head, parts, alternatives, isSpelledOut }: PlannedRule, added: AddedRules): Target {
  const name = typeof head === 'string' ? head : model.grammar.name(head);
  if (typeof head !== 'string' && model.grammar.symbols[head].role !== 'rule')
    throw new Refusal(`${name} is not a rule of this file, so it cannot be changed in place.`);
  if (alternatives.length === 0) throw new Refusal(`${name} would have no alternative left.`);
  return {
    name,
    isSpelledOut,
    hasOneValue: added.hasOneValue(name),
    definition: typeof head === 'string' ? undefined : (model.instanceOf(head)?.head as Definition),
    parts: parts.flatMap((part) => model.instanceOf(part) ?? []),
    shapes: alternatives.map((alternative) => shapeOfPlanned(model, name, alternative, added)),
  };
}

/** One alias may make another possible, as `nonempty_list(x)` does for `loption(nonempty_list(x))`. */
function findAliases({ folder }: Editor, added: readonly Target[]): void {
  const tryAlias = ({ name, parts, shapes, isSpelledOut }: Target): boolean =>
    parts.length === 1 && !isSpelledOut && !folder.isAlias(name) && folder.tryAlias(name, parts[0], shapes);
  while (added.filter(tryAlias).length > 0);
}

/** Beside the first of its parts that the file defines, or else beside the first rule that uses it. */
function homeOf(editor: Editor, target: Target, targets: readonly Target[]): Rule | undefined {
  const chain = new Set([target]);
  for (const { name, parts } of chain) {
    const local = parts.find(({ head }) => head.kind === 'definition' && isLocal(head));
    if (local) return editor.homeOf(local);
    for (const user of targets)
      if (user.shapes.some((shape) => leavesOf(shape).some((leaf) => leaf.name === name))) chain.add(user);
  }
  return editor.homeOf(target.parts[0]);
}

/** What is declared of a symbol holds for its variants too. A start symbol's variants only take its type. */
function declareVariants(editor: Editor, variants: readonly { name: string; origin: Instance }[]): void {
  const { model, tree, folder, speller } = editor;
  const declared = [...model.expansion.declared];
  for (const [{ source, declaration, subject }, instance] of declared) {
    const keyword = declaration.type ? '%type' : declaration.keyword.text;
    const isDeclared = (name: string): boolean =>
      declared.some(
        ([other, each]) =>
          each.name === name && (other.declaration.type ? '%type' : other.declaration.keyword.text) === keyword,
      );
    const expressions = variants
      .filter(({ origin }) => origin === instance)
      .map(({ name }) => folder.expressionOf(name));
    const names = uniqueBy(expressions.filter(({ name }) => !isDeclared(name)).map(speller.spell));
    if (names.length === 0 || keyword === '%start') continue;
    const isOwn = source === model.main;
    if (isOwn && declaration.keyword.text === keyword)
      editor.edits.push(addSubjects(tree, declaration, subject, names));
    else if (keyword === '%type')
      editor.edits.push(
        declareAfter(
          tree,
          isOwn ? declaration : undefined,
          `%type <${typeIn(source, declaration)}> ${names.join(' ')}`,
        ),
      );
  }
}

/** A fused rule's type is declared where the file declares that of one of its parts, and all are known. */
function declareFused({ model, tree, edits, entries }: Editor, { name, parts: all, hasOneValue }: Target): void {
  const parts = hasOneValue ? all.slice(0, 1) : all;
  const types = parts.flatMap((part) => model.typeOf(part) ?? []);
  const anchor = [...model.expansion.declared].find(
    ([{ declaration }, instance]) => declaration.type && parts.includes(instance),
  )?.[0];
  if (types.length < parts.length || (!anchor && parts.some(({ head }) => head.kind === 'definition'))) return;
  const after = anchor?.source === model.main ? anchor.declaration : lastDeclaration(tree, '%type');
  const positions = Array<string>(entries.carriesPositions ? innerPositionCount(parts.length) : 0).fill(
    'Lexing.position',
  );
  if (anchor ?? after)
    edits.push(declareAfter(tree, after, `%type <${[...types.map(atomicType), ...positions].join(' * ')}> ${name}`));
}

function attributesOf({ head }: Instance): string[] {
  return head.kind === 'terminal'
    ? []
    : head.pieces.flatMap(({ source, rule }) => rule.attributes.map((attribute) => textOf(source.tree, attribute)));
}

function writeTargets(editor: Editor, targets: readonly Target[]): void {
  const added = targets.filter(({ definition }) => !definition);
  findAliases(editor, added);
  for (const { name, definition, shapes } of targets) {
    if (!definition) continue;
    const { syntax } = definition.pieces[0].rule;
    editor.replaceAlternatives(definition, editor.entriesFor(name, shapes, { syntax, definition, symbol: name }));
  }
  for (const target of added.filter(({ name }) => !editor.folder.isAlias(name))) {
    const { name, parts, shapes } = target;
    const home = homeOf(editor, target, targets);
    const syntax = home?.syntax ?? editor.habits.syntax;
    const entries = editor.entriesFor(name, shapes, { syntax, symbol: parts[0].head.name });
    editor.addRule({ name, home, syntax, entries, attributes: parts.length === 1 ? attributesOf(parts[0]) : [] });
    if (parts.length > 1) declareFused(editor, target);
  }
  declareVariants(
    editor,
    added.filter(({ parts }) => parts.length === 1).map(({ name, parts: [origin] }) => ({ name, origin })),
  );
}

/** Whether a nonterminal that derives nothing has been inlined before the first symbol. */
function losesEmptyPrefix({ children: [first] }: Node): boolean {
  if (first?.kind !== 'node') return false;
  return (
    (leavesOf(first).length === 0 && first.branch !== undefined && !isInline(first.branch.owner)) ||
    losesEmptyPrefix(first)
  );
}

function notePositions({ main }: Model, targets: readonly Target[], notes: Notes): void {
  const moved = targets.filter(({ shapes }) =>
    shapes.some((shape) => leavesOf(shape).length > 0 && losesEmptyPrefix(shape)),
  );
  if (moved.length === 0 || !/\$(?:start|symbolstart|s?loc)|Parsing\./.test(main.tree.text)) return;
  const names = moved.map(({ name }) => name).join(', ');
  notes.announce(
    'locations',
    `Where ${names} began with an empty symbol, its start position is now that of its first token, not the end of the token before.`,
  );
}

function write(document: Document, plan: Plan, notes: Notes, carriesPositions: boolean): string {
  const { model } = document;
  const added = new Map(
    plan.rules.flatMap(({ head, parts }) => (typeof head === 'string' ? [[head, parts.length]] : [])),
  );
  const single = carriesPositions ? new Set() : rulesWithOneValue(model, plan);
  const facts: AddedRules = { partCountOf: (name) => added.get(name) ?? 1, hasOneValue: (name) => single.has(name) };
  const targets = plan.rules.map((rule) => targetOf(model, rule, facts));
  notePositions(model, targets, notes);
  const leaving = plan.removed.flatMap((symbol) =>
    model.grammar.symbols[symbol].role === 'rule' ? (model.instanceOf(symbol)?.head as Definition) : [],
  );
  return carryOut(document, {
    added: new Set(added.keys()),
    leaving: new Set(leaving),
    write(editor) {
      editor.entries.carriesPositions = carriesPositions;
      writeTargets(editor, targets);
    },
  });
}

/** Fused rules hand on positions only where an action needs one. */
export function rewrite(document: Document, plan: Plan): Written {
  return writeOrRefuse((notes) => {
    try {
      return write(document, plan, notes, false);
    } catch (error) {
      if (error instanceof NeedsInnerPosition) return write(document, plan, notes, true);
      throw error;
    }
  });
}
