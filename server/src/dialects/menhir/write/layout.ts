/** Sets alternatives one after the other, in the layout of a rule of the file. */
import type { Range } from '../../text/edits';
import { columnAt, indentationAt, padding, startsLine } from '../../text/lines';
import { textOf, type Action, type Rule, type Tree } from '../syntax/tree';
import { commonest } from './habits';
import { blanksAfter, blanksBefore, gapOf, slotsOf, type Slot } from './slots';

/** An alternative, ready to be set. */
export interface Entry {
  /** All before the action. */
  readonly symbols: string;
  /** With a `%prec` after it. Empty where a `let` rule needs none. */
  readonly action: string;
  /** What stood between the two, if it has stood in the file. */
  readonly gap?: string;
  /** The column of its action, if that was aligned. */
  readonly column?: number;
  readonly isChanged: boolean;
  /** Whether the later lines of the action may be indented to stand under its first. */
  readonly hangs?: boolean;
  /** Where it stood. Only one copy takes the comments there. */
  readonly slot?: Slot;
  /** Comments that would otherwise be lost. */
  readonly remarks?: readonly string[];
  /** The written action, while it is unchanged, and whether it is taken from the next alternative. */
  readonly sharing?: { readonly action: Action; readonly borrows: boolean };
}

export interface Layout {
  /** The rule whose own leads fit this layout. */
  readonly rule?: Rule;
  /** Between the colon and the first alternative. */
  readonly open: string;
  /** Between two alternatives, with the bar. */
  readonly separator: string;
  /** After the last: nothing, or a semicolon. */
  readonly close: string;
  readonly gap: string;
  readonly column?: number;
  /** How far the alternatives stand to the right of where they stood. */
  readonly shift?: number;
}

/** The column at which a rule aligns its actions, if it does. */
export function actionColumn(tree: Tree, { alternatives }: Rule): number | undefined {
  const gaps = alternatives
    .map((alternative) => gapOf(tree, alternative))
    .filter((gap) => /^[ \t]+$/.test(textOf(tree, gap)));
  const column = commonest(gaps.map(({ end }) => columnAt(tree.text, end)));
  const aligned = gaps.filter(({ end }) => columnAt(tree.text, end) === column);
  return aligned.length > 1 && aligned.some((gap) => textOf(tree, gap) !== ' ') ? column : undefined;
}

function separatorOf({ text }: Tree, { alternatives }: Rule): string | undefined {
  const barred = alternatives.filter(
    ({ hasBar }, i) =>
      hasBar && (i > 0 || (alternatives.length === 1 && startsLine(text, alternatives[0].opener.start))),
  );
  const before = commonest(
    barred.map(({ opener }) => blanksBefore(text, opener.start).replace(/^[ \t]+(?=\r?\n)/, '')),
  );
  const after = commonest(
    barred.filter(({ producers }) => producers.length > 0).map(({ opener }) => blanksAfter(text, opener.end)),
  );
  return before === undefined ? undefined : `${before}|${after ?? ' '}`;
}

function openingOf({ text }: Tree, { alternatives: [first] }: Rule, { inside }: Slot, separator: string): string {
  const [beforeBar, afterBar] = separator.split('|');
  if (first.hasBar) return `${blanksBefore(text, first.opener.start).replace(/^[ \t]+(?=\r?\n)/, '')}|${afterBar}`;
  const blanks = blanksBefore(text, inside.start);
  if (first.producers.length > 0 || inside.start < inside.end) return blanks;
  return blanks.includes('\n') ? `${beforeBar} ${afterBar}` : ' ';
}

function closingOf(tree: Tree, rule: Rule): string {
  return tree.text[rule.end - 1] === ';' && rule.end > rule.alternatives[rule.alternatives.length - 1].end
    ? `${blanksBefore(tree.text, rule.end - 1)};`
    : '';
}

/** The layout for `count` alternatives. A rule that has only one cannot show how to set several, so another rule does. */
export function layoutOf(tree: Tree, model: Rule | undefined, count: number, newline: string): Layout {
  const showsBars = (rule: Rule): boolean =>
    separatorOf(tree, rule) !== undefined && !rule.alternatives.some(({ isBroken }) => isBroken);
  const rule =
    model && (count === 1 || showsBars(model))
      ? model
      : tree.rules.find((other) => showsBars(other) && other.syntax === (model ?? other).syntax);
  const plain = `${newline}  | `;
  if (!rule) return { open: plain, separator: plain, close: model ? closingOf(tree, model) : '', gap: ' ' };
  const separator = separatorOf(tree, rule) ?? plain;
  const gaps = rule.alternatives
    .filter(({ producers }) => producers.length > 0)
    .map((alternative) => textOf(tree, gapOf(tree, alternative)));
  return {
    rule,
    open: openingOf(tree, rule, slotsOf(tree, rule)[0], separator),
    separator,
    close: closingOf(tree, rule),
    gap: commonest(gaps.filter(Boolean).map((gap) => (gap.includes('\n') ? gap.replace(/^[ \t]+/, '') : ' '))) ?? ' ',
    column: actionColumn(tree, rule),
  };
}

function widthOf(text: string): number {
  return columnAt(text, text.length);
}

/** Where the bars hang under the colon, they follow it to its new column. */
function underColon(tree: Tree, layout: Layout, head: string): Layout {
  const { rule, separator, open, close } = layout;
  const column = widthOf(head) - 1;
  const old = rule && columnAt(tree.text, rule.colon.end) - 1;
  if (!separator.includes('\n') || open.includes('\n') || old === column || widthOf(separator.split('|')[0]) !== old)
    return layout;
  const hang = (piece: string): string =>
    piece.replace(/(?<=\n)[ \t]*(?=[|;])/, (indent) => (widthOf(indent) === old ? ' '.repeat(column) : indent));
  return {
    ...layout,
    rule: undefined,
    separator: hang(separator),
    close: hang(close),
    shift: column - (old ?? column),
  };
}

