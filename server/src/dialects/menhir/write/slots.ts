/** The text around the alternatives of a rule, and which comments belong to which. */
import type { Range } from '../../text/edits';
import { contains, textOf, type Alternative, type Rule, type Tree } from '../syntax/tree';

/** One alternative's share of a rule. */
export interface Slot {
  readonly rule: Rule;
  readonly isFirst: boolean;
  /** All between the previous alternative's trail and this one's first symbol. */
  readonly lead: Range;
  /** The comments on lines of their own in the lead. */
  readonly above: readonly Range[];
  /** The comments that stand where its symbols would begin, as in `| (* empty *) { [] }`, with the blanks after them. */
  readonly inside: Range;
  /** The comments that follow it on its last line. */
  readonly trail: Range;
}

export function commentsIn(tree: Tree, range: Range): Range[] {
  return tree.comments.filter((comment) => contains(range, comment));
}

/** Past the comments that follow `offset` with nothing but a matching gap before each. */
export function afterComments(tree: Tree, offset: number, gap = /^[ \t]*$/): number {
  let end = offset;
  for (const comment of tree.comments) {
    if (comment.start < end) continue;
    if (!gap.test(tree.text.slice(end, comment.start))) break;
    end = comment.end;
  }
  return end;
}

export function blanksBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1])) start--;
  return text.slice(start, offset);
}

export function blanksAfter(text: string, offset: number): string {
  let end = offset;
  while (end < text.length && /\s/.test(text[end])) end++;
  return text.slice(offset, end);
}

/** A comment after the colon is about the rule, unless the first alternative follows on that line. */
export function endOfHead(tree: Tree, { colon, alternatives: [first] }: Rule): number {
  const end = afterComments(tree, colon.end);
  const isOnHeadLine =
    !blanksAfter(tree.text, end).includes('\n') || end > (first.hasBar ? first.opener.start : first.start);
  return isOnHeadLine ? colon.end : end;
}

function slotAt(tree: Tree, rule: Rule, alternative: Alternative, from: number): Slot {
  const lead = { start: from, end: alternative.start };
  const comments = commentsIn(tree, lead);
  const isInside = (comment: Range): boolean => {
    if (alternative.hasBar) return comment.start >= alternative.opener.end;
    return alternative.producers.length === 0 || !textOf(tree, { start: comment.end, end: lead.end }).includes('\n');
  };
  const inside = { start: comments.find(isInside)?.start ?? lead.end, end: lead.end };
  const trail = { start: alternative.end, end: afterComments(tree, alternative.end) };
  return {
    rule,
    isFirst: alternative === rule.alternatives[0],
    lead,
    above: comments.filter(({ start }) => start < inside.start),
    inside,
    trail,
  };
}

export function slotsOf(tree: Tree, rule: Rule): Slot[] {
  const slots: Slot[] = [];
  for (const alternative of rule.alternatives)
    slots.push(slotAt(tree, rule, alternative, slots.at(-1)?.trail.end ?? endOfHead(tree, rule)));
  return slots;
}

/** The blanks before an alternative's action. Empty where it has no action of its own, or nothing before it. */
export function gapOf(tree: Tree, { producers, action, override, borrowsAction, start, end }: Alternative): Range {
  if (borrowsAction || !action) return { start: end, end };
  const before = producers.length > 0 || (override && override.start < action.start);
  return { start: before ? action.start - blanksBefore(tree.text, action.start).length : start, end: action.start };
}
