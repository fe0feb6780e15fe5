/** Edits to the declarations before `%%`. */
import { deletion, insertion, type Edit } from '../../text/edits';
import { endsLine, indentationAt, lineEnd, lineEnding, lineStart, startsLine, withOwnLines } from '../../text/lines';
import type { Declaration, Subject, Tree } from '../syntax/tree';
import { afterComments, blanksBefore } from './slots';

export function lastDeclaration({ declarations }: Tree, ...keywords: string[]): Declaration | undefined {
  return declarations.findLast(({ keyword }) => keywords.includes(keyword.text));
}

/** A new line after a declaration, or else after all of them. */
export function declareAfter(tree: Tree, anchor: Declaration | undefined, line: string): Edit {
  const { text, declarations, headers, separator } = tree;
  const newline = lineEnding(text);
  const previous = anchor ?? declarations.at(-1) ?? headers.at(-1);
  if (!previous) {
    const at = lineStart(text, separator?.start ?? 0);
    return insertion(text.slice(0, at).trim() === '' ? 0 : at, line + newline);
  }
  const end = afterComments(tree, previous.end + (text[previous.end] === ';' ? 1 : 0));
  const indentation = startsLine(text, previous.start) ? indentationAt(text, previous.start) : '';
  return insertion(endsLine(text, end) ? lineEnd(text, end) : end, newline + indentation + line);
}

export function declareBefore({ text }: Tree, anchor: Declaration, line: string): Edit {
  return insertion(
    anchor.start,
    line + lineEnding(text) + (startsLine(text, anchor.start) ? indentationAt(text, anchor.start) : ''),
  );
}

/** More names after one of a declaration's, separated as its own are. */
export function addSubjects({ text }: Tree, { subjects }: Declaration, after: Subject, names: readonly string[]): Edit {
  const gap = subjects.length > 1 ? text.slice(subjects[0].end, subjects[1].start) : ' ';
  const separator = /^,?\s*$/.test(gap) ? gap : ' ';
  return insertion(after.end, names.map((name) => separator + name).join(''));
}

/** A declaration goes with its last subject. */
export function removeSubjects({ text }: Tree, declaration: Declaration, gone: ReadonlySet<Subject>): Edit[] {
  const { subjects } = declaration;
  const firstKept = subjects.findIndex((subject) => !gone.has(subject));
  if (firstKept < 0) return [deletion(withOwnLines(text, declaration))];
  return subjects.flatMap((subject, i) => {
    if (!gone.has(subject)) return [];
    if (i < firstKept)
      return deletion({
        start: subject.start,
        end: subject.end + (/^\s*,?\s*/.exec(text.slice(subject.end, subjects[i + 1].start))?.[0].length ?? 0),
      });
    const start = subject.start - blanksBefore(text, subject.start).length;
    return deletion({ start: text[start - 1] === ',' ? start - 1 : start, end: subject.end });
  });
}
