/** The amendments that change rules. Several may concern one rule, so all are gathered before any is written. */
import type { Amendment } from '../../../grammar/changes';
import { groupBy, obtain } from '../../../grammar/collections';
import { Refusal } from '../../text/edits';
import type { Flat } from '../meaning/inlining';
import { atomicType, isLocal, type Model } from '../meaning/model';
import type { Definition } from '../meaning/scope';
import { textOf, type Rule, type RuleSyntax } from '../syntax/tree';
import type { Editor } from './editor';
import { overrideEdits } from './entries';
import type { Entry } from './layout';
import { listEntries, type List } from './lists';
import { revisedEntry, type Rhs } from './revision';
import { MISSING_VALUE } from './sequence';
import { node, shapeOfFlat } from './shapes';

type Addition = (Amendment & { kind: 'add-production' }) | List;

interface Revision {
  readonly isRemoved?: boolean;
  readonly rhs?: Rhs;
  readonly override?: string;
}

function mentions(addition: Addition, name: string): boolean {
  return addition.kind === 'add-list' ? [addition.item, addition.items].includes(name) : addition.rhs.includes(name);
}

export class RuleAmendments {
  /** By the name of their rule. */
  readonly additions = new Map<string, Addition[]>();
  /** The names of the rules that go. */
  readonly removed = new Set<string>();
  private readonly revisions = new Map<Flat, Revision>();

  constructor(
    private readonly model: Model,
    private readonly notes: Set<string>,
  ) {}

  add(name: string, addition: Addition): void {
    obtain(this.additions, name, () => []).push(addition);
  }

  revise(production: number, revision: Revision): void {
    const flat = this.model.flats[production];
    this.revisions.set(flat, { ...this.revisions.get(flat), ...revision });
  }

  removeRule(name: string): void {
    this.removed.add(this.localRule(name).name);
  }

  write(editor: Editor): void {
    const { model } = this;
    const owners = new Set([...this.revisions.keys()].map(({ branch }) => branch.owner));
    const revised = [...owners].filter(({ args }) => args.length === 0).map(({ name }) => name);
    this.overrideInstances(editor);
    const homes = new Map<string, Rule | undefined>();
    for (const name of new Set([...revised, ...this.additions.keys()])) {
      if (model.scope.terminals.find(name)) throw new Refusal(`${name} is a token, so it cannot have rules.`);
      if (model.expansion.instances.get(name)?.branches.length) this.rewrite(editor, this.localRule(name));
      else this.create(editor, name, homes);
    }
    if (editor.entries.lacksValue)
      this.notes.add(`An action read a symbol that its alternative no longer has. It says ${MISSING_VALUE} there.`);
  }

  private localRule(name: string): Definition {
    const { scope, main, expansion } = this.model;
    const head = expansion.instances.get(name)?.head ?? scope.lookUp(main, name);
    if (head?.kind !== 'definition' || head.pieces.length === 0) throw new Refusal(`There is no rule for ${name}.`);
    if (!isLocal(head) || name.includes('('))
      throw new Refusal(`${name} is not a plain rule of this file, so it cannot be changed here.`);
    return head;
  }

  /** A parameterised rule can only take a `%prec` that is meant for all its expansions. */
  private overrideInstances(editor: Editor): void {
    const flats = this.model.flats.filter(({ branch }) => branch.owner.args.length > 0);
    for (const [clause, group] of groupBy(flats, ({ branch }) => branch.clause)) {
      const revisions = group.map((flat) => this.revisions.get(flat));
      const revised = group.find((flat) => this.revisions.has(flat));
      if (!revised) continue;
      const { override } = this.revisions.get(revised) ?? {};
      const isUniform = revisions.every(
        (revision) => revision?.override === override && !revision?.rhs && !revision?.isRemoved,
      );
      if (override === undefined || !isUniform || clause.source !== this.model.main || !clause.alternative.action) {
        throw new Refusal(
          `${revised.branch.owner.name} is an expansion of a parameterised rule, so it cannot be changed by itself.`,
        );
      }
      editor.edits.push(...overrideEdits(clause, override));
    }
  }