function shifted(gap: string, shift = 0): string {
  return shift === 0
    ? gap
    : gap.replace(/(?<=\n)[ \t]*$/, (indentation) => ' '.repeat(Math.max(2, widthOf(indentation) + shift)));
}

/** How far aligned actions move to the right for the sake of one long alternative. */
const MAX_SHIFT = 16;

class Setter {
  private text: string;
  private endsInLineComment = false;

  constructor(
    private readonly tree: Tree,
    private readonly layout: Layout,
    private readonly newline: string,
    head: string,
  ) {
    this.text = head;
  }

  set(entries: readonly Entry[], closing: string | undefined): string {
    const column = this.commonColumn(entries, closing === undefined);
    entries.forEach((entry, i) => {
      const isInPlace = this.addLead(entry, i === 0);
      this.add(entry.symbols);
      const isShared = entry.sharing?.borrows && entries[i + 1]?.sharing?.action === entry.sharing.action;
      if (!isShared && entry.action) this.addAction(entry, this.gapFor(entry, isInPlace, column));
      if (entry.slot) this.addComment(textOf(this.tree, entry.slot.trail));
    });
    this.add(closing ?? this.layout.close);
    return this.text;
  }

  /** Where no alternative stays as it was, the actions move right together to make room. */
  private commonColumn(entries: readonly Entry[], isNew: boolean): number | undefined {
    const { column, separator } = this.layout;
    if (column === undefined || (!isNew && entries.some(({ isChanged }) => !isChanged))) return column;
    const widths = entries
      .filter(({ gap, action }) => action && !gap?.includes('\n'))
      .map(({ symbols }) => widthOf(separator + symbols) + 1);
    return Math.max(column, ...widths.filter((width) => width <= column + MAX_SHIFT));
  }

  /** Tells whether the entry could keep its own lead. */
  private addLead({ slot, remarks = [] }: Entry, isFirst: boolean): boolean {
    const { tree, layout, newline } = this;
    if (slot && slot.rule === layout.rule && slot.isFirst === isFirst && remarks.length === 0) {
      this.add(textOf(tree, slot.lead));
      return true;
    }
    const plain = isFirst ? layout.open : layout.separator;
    const indentation = /\n([ \t]*)\S*\s?$/.exec(layout.separator)?.[1] ?? '  ';
    const indentationOf = ({ start }: Range): string =>
      startsLine(tree.text, start) ? indentationAt(tree.text, start) : indentation;
    const above = (slot?.above ?? []).map((comment) => indentationOf(comment) + textOf(tree, comment));
    const comments = [...above, ...remarks.map((remark) => indentation + remark)];
    const blankLine = /^\s*\n(?=[ \t]*\r?\n)/.exec(plain)?.[0] ?? '';
    if (comments.length === 0) this.add(plain);
    else
      this.add(
        `${blankLine}${comments.map((comment) => newline + comment).join('')}${newline}${/^\s*\n([^]*)/.exec(plain)?.[1] ?? indentation + plain.trimStart()}`,
      );
    if (slot) this.add(textOf(tree, slot.inside));
    return false;
  }

  private gapFor(
    { symbols, action, gap, column: own, isChanged, sharing }: Entry,
    isInPlace: boolean,
    common: number | undefined,
  ): string {
    const written = action.includes('\n')
      ? (gap ?? this.layout.gap)
      : shifted(gap ?? this.layout.gap, this.layout.shift);
    if (symbols === '' && /\s$/.test(this.text) && (isInPlace || common === undefined)) return '';
    const isUntouched = isInPlace && !isChanged && !sharing?.borrows && common === this.layout.column;
    if (written.includes('\n') || isUntouched) return symbols === '' ? '' : written;
    const column = gap === undefined || gap === '' || own === this.layout.column ? common : own;
    if (column === undefined) return written || ' ';
    return symbols === '' && widthOf(this.text) >= column
      ? ''
      : padding(widthOf(this.text), column, written.includes('\t'));
  }

  private addAction({ action, hangs }: Entry, gap: string): void {
    this.add(gap);
    const opening = /^\{[ \t]*(?=\S)/.exec(action)?.[0];
    const isReindented = hangs && opening !== undefined;
    this.add(
      isReindented ? action.replace(/\n[ \t]*(?=[^\s}])/g, `\n${' '.repeat(widthOf(this.text + opening))}`) : action,
    );
  }

  private add(piece: string): void {
    const needsBreak = this.endsInLineComment && piece !== '' && !/^[ \t]*\r?\n/.test(piece);
    this.text += needsBreak ? `${this.newline}  ${piece.trimStart()}` : piece;
    this.endsInLineComment &&= piece === '';
  }

  private addComment(comment: string): void {
    this.add(comment);
    this.endsInLineComment ||= /\/\/[^\n]*$/.test(comment);
  }
}

/** A rule's text, from `head` on. A rule that is already in the file has its own `closing`. */
export function setRule(
  tree: Tree,
  layout: Layout,
  newline: string,
  head: string,
  entries: readonly Entry[],
  closing?: string,
): string {
  // After an action of several lines, an alternative on the same line would be lost to the eye.
  const isCrowded =
    !layout.separator.includes('\n') &&
    entries.length > 1 &&
    entries.some(({ action, hangs }) => hangs && action.includes('\n'));
  const own = `${newline}  | `;
  const fitting = isCrowded ? { ...layout, rule: undefined, open: own, separator: own } : layout;
  return new Setter(tree, underColon(tree, fitting, head), newline, head).set(entries, closing);
}
