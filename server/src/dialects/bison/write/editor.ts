/** Collects changes to a file's rules and declarations, and makes them all at once. */
import { applyEdits, deletion, insertion, type Edit, type Range } from '../../text/edits';
import {
  endsLine,
  lineEnd,
  lineEnding,
  lineStart,
  nextLineStart,
  startsLine,
  withLineEnding,
  withOwnLines,
} from '../../text/lines';
import type { Model } from '../model';
import { commentsIn, type Declaration, type Rule } from '../syntax';
import { pastTrailingComments, type Body } from './body';
import { commonest } from './habits';
import { newRule, replaceAlternatives } from './layout';

export class Editor {
  private readonly edits: Edit[] = [];
  /** New lines, which go after any other insertion at the same place. */
  private readonly additions: Edit[] = [];
  private readonly addedAfter = new Map<Rule | undefined, string[]>();
  private readonly removedRules = new Set<Rule>();
  private readonly text: string;

  constructor(readonly model: Model) {
    this.text = model.syntax.text;
  }

  edit(edit: Edit): void {
    this.edits.push(edit);
  }

  /** With no bodies, the rule goes. */
  setAlternatives(rule: Rule, bodies: readonly Body[]): void {
    if (bodies.length > 0) this.edit(replaceAlternatives(this.model.syntax, rule, bodies));
    else this.removedRules.add(rule);
  }

  /** Adds a rule after another and in its layout, or as the first of the file. */
  addRule(after: Rule | undefined, head: string, bodies: readonly Body[]): void {
    this.addedAfter.set(after, [
      ...(this.addedAfter.get(after) ?? []),
      newRule(this.model.syntax, after, head, bodies),
    ]);
  }

  /** Removes a declaration with the comment that closes its line. */
  remove(range: Range): void {
    this.edit(
      deletion(
        withOwnLines(this.text, { start: range.start, end: pastTrailingComments(this.model.syntax, range.end) }),
      ),
    );
  }

  /** Adds a declaration on a line of its own: after another, or else as the last before the rules. */
  declare(line: string, after?: Declaration): void {
    const { declarations, separators } = this.model.syntax;
    const anchor = after ?? declarations.findLast(({ end }) => end <= separators[0].start);
    if (anchor) this.addLines(anchor.end, line + this.terminator(anchor));
    else this.declareBefore(line, separators[0]);
  }

  declareBefore(line: string, next: Range): void {
    const isFirst = startsLine(this.text, next.start);
    this.additions.push(
      insertion(isFirst ? lineStart(this.text, next.start) : next.start, `${line}${this.terminator(next)}\n`),
    );
  }

  finish(): string {
    for (const rule of this.removedRules) if (!this.addedAfter.has(rule)) this.removeRule(rule);
    for (const [after, rules] of this.addedAfter) this.placeRules(after, rules);
    const ending = lineEnding(this.text);
    const edits = [...this.edits, ...this.additions];
    return applyEdits(
      this.text,
      ending === '\n' ? edits : edits.map((edit) => ({ ...edit, text: withLineEnding(edit.text, ending) })),
    );
  }

  private terminator(neighbour: Range): string {
    return neighbour.start > this.model.syntax.separators[0].start ? ';' : '';
  }

  /** Adds lines below the one of `offset`, or breaks that line if more follows on it. */
  private addLines(offset: number, lines: string): void {
    const end = pastTrailingComments(this.model.syntax, offset);
    if (!endsLine(this.text, end)) this.additions.push(insertion(end, `\n${lines}\n`));
    else if (lineEnd(this.text, end) === this.text.length)
      this.additions.push(insertion(this.text.length, `\n${lines}`));
    else this.additions.push(insertion(nextLineStart(this.text, end), `${lines}\n`));
  }

  /** As many line ends as the author puts between the rules near this one. */
  private ruleSpacing(rule: Rule | undefined): string {
    const { syntax } = this.model;
    const index = rule ? syntax.rules.indexOf(rule) : 0;
    const spacings = syntax.rules
      .slice(Math.max(0, index - 2), Math.min(index + 2, syntax.rules.length - 1))
      .map(
        ({ end }) =>
          /^\s*/.exec(this.text.slice(pastTrailingComments(syntax, end), end + 1000))![0].replace(/[^\n]/g, '') || '\n',
      );
    const isOneLine = rule !== undefined && lineEnd(this.text, rule.start) >= rule.end;
    return commonest(spacings) ?? (isOneLine ? '\n' : '\n\n');
  }

  private placeRules(after: Rule | undefined, rules: readonly string[]): void {
    const spacing = this.ruleSpacing(after);
    if (after && this.removedRules.has(after)) {
      const end = pastTrailingComments(this.model.syntax, after.end);
      this.edit({
        start: after.start,
        end,
        text: rules.join(spacing).trimStart() + (endsLine(this.text, end) ? '' : '\n'),
      });
    } else {
      this.addLines((after ?? this.model.syntax.separators[0]).end, spacing.slice(1) + rules.join(spacing));
    }
  }

  /** A rule goes with its lines. One that stands between empty lines takes one of them along, and the comment on top of it. */
  private removeRule(rule: Rule): void {
    const { text } = this;
    const { syntax } = this.model;
    const own = { start: rule.start, end: pastTrailingComments(syntax, rule.end) };
    const lines = withOwnLines(text, own);
    if (lines === own) return this.edit(deletion(own));
    const isAfterEmptyLine = (offset: number): boolean => offset > 0 && startsLine(text, offset - 1);
    let top = lines.start;
    for (const comment of commentsIn(syntax, { start: 0, end: top }).reverse()) {
      if (!startsLine(text, comment.start) || !endsLine(text, comment.end) || nextLineStart(text, comment.end) !== top)
        break;
      top = lineStart(text, comment.start);
    }
    const isBeforeEmptyLine = lines.end === text.length || endsLine(text, lines.end);
    const standsApart = isAfterEmptyLine(top) && isBeforeEmptyLine;
    this.edit(deletion(standsApart ? { start: lineStart(text, top - 1), end: lines.end } : lines));
  }
}
