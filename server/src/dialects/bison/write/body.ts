/** The text of one alternative with the comments that belong to it, and changes within it. */
import { applyEdits, deletion, insertion, replacement, type Edit, type Range } from '../../text/edits';
import { columnAt, indentationAt, lineEnd, startsLine } from '../../text/lines';
import type { Model } from '../model';
import { commentsIn, modifierOf, nextComment, textOf, type Alternative, type Rule, type Syntax } from '../syntax';
import { EMPTY_COMMENT, emptyMarker } from './habits';
import { blanks, shiftLines } from './indentation';

/** An alternative's text, cut where its action may need aligning. */
export interface Body {
  /** The alternative that it was made from. */
  readonly origin?: Alternative;
  /** To go above it, besides those above its origin. */
  readonly comments?: readonly string[];
  /** Whether its origin's comments are about the origin alone. */
  readonly dropsComments?: boolean;
  readonly symbols: string;
  readonly gap: string;
  /** The action and whatever follows, or else a closing comment. */
  readonly rest: string;
}

export interface Change {
  /** All symbols and mid-rule actions. */
  readonly items?: readonly string[];
  /** With its braces, or null for none. */
  readonly action?: string | null;
  /** Whether the action's lines are indented from column 0, and not for the old action's place. */
  readonly isFreshAction?: boolean;
  /** The token for `%prec`, or null for none. */
  readonly precedence?: string | null;
  /** The number for a new `%dprec`. */
  readonly rank?: number;
  readonly dropsExpectations?: boolean;
  readonly dropsComments?: boolean;
}

/** How far an action on a line of its own stands to the right of its symbols. */
export const ACTION_INDENT = 2;

/** Past the comments that follow `offset` on its line. */
export function pastTrailingComments(syntax: Syntax, offset: number): number {
  let end = offset;
  for (let comment = nextComment(syntax, end); comment; comment = nextComment(syntax, end)) {
    if (!/^[ \t]*$/.test(syntax.text.slice(end, comment.start))) break;
    end = comment.end;
  }
  return end;
}

/** An alternative with nothing in it may still have a comment, even on the next line. */
function blankExtent(syntax: Syntax, { opener }: Alternative): Range {
  const { text } = syntax;
  const comment = nextComment(syntax, opener.end);
  const before = text.slice(opener.end, comment?.start);
  const isOwn =
    comment &&
    before.trim() === '' &&
    (!before.includes('\n') || /^\s*[|;]/.test(text.slice(comment.end, comment.end + 200)));
  return isOwn
    ? { start: comment.start, end: pastTrailingComments(syntax, comment.end) }
    : { start: opener.end, end: opener.end };
}

/** An alternative with its comments. One that closes the line of `name:` or of a trailing `|` is about something else. */
export function extentOf(syntax: Syntax, alternative: Alternative): Range {
  const { text } = syntax;
  const { opener, items, start, end } = alternative;
  if (start === end) return blankExtent(syntax, alternative);
  const openerLineEnd = lineEnd(text, opener.start);
  const isApart = items.length > 0 && start > openerLineEnd && !startsLine(text, opener.start);
  const own = commentsIn(syntax, { start: isApart ? openerLineEnd : opener.end, end: start });
  return { start: own[0]?.start ?? start, end: pastTrailingComments(syntax, end) };
}

/** The blanks between an alternative's symbols and its action or closing comment. */
export function gapOf(syntax: Syntax, alternative: Alternative): Range {
  const extent = extentOf(syntax, alternative);
  const start = alternative.action?.start ?? (alternative.start === alternative.end ? extent.end : alternative.end);
  const before = syntax.text.slice(extent.start, start);
  const after = syntax.text.slice(start, extent.end);
  return { start: extent.start + before.trimEnd().length, end: extent.end - after.trimStart().length };
}

/** The column in which the author lines up this alternative's action, if there is such a column. */
export function alignedColumn(syntax: Syntax, rule: Rule, alternative: Alternative): number | undefined {
  const { text } = syntax;
  const columnOf = (other: Alternative): number | undefined => {
    const gap = gapOf(syntax, other);
    return gap.end > gap.start && !startsLine(text, gap.end) ? columnAt(text, gap.end) : undefined;
  };
  const isPadded = (other: Alternative): boolean => /\t| {2}/.test(textOf(syntax, gapOf(syntax, other)));
  const column = columnOf(alternative);
  if (column === undefined) return undefined;
  return isPadded(alternative) || rule.alternatives.some((other) => isPadded(other) && columnOf(other) === column)
    ? column
    : undefined;
}

/** Deletes a word with the blanks before it, or after it if it comes first. */
export function deleteWord(text: string, word: Range, comesFirst: boolean): Edit {
  let { start, end } = word;
  if (comesFirst || startsLine(text, start)) while (text[end] === ' ' || text[end] === '\t') end++;
  else while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return deletion({ start, end });
}

