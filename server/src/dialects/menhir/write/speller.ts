/** Spells expressions in the main file, and keeps account of the inline rules that their spelling calls for. */
import { obtain, uniqueBy } from '../../../grammar/collections';
import { applyEdits, Refusal, replacement, type Edit, type Range } from '../../text/edits';
import type { Model } from '../meaning/model';
import type { Definition, Use } from '../meaning/scope';
import { LIBRARY_FILE, MAIN_FILE } from '../meaning/source';
import { contains } from '../syntax/tree';
import type { Expression, Folder } from './folding';
import type { Habits } from './habits';
import { leavesOf } from './shapes';

type Variant = NonNullable<Expression['variant']>;

/** What one attempt at writing learns for the next. */
export interface Lessons {
  /** Anonymous rules that need a name. Written twice, one would be two rules, and their expansions would conflict. */
  readonly hoisted: Set<Definition>;
  /** Inline rules whose only variant takes their place and name. */
  readonly replaced: Set<Definition>;
}

export class Speller {
  /** The new inline rules, by the key of their expression. */
  readonly variants = new Map<string, Variant & { readonly name: string; readonly user: string }>();
  /** The rule that is being written, after which its new inline rules are named. */
  user = '';
  private readonly hoistedNames = new Map<Definition, string>();
  private readonly copied = new Set<Definition>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly model: Model,
    private readonly folder: Folder,
    private readonly habits: Habits,
    private readonly lessons: Lessons,
    private readonly isFreeName: (name: string) => boolean,
  ) {}

  readonly spell = (expression: Expression): string => {
    const { name, head, args, variant } = this.folder.isAlias(expression.name)
      ? this.folder.expressionOf(expression.name)
      : expression;
    if (variant)
      return obtain(this.variants, name, () => ({ ...variant, name: this.nameVariant(variant), user: this.user })).name;
    if (!head) return name;
    if (head.kind === 'terminal') return this.habits.token(head.name, head.alias);
    return this.nameOf(head) + (args.length > 0 ? `(${args.map(this.spell).join(', ')})` : '');
  };

  /** The least edits that make a symbol written in the main file mean `expression`. `staysPut` if its rule is rewritten in place. */
  respell({ target, args, actual }: Use, expression: Expression, staysPut: boolean): Edit[] {
    if (
      target !== expression.head ||
      args.length !== expression.args.length ||
      (actual.kind === 'anonymous' && args.length > 0)
    ) {
      return [replacement(actual, this.spell(expression))];
    }
    if (target.kind === 'definition' && target.anonymous) {
      if (this.copied.has(target) || !staysPut) this.lessons.hoisted.add(target);
      this.copied.add(target);
    }
    return args.flatMap((arg, i) => this.respell(arg, expression.args[i], staysPut));
  }

  /** Part of the main file after the edits, with its hoisted anonymous rules replaced by their names. */
  slice(range: Range, edits: readonly Edit[] = []): string {
    const inside = [...this.lessons.hoisted].filter(({ span }) => contains(range, span) && !contains(span, range));
    const outermost = inside.filter(
      ({ span }) =>
        ![...edits, ...inside.map((other) => other.span)].some((other) => other !== span && contains(other, span)),
    );
    const names = outermost.map((definition) => replacement(definition.span, this.headOf(definition)));
    return applyEdits(this.model.main.tree.text, [...edits, ...names], range);
  }

  /** A hoisted rule's name with its parameters. */
  headOf(definition: Definition): string {
    const { parameters } = definition;
    return this.nameOf(definition) + (parameters.length > 0 ? `(${parameters.join(', ')})` : '');
  }

  private nameOf(definition: Definition): string {
    const { span, pieces, anonymous } = definition;
    if (anonymous && span.file === MAIN_FILE) {
      this.lessons.hoisted.add(definition);
      return obtain(this.hoistedNames, definition, () => this.freeName([this.stemOf(definition)]));
    }
    const name = pieces[0]?.rule.name.text ?? definition.name;
    if (span.file === MAIN_FILE || this.model.scope.lookUp(this.model.main, name) === definition) return name;
    if (span.file === LIBRARY_FILE)
      throw new Refusal(`The change needs the standard library's ${name}, which a rule of this file hides.`);
    const what = anonymous ? 'an anonymous rule in' : `${name}, which is private to`;
    throw new Refusal(
      `The change needs ${what} ${this.model.scope.sources[span.file].path}. Make that a %public rule first.`,
    );
  }

  /** An anonymous rule is named after its first symbols. */
  private stemOf({ anonymous, pieces, clauses }: Definition): string {
    if (!anonymous) return pieces[0].rule.name.text;
    const words = clauses
      .flatMap(({ uses }) => uses)
      .flatMap(({ target }) => (typeof target === 'number' ? [] : target.name.toLowerCase()));
    const [first = 'empty', second = 'part'] = uniqueBy(words);
    return `${first}_${second}`;
  }

  /** `op_sum` for the operators of `expr_sum`, `tail_closed` where `stmt` has become `stmt_closed`, or else `op_plus`. */
  private nameVariant({ origin, shapes }: Variant): string {
    const definition = origin.head as Definition;
    const stem = this.stemOf(definition);
    if (this.lessons.replaced.has(definition)) return stem;
    const names = shapes.flatMap(leavesOf).map(({ name }) => name);
    const { instances } = this.model.expansion;
    const isSubset = new Set(shapes.map(({ branch }) => branch)).size < origin.branches.length;
    const newRules = (isSubset ? [this.user] : [...names, this.user]).filter((name) => !instances.has(name));
    const suffixes = newRules.flatMap((name) => /_([a-z][a-z\d]*)$/.exec(name)?.[1] ?? []);
    const tokens = uniqueBy(names.filter((name) => instances.get(name)?.head.kind === 'terminal')).map((name) =>
      name.toLowerCase(),
    );
    const fromTokens = isSubset && tokens.length > 0 ? [tokens.slice(0, 2).join('_')] : [];
    return this.freeName([...[...suffixes, ...fromTokens].map((suffix) => `${stem}_${suffix}`), stem]);
  }

  /** The first of the candidates that is free, or else a numbered one. */
  private freeName(candidates: readonly string[]): string {
    const isFree = (name: string): boolean => this.isFreeName(name) && !this.taken.has(name);
    const stem = candidates[0].toLowerCase().replace(/\W|^_+/g, '');
    let name = candidates.find(isFree);
    for (let n = 2; name === undefined; n++) name = [`${stem}_${n}`, `rule_${n}`].find(isFree);
    this.taken.add(name);
    return name;
  }
}
