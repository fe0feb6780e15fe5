/** Splicing edits into a text, and giving up on a change with a reason. */
import type { Effect, Written } from '../../grammar/changes';

/** UTF-16 offsets into one text. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  readonly text: string;
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replacement({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

/** How far two texts agree, up to `most`. Whole stretches are compared, which is far quicker than single characters. */
function agreement(most: number, agrees: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let stride = 4096; stride >= 1; stride /= 8) {
    while (length + stride <= most && agrees(length, length + stride)) length += stride;
  }
  return length;
}

/** The one edit that makes `after` of `before` and replaces least. */
export function editBetween(before: string, after: string): Edit {
  const most = Math.min(before.length, after.length);
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const head = agreement(most, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = agreement(most - head, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

export function deletion(range: Range): Edit {
  return replacement(range, '');
}

/**
 * The text, or the part of it `within` a range, after the edits. Insertions at one place keep their order
 * and go before a replacement that starts there. Where edits overlap, the common part is removed once.
 */
export function applyEdits(
  text: string,
  edits: readonly Edit[],
  within: Range = { start: 0, end: text.length },
): string {
  let result = '';
  let at = within.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start > at) result += text.slice(at, edit.start);
    result += edit.text;
    at = Math.max(at, edit.end);
  }
  return result + text.slice(at, Math.max(at, within.end));
}

/** Thrown, with the reason for the user, where a change cannot be written soundly. */
export class Refusal extends Error {}

/** What the user must know before accepting a change. */
export class Notes extends Set<string> {
  readonly effects = new Set<Effect>();
  /** Set where the program is sure to behave differently, so that no repair may make this change. */
  harm?: string;

  announce(effect: Effect, note: string): void {
    this.effects.add(effect);
    this.add(note);
  }
}

/** Runs a writer, which may add notes or throw a `Refusal`. */
export function writeOrRefuse(write: (notes: Notes) => string): Written {
  const notes = new Notes();
  try {
    const text = write(notes);
    return {
      text,
      notes: [...notes],
      ...(notes.effects.size > 0 && { effects: [...notes.effects] }),
      ...(notes.harm && { harm: notes.harm }),
    };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}