function fillEmpty(syntax: Syntax, alternative: Alternative, words: string): Edit {
  const extent = extentOf(syntax, alternative);
  const marker =
    modifierOf(alternative, '%empty') ??
    commentsIn(syntax, { start: extent.start, end: gapOf(syntax, alternative).start }).find((comment) =>
      EMPTY_COMMENT.test(textOf(syntax, comment)),
    );
  if (marker) return replacement(marker, words);
  return insertion(extent.start, gapOf(syntax, alternative).start > extent.start ? `${words} ` : words);
}

/** Items are replaced one by one, so that line breaks, comments and modifiers between them stay. */
function itemEdits(model: Model, alternative: Alternative, wanted: readonly string[]): Edit[] {
  const { text } = model.syntax;
  const { items } = alternative;
  if (items.length === 0) return wanted.length === 0 ? [] : [fillEmpty(model.syntax, alternative, wanted.join(' '))];
  const words = wanted.length === 0 ? [emptyMarker(model)] : wanted;
  const shorter = Math.min(items.length, words.length);
  let suffix = 0;
  while (suffix < shorter - 1 && textOf(model.syntax, items.at(-1 - suffix)!) === words.at(-1 - suffix)) suffix++;
  const paired = shorter - suffix;
  return [
    ...items
      .slice(0, paired)
      .map((item, i) => replacement(item, i < paired - 1 ? words[i] : words.slice(i, words.length - suffix).join(' '))),
    ...items.slice(paired, items.length - suffix).map((item) => deleteWord(text, item, false)),
  ];
}

function modifierEdits(
  { syntax }: Model,
  alternative: Alternative,
  { precedence, rank, dropsExpectations }: Change,
): Edit[] {
  const edits = alternative.modifiers
    .filter(({ directive }) =>
      directive === '%prec' ? precedence === null : dropsExpectations && directive.startsWith('%expect'),
    )
    .map((modifier) => deleteWord(syntax.text, modifier, modifier.start === alternative.start));
  const written = modifierOf(alternative, '%prec');
  if (precedence && written) edits.push(replacement(written.operand!, precedence));
  const added = [precedence && !written && `%prec ${precedence}`, rank && `%dprec ${rank}`].filter(Boolean).join(' ');
  if (!added) return edits;
  const last = alternative.items.at(-1) ?? modifierOf(alternative, '%empty');
  if (last) return [...edits, insertion(last.end, ` ${added}`)];
  const { start } = extentOf(syntax, alternative);
  return [...edits, insertion(start, `${added}${gapOf(syntax, alternative).start > start ? ' ' : ''}`)];
}

/** A fresh action of several lines starts a line of its own. */
function placeAction(
  text: string,
  alternative: Alternative,
  gap: string,
  action: string,
): { gap: string; action: string } {
  if (!action.includes('\n')) return { gap, action };
  const anchor = alternative.action && gap.includes('\n') ? alternative.action.start : undefined;
  const column = anchor === undefined ? columnAt(text, alternative.start) + ACTION_INDENT : columnAt(text, anchor);
  const useTabs = indentationAt(text, anchor ?? alternative.start).includes('\t');
  return {
    gap: anchor === undefined ? `\n${blanks(column, useTabs)}` : gap,
    action: shiftLines(action, column, useTabs),
  };
}

export function bodyOf(model: Model, alternative: Alternative, change: Change = {}): Body {
  const { syntax } = model;
  const { text } = syntax;
  const extent = extentOf(syntax, alternative);
  const gapRange = gapOf(syntax, alternative);
  const edits = [
    ...(change.items ? itemEdits(model, alternative, change.items) : []),
    ...modifierEdits(model, alternative, change),
  ];
  if (change.dropsComments)
    edits.push(
      ...commentsIn(syntax, extent).map((comment) => deleteWord(text, comment, comment.start === extent.start)),
    );
  const isBeforeGap = ({ start, end }: Edit): boolean => start < gapRange.start || end === gapRange.start;
  const symbols = applyEdits(text, edits.filter(isBeforeGap), { start: extent.start, end: gapRange.start });
  const oldGap = text.slice(gapRange.start, gapRange.end);
  const { gap, action } = change.isFreshAction
    ? placeAction(text, alternative, oldGap, change.action!)
    : { gap: oldGap, action: change.action };
  const later = edits.filter((edit) => !isBeforeGap(edit));
  if (alternative.action && action) later.push(replacement(alternative.action.lexeme, action));
  if (alternative.action && action === null) later.push(deleteWord(text, alternative.action, true));
  const oldRest = applyEdits(text, later, { start: gapRange.end, end: extent.end });
  const rest = action && !alternative.action ? `${action} ${oldRest}`.trimEnd() : oldRest;
  const needsGap =
    gap === '' &&
    symbols !== '' &&
    rest !== '' &&
    (rest !== oldRest || gapRange.start === extent.start || !!change.precedence || !!change.rank);
  return { origin: alternative, dropsComments: change.dropsComments, symbols, gap: needsGap ? ' ' : rest && gap, rest };
}

/** An alternative that is made from none of the file's. */
export function freshBody(model: Model, items: readonly string[], action = ''): Body {
  return { symbols: items.join(' ') || emptyMarker(model), gap: action && ' ', rest: action };
}
