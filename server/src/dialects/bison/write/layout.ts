/** Sets bodies into a rule's layout, with their comments above them and their actions in the author's column. */
import { replacement, type Edit } from '../../text/edits';
import { endsLine, padding } from '../../text/lines';
import { commentsIn, textOf, type Rule, type Syntax } from '../syntax';
import { ACTION_INDENT, alignedColumn, extentOf, gapOf, type Body } from './body';
import { blanks, endColumn, shiftLines } from './indentation';
import { isBlank, jointOf, layoutLike, layoutOf, tailOf, type Layout } from './joints';

const STRING_OR_BLOCK_COMMENT = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/\*.*?\*\//g;

class RuleWriter {
  private lines = '';
  private line = '';

  /** `pattern` is the rule itself, or the one that a new rule imitates. */
  constructor(
    private readonly syntax: Syntax,
    private readonly pattern: Rule | undefined,
    private readonly layout: Layout,
    private readonly isNew: boolean,
  ) {}

  write(bodies: readonly Body[]): string {
    const widths = bodies
      .filter(({ symbols, gap, rest }) => this.isNew && rest && !(symbols + gap).includes('\n'))
      .map(({ symbols }) => symbols.length);
    const widest = widths.reduce((a, b) => Math.max(a, b), 0);
    this.append(this.layout.opening);
    bodies.forEach((body, index) => {
      this.lead(body, index);
      this.body(body, widest);
    });
    this.punctuate(this.layout.tail);
    const isFollowed = !this.isNew && !endsLine(this.syntax.text, tailOf(this.syntax, this.pattern!).end);
    if (isFollowed && this.isInLineComment) this.append('\n');
    return this.lines + this.line;
  }

  private get isInLineComment(): boolean {
    return this.line.replace(STRING_OR_BLOCK_COMMENT, '').includes('//');
  }

  private append(text: string): void {
    const all = this.line + text;
    const cut = all.lastIndexOf('\n') + 1;
    this.lines += all.slice(0, cut);
    this.line = all.slice(cut);
  }

  /** A joint or tail, which a line comment must not swallow. */
  private punctuate(text: string): void {
    const isSwallowed = text !== '' && !/^[ \t]*\r?\n/.test(text) && this.isInLineComment;
    this.append(isSwallowed ? `\n${blanks(ACTION_INDENT)}${text.trimStart()}` : shiftLines(text, this.layout.shift));
  }

  private ownerOf({ origin }: Body): Rule | undefined {
    if (!origin || this.pattern?.alternatives.includes(origin)) return this.pattern;
    return this.syntax.rules.find(({ alternatives }) => alternatives.includes(origin));
  }

  private commentsAbove(body: Body): string[] {
    const { syntax } = this;
    const owner = this.ownerOf(body);
    const index = body.origin && !body.dropsComments ? owner!.alternatives.indexOf(body.origin) : -1;
    const own = index > 0 ? commentsIn(syntax, jointOf(syntax, owner!, index)) : [];
    return [...own.map((comment) => textOf(syntax, comment)), ...(body.comments ?? [])];
  }

  /** The joint and the comments before a body. One that goes to a new rule in the same columns keeps its own indentation. */
  private lead(body: Body, index: number): void {
    const { syntax, pattern, layout } = this;
    const isMoved = this.isNew && layout.shift !== 0;
    const place = isMoved || !body.origin || !pattern ? -1 : pattern.alternatives.indexOf(body.origin);
    const keepsJoint = index > 0 && place > 0 && !body.comments?.length && !body.dropsComments;
    const comments = keepsJoint ? [] : this.commentsAbove(body);
    const barIndentation = index > 0 && !keepsJoint ? /^\n[ \t]*/.exec(layout.joint)?.[0] : undefined;
    if (barIndentation)
      return this.punctuate(comments.map((comment) => barIndentation + comment).join('') + layout.joint);
    if (index > 0) this.punctuate(keepsJoint ? textOf(syntax, jointOf(syntax, pattern!, place)) : layout.joint);
    const hasOldJoint = keepsJoint || (index === 0 && !this.isNew);
    if (
      hasOldJoint &&
      body.symbols + body.rest !== '' &&
      isBlank(syntax, pattern!.alternatives[keepsJoint ? place : 0])
    )
      this.append(' ');
    const indentation = this.line.replace(/[^\t]/g, ' ');
    for (const comment of comments) this.append(`${comment}\n${indentation}`);
  }

  private body(body: Body, widest: number): void {
    const { shift } = this.layout;
    const start = endColumn(this.line);
    this.append(shiftLines(body.symbols, shift));
    if (!body.origin && body.rest.includes('\n'))
      return this.append(shiftLines(`\n${body.rest}`, start + ACTION_INDENT));
    this.append(this.alignedGap(body, start + widest + 1) ?? shiftLines(body.gap, shift));
    this.append(shiftLines(body.rest, shift));
  }

  /** The blanks that bring a changed body's action to the author's column. Spaces may move that out to `least`. */
  private alignedGap(body: Body, least: number): string | undefined {
    const { syntax } = this;
    const { origin, symbols, gap, rest } = body;
    const example = origin ?? this.pattern?.alternatives.find(({ action }) => action);
    const isAsWritten = !this.isNew && origin && symbols + gap + rest === textOf(syntax, extentOf(syntax, origin));
    if (!example || isAsWritten || rest === '' || gap.includes('\n')) return undefined;
    const column = alignedColumn(syntax, this.ownerOf(body)!, example);
    if (column === undefined) return undefined;
    const useTabs = textOf(syntax, gapOf(syntax, example)).includes('\t');
    return padding(endColumn(this.line), Math.max(column + this.layout.shift, useTabs ? 0 : least), useTabs);
  }
}

/** Gives a rule other alternatives. Those that stay as they were keep every byte. */
export function replaceAlternatives(syntax: Syntax, rule: Rule, bodies: readonly Body[]): Edit {
  const layout = layoutOf(syntax, rule);
  const written = new RuleWriter(syntax, rule, layout, false).write(bodies);
  return replacement(
    { start: jointOf(syntax, rule, 0).end, end: tailOf(syntax, rule).end },
    written.slice(layout.opening.length),
  );
}

/** The text of a new rule, from the start of its line. */
export function newRule(syntax: Syntax, pattern: Rule | undefined, head: string, bodies: readonly Body[]): string {
  return new RuleWriter(syntax, pattern, layoutLike(syntax, pattern, head), true).write(bodies);
}
