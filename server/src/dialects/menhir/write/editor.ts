/** Collects changes to the rules of the main file, with the inline rules that they call for. */
import { wouldCapture } from './capture';
import { deletion, insertion, Refusal, replacement, type Edit } from '../../text/edits';
import {
  columnAt,
  endsLine,
  indentationAt,
  lineEnd,
  lineStart,
  padding,
  startsLine,
  withOwnLines,
} from '../../text/lines';
import type { Instance } from '../meaning/expansion';
import type { Model } from '../meaning/model';
import type { Definition } from '../meaning/scope';
import { MAIN_FILE } from '../meaning/source';
import { contains, type Rule, type RuleSyntax, type Tree } from '../syntax/tree';
import { Entries, lenderOf, type Destination } from './entries';
import { Folder } from './folding';
import { Habits } from './habits';
import { layoutOf, setRule, type Entry } from './layout';
import type { Node } from './shapes';
import { afterComments, blanksAfter, blanksBefore, endOfHead, slotsOf } from './slots';
import { Speller, type Lessons } from './speller';

export interface NewRule {
  /** With its parameters. */
  readonly name: string;
  readonly isInline?: boolean;
  readonly attributes?: readonly string[];
  /** The rule that it goes after, and whose layout it takes. */
  readonly home: Rule | undefined;
  readonly syntax: RuleSyntax;
  readonly entries: readonly Entry[];
}

export interface Setting {
  readonly model: Model;
  readonly isFreeName: (name: string) => boolean;
  /** The rules that no alternative will use as a nonterminal any more. */
  readonly leaving: ReadonlySet<Definition>;
}

/** Menhir restricts `%prec` and attributes in inline rules, and other files may count on a public one. */
function canBeInline(definition: Definition, model: Model): boolean {
  const { scope } = model;
  const isPlain = definition.pieces.every(({ rule }) => !rule.isPublic && rule.attributes.length === 0);
  const isDeclared = scope.declared.some(
    ({ declaration, use }) => use.target === definition && declaration.keyword.text !== '%type',
  );
  return (
    model.allowsMenhirSyntax &&
    !wouldCapture(model, definition) &&
    isPlain &&
    !isDeclared &&
    !definition.clauses.some(({ override }) => override)
  );
}

export class Editor {
  readonly model: Model;
  readonly tree: Tree;
  readonly habits: Habits;
  readonly folder: Folder;
  readonly speller: Speller;
  readonly entries: Entries;
  readonly edits: Edit[] = [];
  private readonly homes = new Map<string, Rule | undefined>();

  constructor(
    { model, isFreeName, leaving }: Setting,
    private readonly lessons: Lessons,
  ) {
    this.model = model;
    this.tree = model.main.tree;
    this.habits = new Habits(model);
    this.folder = new Folder(model, new Set([...leaving].filter((definition) => canBeInline(definition, model))));
    this.speller = new Speller(model, this.folder, this.habits, lessons, isFreeName);
    this.entries = new Entries(model, this.habits, this.speller, leaving);
  }

  /** The rule of the main file that defines a symbol, or that first applies it. */
  homeOf({ head, site }: Instance): Rule | undefined {
    const place = head.kind === 'definition' && head.span.file === MAIN_FILE ? head.span : site;
    return head.kind === 'definition' && place.file === MAIN_FILE
      ? this.tree.rules.find((rule) => contains(rule, place))
      : undefined;
  }

  entriesFor(name: string, shapes: readonly Node[], destination: Destination): Entry[] {
    this.speller.user = name;
    return this.folder.fold(shapes).map((folded) => this.entries.of(folded, destination));
  }

  /** Of a rule in several pieces, the first gets all the alternatives. */
  replaceAlternatives({ name, pieces: [{ rule }, ...others] }: Definition, entries: readonly Entry[]): void {
    const {
      tree,
      habits: { newline },
    } = this;
    if (
      [rule, ...others.map((piece) => piece.rule)].some(({ alternatives }) =>
        alternatives.some(({ isBroken }) => isBroken),
      )
    ) {
      throw new Refusal(`The rule ${name} has a syntax error. Correct that first.`);
    }
    const start = lineStart(tree.text, rule.start);
    const headEnd = endOfHead(tree, rule);
    const { trail } = slotsOf(tree, rule)[rule.alternatives.length - 1];
    const end = Math.max(rule.end, trail.end);
    const layout = layoutOf(tree, rule, entries.length, newline);
    const text = setRule(
      tree,
      layout,
      newline,
      tree.text.slice(start, headEnd),
      entries,
      tree.text.slice(trail.end, end),
    );
    const hidesRest = /\/\/[^\n]*$/.test(text) && !endsLine(tree.text, end);
    this.edits.push(replacement({ start: headEnd, end }, text.slice(headEnd - start) + (hidesRest ? newline : '')));
    for (const piece of others)
      this.edits.push(
        deletion(withOwnLines(tree.text, { start: piece.rule.start, end: afterComments(tree, piece.rule.end) })),
      );
    this.homes.set(name, rule);
  }

