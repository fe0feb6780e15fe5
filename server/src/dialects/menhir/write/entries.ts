/** Turns folded alternatives into text: a copy of what the author wrote where that can say it, or else a composition. */
import { obtain } from '../../../grammar/collections';
import { deletion, insertion, replacement, type Edit } from '../../text/edits';
import { columnAt } from '../../text/lines';
import type { Branch, Instance } from '../meaning/expansion';
import type { Model } from '../meaning/model';
import type { Clause, Definition } from '../meaning/scope';
import { contains, textOf, variableOf, type Alternative, type Rule, type RuleSyntax } from '../syntax/tree';
import { compose } from './composition';
import { isOperand, type Child, type Folded, type Operand } from './folding';
import type { Habits } from './habits';
import { actionColumn, type Entry } from './layout';
import { operandsOf, type Arrangement } from './sequence';
import { blanksBefore, commentsIn, gapOf, slotsOf, type Slot } from './slots';
import type { Speller } from './speller';

/** The rule that an entry is for. */
export interface Destination {
  readonly syntax: RuleSyntax;
  /** The rule of the file whose text is being replaced, if it is one. */
  readonly definition?: Definition;
  /** The symbol that a unit alternative's variable is named after. */
  readonly symbol?: string;
}

/** The `%prec` that comes to the surface when alternatives are spliced: the outermost, or that of the last child. */
function overrideOf(child: Child | undefined): string | undefined {
  if (!child || isOperand(child)) return undefined;
  return child.override ?? child.branch?.clause.alternative.override?.name.text ?? overrideOf(child.children.at(-1));
}

export class Entries {
  /** Whether some action read a symbol that its alternative has lost. */
  lacksValue = false;
  /** Whether fused rules hand on the positions between their parts, after their values. */
  carriesPositions = false;
  private readonly slots = new Map<Rule, Slot[]>();
  /** The alternatives whose comments have found their new place. */
  private readonly placed = new Set<Alternative>();

  /** `leaving` are the rules that will go, whose comments must move to where their alternatives do. */
  constructor(
    private readonly model: Model,
    private readonly habits: Habits,
    private readonly speller: Speller,
    private readonly leaving: ReadonlySet<Instance['head']>,
  ) {}

  of(folded: Folded, destination: Destination): Entry {
    const { branch, children } = folded;
    const operands = children.filter(isOperand);
    const isFlat = operands.length === children.length;
    if (!branch && isFlat && operands.filter(({ part }) => part === 0).length === 1)
      return this.unit(operands[0], destination);
    const isCopy = branch?.clause.source === this.model.main && branch.clause.alternative.syntax === destination.syntax;
    const needsAction = folded.override !== undefined && !branch?.clause.alternative.action;
    if (!isCopy || !isFlat || needsAction || operands.some(({ partCount }) => partCount > 1))
      return this.composed(folded, destination.syntax);
    const edits = operands.flatMap((child, position) =>
      this.respell(branch, position, child, branch.owner.head === destination.definition),
    );
    return this.copy(branch, edits, folded.override);
  }

  /** `isPattern` if the alternative stays as well, with its comments. */
  composed(folded: Folded, syntax: RuleSyntax, arrangement?: Arrangement, isPattern = false): Entry {
    const { symbols, action, lacksValue, hangs } = compose(
      this.model,
      folded,
      syntax,
      this.habits,
      this.speller.spell,
      { arrangement, carriesPositions: this.carriesPositions },
    );
    this.lacksValue ||= lacksValue;
    const override = overrideOf(folded);
    const place = folded.branch && !isPattern ? this.placeOf(folded.branch) : {};
    const remarks = isPattern ? [] : this.remarksOf(folded);
    return {
      ...place,
      symbols: override ? `${symbols} %prec ${override}`.trim() : symbols,
      action,
      hangs,
      remarks,
      isChanged: true,
    };
  }

  /** An alternative of the main file as it stands, but for the edits. */
  verbatim({ source: { tree }, alternative }: Clause, lender: Alternative, edits: readonly Edit[] = []): Entry {
    const symbols = { start: alternative.start, end: gapOf(tree, alternative).start };
    const action = { start: gapOf(tree, lender).end, end: lender.end };
    const inSymbols = edits.filter((edit) => contains(symbols, edit));
    const inAction = edits.filter((edit) => !contains(symbols, edit));
    return {
      symbols: this.speller.slice(symbols, inSymbols),
      action: this.speller.slice(action, inAction),
      gap: textOf(tree, gapOf(tree, lender)),
      isChanged: edits.length > 0,
      sharing:
        alternative.action && inAction.length === 0
          ? { action: alternative.action, borrows: alternative.borrowsAction }
          : undefined,
    };
  }

