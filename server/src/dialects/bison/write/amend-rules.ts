/** The amendments that change rules. Several may concern one rule, so they are gathered before any is written. */
import type { Amendment } from '../../../grammar/changes';
import { obtain } from '../../../grammar/collections';
import { Refusal } from '../../text/edits';
import { typeOf, type Model } from '../model';
import { isFreeName, isIdentifier, numberedName } from '../names';
import { visibleName } from '../references';
import type { Entry } from '../symbols';
import type { Alternative, Rule } from '../syntax';
import { bodyOf, freshBody, type Body, type Change } from './body';
import { declareLike, undeclare } from './declarations';
import type { Editor } from './editor';
import { spellingOf } from './habits';
import { revise } from './renumber';

type Rhs = readonly (string | number)[];

interface Addition {
  readonly rhs: Rhs;
  readonly like?: number;
}

/** A symbol that an amendment names, as the file's rules spell it. */
export function spellName(model: Model, name: string): string {
  const entry = model.table.named(name);
  return entry ? spellingOf(model, entry) : name;
}

export class RuleAmendments {
  private readonly changes = new Map<Alternative, Change | 'removed'>();
  /** By the name of their rule. */
  private readonly additions = new Map<string, Addition[]>();
  private readonly removed = new Set<Entry>();
  /** For each name that an amendment uses, the first rule that uses it. */
  private readonly users = new Map<string, Rule>();
  private readonly model: Model;

  constructor(
    private readonly editor: Editor,
    private readonly notes: Set<string>,
  ) {
    this.model = editor.model;
  }

  add(lhs: string, rhs: Rhs, like?: number): void {
    const entry = this.model.table.named(lhs);
    if (entry?.kind === 'token') throw new Refusal(`${lhs} is a token, so it cannot have rules.`);
    if (!isIdentifier(this.model, lhs)) throw new Refusal(`${lhs} cannot be the name of a rule.`);
    obtain(this.additions, lhs, () => []).push({
      rhs: this.spell(rhs, entry?.rules.at(-1) ?? this.users.get(lhs)),
      like,
    });
  }

  /** Left recursion, which keeps the parser's stack flat. */
  addList({ name, item, separator, mayBeEmpty }: Amendment & { kind: 'add-list' }): void {
    if (mayBeEmpty && separator !== undefined) {
      const items = numberedName(
        `${name}_items`,
        (candidate) => isFreeName(this.model, candidate) && !this.additions.has(candidate),
      );
      this.add(name, []);
      this.add(name, [items]);
      return this.addList({ kind: 'add-list', name: items, item, separator, mayBeEmpty: false });
    }
    this.add(name, mayBeEmpty ? [] : [item]);
    this.add(name, separator === undefined ? [name, item] : [name, separator, item]);
  }

  change(production: number, rhs: Rhs): void {
    const { rule } = this.model.sources[production];
    this.adjust(
      production,
      revise(this.model, { head: this.headOf(rule), rhs: this.spell(rhs, rule), production }, this.notes),
    );
  }

  adjust(production: number, change: Change): void {
    const alternative = this.alternativeOf(production);
    const earlier = this.changes.get(alternative);
    if (earlier !== 'removed') this.changes.set(alternative, { ...earlier, ...change });
  }

  remove(production: number): void {
    this.changes.set(this.alternativeOf(production), 'removed');
  }

  removeRule(name: string): void {
    const entry = this.model.table.named(name);
    if (!entry || entry.kind === 'token') throw new Refusal(`There is no rule for ${name}.`);
    for (const alternative of entry.rules.flatMap(({ alternatives }) => alternatives))
      this.changes.set(alternative, 'removed');
    if (entry.rules.length === 0) this.removed.add(entry);
  }

  write(): void {
    const { model, editor } = this;
    for (const entry of model.table.nonterminals) {
      const isChanged = entry.rules.some(({ alternatives }) =>
        alternatives.some((alternative) => this.changes.has(alternative)),
      );
      if ((isChanged || this.additions.has(entry.name)) && entry.rules.length > 0) this.rewrite(entry);
    }
    for (const [name, additions] of this.additions)
      if (!model.table.named(name)?.rules.length) this.create(name, additions);
    undeclare(editor, this.removed);
  }

  private alternativeOf(production: number): Alternative {
    const { alternative, host } = this.model.sources[production];
    if (host !== production) throw new Refusal('A mid-rule action can only be changed together with its alternative.');
    return alternative;
  }

  private spell(rhs: Rhs, user: Rule | undefined): Rhs {
    for (const item of rhs) if (user && typeof item === 'string' && !this.users.has(item)) this.users.set(item, user);
    return rhs.map((item) => (typeof item === 'string' ? spellName(this.model, item) : item));
  }

  private headOf({ head }: Rule): { name: string; visibleName: string; type?: string } {
    return {
      name: head.lexeme.text,
      visibleName: visibleName(head)!,
      type: this.model.table.find(head.lexeme)!.type?.text,
    };
  }

  /** A copy takes the layout and the action of its pattern, but not its comments, which are about the pattern. */
  private addedBody(head: ReturnType<RuleAmendments['headOf']>, { rhs, like }: Addition): Body {
    const { model } = this;
    const change = revise(model, { head, rhs, production: like }, this.notes);
    if (like === undefined) return freshBody(model, change.items, change.action);
    return bodyOf(model, this.alternativeOf(like), { ...change, dropsExpectations: true, dropsComments: true });
  }

  private rewrite(entry: Entry): void {
    const { model } = this;
    const homeOf = ({ like }: Addition): Rule =>
      entry.rules.find((rule) => like !== undefined && rule === model.sources[like].rule) ?? entry.rules.at(-1)!;
    let remaining = 0;
    for (const rule of entry.rules) {
      const kept = rule.alternatives.flatMap((alternative) => {
        const change = this.changes.get(alternative);
        return change === 'removed' ? [] : [bodyOf(model, alternative, change)];
      });
      const added = (this.additions.get(entry.name) ?? []).filter((addition) => homeOf(addition) === rule);
      this.editor.setAlternatives(rule, [
        ...kept,
        ...added.map((addition) => this.addedBody(this.headOf(rule), addition)),
      ]);
      remaining += kept.length + added.length;
    }
    if (remaining === 0) this.removed.add(entry);
  }

  /** A new rule goes after the first that uses it. It takes the type of the rule whose action it copies. */
  private create(name: string, additions: readonly Addition[]): void {
    const { model, editor } = this;
    const { rules } = model.syntax;
    const like = additions.find((addition) => addition.like !== undefined)?.like;
    const declared = model.table.named(name)?.type?.text;
    const pattern = like === undefined || declared !== undefined ? undefined : model.grammar.productions[like].lhs;
    if (pattern !== undefined) declareLike(editor, model.entries[pattern], [name]);
    const head = { name, visibleName: name, type: pattern === undefined ? declared : typeOf(model, pattern) };
    const user =
      this.users.get(name) ??
      rules.find(({ alternatives }) =>
        alternatives.some(({ items }) => items.some(({ lexeme }) => lexeme.text === name)),
      );
    editor.addRule(
      user ?? rules.at(-1),
      name,
      additions.map((addition) => this.addedBody(head, addition)),
    );
  }
}