  addRule(rule: NewRule): void {
    const {
      tree,
      habits: { newline },
    } = this;
    const { home, entries, syntax } = rule;
    const layout = layoutOf(tree, home, entries.length, newline);
    const text = setRule(
      tree,
      syntax === 'let' ? { ...layout, close: '' } : layout,
      newline,
      this.headOf(rule),
      entries,
    );
    const at = this.endOfRule(home ?? tree.rules.at(-1));
    const isCompact =
      tree.rules.length > 2 &&
      tree.rules.slice(1).every((next, i) => !/\n\s*\n/.test(tree.text.slice(tree.rules[i].end, next.start)));
    this.edits.push(insertion(at, newline.repeat(isCompact ? 1 : 2) + text + (endsLine(tree.text, at) ? '' : newline)));
    this.homes.set(rule.name, home);
  }

  /** Adds the inline rules that the alternatives so far have named. Their own alternatives may name more. */
  finish(): string {
    for (const { name, origin, shapes, user } of this.speller.variants.values()) {
      const definition = origin.head as Definition;
      const home = this.homeOf(origin) ?? this.homes.get(user);
      const syntax = home?.syntax ?? this.habits.syntax;
      const isHeir = this.lessons.replaced.has(definition);
      const entries = this.entriesFor(name, shapes, { syntax, definition: isHeir ? definition : undefined });
      if (isHeir) this.replaceAlternatives(definition, entries);
      else this.addRule({ name, isInline: true, home, syntax, entries });
    }
    for (const definition of this.lessons.hoisted) this.hoist(definition);
    for (const { pieces } of this.folder.inlined) this.markInline(pieces[0].rule);
    return this.speller.slice({ start: 0, end: this.tree.text.length }, this.edits);
  }

  private hoist(definition: Definition): void {
    const home = this.tree.rules.find((rule) => contains(rule, definition.span));
    const entries = definition.clauses.map((clause) => this.entries.verbatim(clause, lenderOf(clause, definition)));
    this.addRule({
      name: this.speller.headOf(definition),
      isInline: true,
      home,
      syntax: definition.clauses[0].alternative.syntax,
      entries,
    });
  }

  private markInline({ syntax, start, colon }: Rule): void {
    this.edits.push(syntax === 'let' ? replacement(colon, '==') : insertion(start, '%inline '));
  }

  private headOf({ name, isInline, attributes = [], home, syntax }: NewRule): string {
    const { text } = this.tree;
    const indentation = home && startsLine(text, home.start) ? indentationAt(text, home.start) : '';
    const flag = syntax === 'let' ? 'let ' : isInline ? '%inline ' : '';
    const head = indentation + flag + [name, ...attributes].join(' ');
    if (syntax === 'let') return `${head} ${isInline ? '==' : ':='}`;
    const blanks = home?.syntax === 'classic' ? blanksBefore(text, home.colon.start) : '';
    const isAligned = home && /^(?: {2,}|[ \t]*\t[ \t]*)$/.test(blanks);
    return `${head}${isAligned ? padding(columnAt(head, head.length), columnAt(text, home.colon.start), blanks.includes('\t')) : blanks}:`;
  }

  /** Indented comments right under a rule, such as alternatives that are commented out, stay with it. */
  private endOfRule(rule: Rule | undefined): number {
    const { tree } = this;
    const last = rule ?? tree.separator;
    if (!last) throw new Refusal('The file has no %% before its rules. Correct that first.');
    const end = afterComments(tree, last.end, /^[ \t]*(?:\r?\n[ \t]+)?$/);
    const introducesNext =
      end > afterComments(tree, last.end) && !/\n\s*\n/.test(blanksAfter(tree.text, end)) && rule !== tree.rules.at(-1);
    const at = introducesNext ? afterComments(tree, last.end) : end;
    return endsLine(tree.text, at) ? lineEnd(tree.text, at) : at;
  }
}