  private unit({ expression }: Operand, { syntax, symbol }: Destination): Entry {
    const { habits } = this;
    const actual = this.speller.spell(expression);
    if (syntax === 'let') return { symbols: actual, action: '', isChanged: true };
    if (expression.head?.kind === 'terminal' && expression.head.type === undefined)
      return { symbols: actual, action: habits.action('()'), isChanged: true };
    const variable = habits.usesDollars ? undefined : habits.variableFor(symbol ?? actual);
    return { symbols: habits.producer(variable, actual), action: habits.action(variable ?? '$1'), isChanged: true };
  }

  /** `~ = expr` names its variable after the symbol, so another symbol needs the name spelled out. */
  private respell({ clause }: Branch, position: number, { expression }: Operand, staysPut: boolean): Edit[] {
    const edits = this.speller.respell(clause.uses[position], expression, staysPut);
    const producer = clause.alternative.producers[position];
    const variable = variableOf(producer);
    return edits.length > 0 && variable && producer.pattern?.kind === 'tilde'
      ? [replacement(producer.pattern, variable), ...edits]
      : edits;
  }

  private copy(branch: Branch, edits: readonly Edit[], override: string | undefined): Entry {
    const { clause, owner } = branch;
    const lender = lenderOf(clause, owner.head as Definition);
    const entry = this.verbatim(
      clause,
      lender,
      override === undefined ? edits : [...edits, ...overrideEdits(clause, override)],
    );
    return { ...entry, ...this.placeOf(branch), gap: entry.gap };
  }

  private slotOf({ owner, clause: { source, alternative } }: Branch): Slot | undefined {
    const rule = (owner.head as Definition).pieces.find(
      (piece) => piece.source === source && contains(piece.rule, alternative),
    )?.rule;
    if (!rule || source !== this.model.main) return undefined;
    return obtain(this.slots, rule, () => slotsOf(source.tree, rule))[rule.alternatives.indexOf(alternative)];
  }

  private placeOf(branch: Branch): Pick<Entry, 'slot' | 'gap' | 'column'> {
    const {
      source: { tree },
      alternative,
    } = branch.clause;
    const slot = this.slotOf(branch);
    if (!slot) return {};
    const gap = gapOf(tree, alternative);
    const column = columnAt(tree.text, gap.end);
    const isAligned = column === actionColumn(tree, slot.rule) || /^[ \t]{2,}$/.test(textOf(tree, gap));
    return {
      slot: this.claim(alternative) ? slot : undefined,
      gap: textOf(tree, gap) || undefined,
      column: isAligned ? column : undefined,
    };
  }

  private claim(alternative: Alternative): boolean {
    return !this.placed.has(alternative) && this.placed.add(alternative).has(alternative);
  }

  /** The comments among the symbols of a composed alternative, and those of the spliced alternatives whose rules go. */
  private remarksOf(folded: Folded, isRoot = true): string[] {
    const { branch, children } = folded;
    const slot = branch && this.slotOf(branch);
    const inner = children.flatMap((child) => (isOperand(child) ? [] : this.remarksOf(child, false)));
    if (!branch || !slot) return inner;
    const {
      source: { tree },
      alternative,
    } = branch.clause;
    if (!isRoot && !(this.leaving.has(branch.owner.head) && this.claim(alternative))) return inner;
    const isPlaceholder = operandsOf(folded).length === 0 && !isRoot;
    const range = isRoot
      ? alternative
      : { start: isPlaceholder ? alternative.start : slot.lead.start, end: slot.trail.end };
    return [...commentsIn(tree, range).map((comment) => textOf(tree, comment)), ...inner];
  }
}

/** The alternative after which the action of this one is written. */
export function lenderOf({ alternative }: Clause, { clauses }: Definition): Alternative {
  const lender =
    alternative.borrowsAction &&
    clauses.find((other) => other.alternative.action === alternative.action && !other.alternative.borrowsAction);
  return lender ? lender.alternative : alternative;
}

/** Gives a written alternative another `%prec`, or none for the empty name. */
export function overrideEdits({ source: { tree }, alternative }: Clause, name: string): Edit[] {
  const { override, producers } = alternative;
  if (override && name) return [replacement(override.name, name)];
  if (override)
    return [
      deletion({
        start: Math.max(alternative.start, override.start - blanksBefore(tree.text, override.start).length),
        end: override.end,
      }),
    ];
  return name ? [insertion(gapOf(tree, alternative).start, `${producers.length > 0 ? ' ' : ''}%prec ${name}`)] : [];
}