  private rewrite(editor: Editor, definition: Definition): void {
    const { name } = definition;
    const { syntax } = definition.pieces[0].rule;
    const instance = this.model.expansion.instances.get(name);
    const flats = instance && !this.removed.has(name) ? this.model.inlining.flatsOf(instance) : [];
    const kept = [...groupBy(flats, ({ branch }) => branch).values()].flatMap((group) => {
      const staying = group
        .map((flat) => ({ flat, ...this.revisions.get(flat) }))
        .filter(({ isRemoved }) => !isRemoved);
      const shapes = staying
        .filter(({ rhs }) => !rhs)
        .map(({ flat, override }) => node(flat.branch, shapeOfFlat(flat).children, override));
      const copies = editor.entriesFor(name, shapes, { syntax, definition });
      return [
        ...copies,
        ...staying.flatMap(({ flat, rhs, override }) =>
          rhs ? revisedEntry(editor, flat, rhs, { syntax, override, isPattern: false }) : [],
        ),
      ];
    });
    const yieldsUnit = definition.clauses.every(
      ({ source, alternative: { action } }) => action && /^\{\s*(?:\(\s*\))?\s*\}$/.test(textOf(source.tree, action)),
    );
    const entries = [...kept, ...this.addedEntries(editor, name, syntax, yieldsUnit)];
    if (entries.length === 0) {
      this.removed.add(name);
      return;
    }
    this.removed.delete(name);
    editor.replaceAlternatives(definition, entries);
  }

  /** A new rule goes after the first that uses it. */
  private create(editor: Editor, name: string, homes: Map<string, Rule | undefined>): void {
    const { model, tree } = editor;
    const instance = model.expansion.instances.get(name);
    const user = [...this.additions].find(
      ([other, additions]) => other !== name && additions.some((addition) => mentions(addition, name)),
    )?.[0];
    const reviser = [...this.revisions].find(([, { rhs }]) => rhs?.includes(name))?.[0].branch.owner;
    const neighbour = instance ?? reviser ?? model.expansion.instances.get(user ?? '');
    const home = (neighbour && editor.homeOf(neighbour)) ?? homes.get(user ?? '') ?? tree.rules.at(-1);
    homes.set(name, home);
    const syntax = home?.syntax ?? editor.habits.syntax;
    const declared = instance && model.typeOf(instance);
    editor.addRule({
      name,
      home,
      syntax,
      entries: this.addedEntries(editor, name, syntax, (declared ?? 'unit') === 'unit'),
    });
  }

  /** The type of the value of a new rule, where it can be told. */
  typeOfNew(name: string, seen: readonly string[] = []): string | undefined {
    const { model } = this;
    const [first] = this.additions.get(name) ?? [];
    const instance = model.expansion.instances.get(name);
    if (instance && (instance.head.kind === 'terminal' || instance.branches.length > 0 || model.typeOf(instance)))
      return model.typeOf(instance);
    if (first?.kind !== 'add-list')
      return first?.like === undefined ? 'unit' : model.typeOf(model.flats[first.like].branch.owner);
    const item = seen.includes(name) ? undefined : this.typeOfNew(first.item, [...seen, name]);
    return item && `${atomicType(item)} list`;
  }

  private addedEntries(editor: Editor, name: string, syntax: RuleSyntax, yieldsUnit: boolean): Entry[] {
    const { habits, folder, speller } = editor;
    return (this.additions.get(name) ?? []).flatMap((addition) => {
      if (addition.kind === 'add-list') return listEntries(editor, addition, syntax);
      if (addition.like !== undefined)
        return revisedEntry(editor, this.model.flats[addition.like], addition.rhs, { syntax, isPattern: true });
      if (!yieldsUnit)
        this.notes.add(`The new alternative of ${name} needs an action. For now it says ${MISSING_VALUE}.`);
      const symbols = habits.sequence(
        addition.rhs.map((symbol) => speller.spell(folder.expressionOf(String(symbol)))),
        syntax,
      );
      return { symbols, action: habits.action(yieldsUnit ? '()' : MISSING_VALUE), isChanged: true };
    });
  }
}
