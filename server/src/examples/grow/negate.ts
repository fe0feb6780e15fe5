/**
 * NEGATE, of Leung, Sarracino and Lerner, "Interactive Parser Synthesis by Example", §3.3.2.
 * The paper remembers a wrong label by its offsets. A `not` line remembers the text around it, which outlasts edits.
 */
import type { Negation, Problem } from '../file';
import type { Group, Token, Tokeniser } from '../tokenise';

export interface WrongLabel {
  readonly label: string;
  readonly context: readonly Token[];
  /** The parts of the context that do not have the label. */
  readonly parts: readonly Group[];
}

export function readNegations(
  negations: readonly Negation[],
  tokeniser: Tokeniser,
): { wrongLabels: WrongLabel[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const wrongLabels = negations.flatMap((negation): WrongLabel[] => {
    const { tokens, groups, problems: faults } = tokeniser.tokenise(negation, 'grouped');
    const context = tokens.filter(({ text }) => text !== '');
    problems.push(...faults);
    return faults.length > 0 || context.length === 0
      ? []
      : [{ label: negation.label, context, parts: groups.length > 0 ? groups : [[0, context.length]] }];
  });
  return { wrongLabels, problems };
}

/** Whether a label is ruled out for a range of these tokens. With `expr`, so are its levels, such as `expr_atom`. */
export type Negated = (label: string, start: number, end: number) => boolean;

export function negatedIn(tokens: readonly Token[], wrongLabels: readonly WrongLabel[]): Negated {
  const byStart: { label: string; end: number }[][] = [];
  const fits = (wanted: Token, token: Token): boolean =>
    wanted.written === 'name' ? wanted.name === token.name : wanted.text === token.text;
  for (const { label, context, parts } of wrongLabels) {
    for (let at = 0; at + context.length <= tokens.length; at++) {
      if (!fits(context[0], tokens[at]) || !context.every((wanted, i) => fits(wanted, tokens[at + i]))) continue;
      for (const [start, end] of parts) (byStart[at + start] ??= []).push({ label, end: at + end });
    }
  }
  return (label, start, end) =>
    byStart[start]?.some((wrong) => wrong.end === end && `${label}_`.startsWith(`${wrong.label}_`)) ?? false;
}

/** The tokens on one line with these groups in brackets. A token whose text would be misread there is written by its name. */
export function withBrackets(tokens: readonly Token[], groups: readonly Group[]): string {
  const count = (side: 0 | 1, at: number): number => groups.filter((group) => group[side] === at).length;
  const words = tokens.map(
    ({ name, text }, at) =>
      '['.repeat(count(0, at)) + (/^[[\]]|[\r\n]/.test(text) ? name : text) + ']'.repeat(count(1, at + 1)),
  );
  return words.join(' ').trim();
}

/** How many tokens on each side tell one place from another. */
const CONTEXT = 3;

/**
 * The `not` line for a label, with its neighbours on the same line of `text` as context.
 * A token's own label gets none: a word that is no identifier here is a keyword everywhere.
 */
export function negationLine(label: string, tokens: readonly Token[], [start, end]: Group, text: string): string {
  const reach = end - start === 1 && tokens[start].name === label ? 0 : CONTEXT;
  const sharesLine = (left: number): boolean =>
    tokens[left + 1].text !== '' && !/[\r\n]/.test(text.slice(tokens[left].start, tokens[left + 1].end));
  let [from, to] = [start, end];
  while (from > Math.max(0, start - reach) && sharesLine(from - 1)) from--;
  while (to < Math.min(tokens.length, end + reach) && sharesLine(to - 1)) to++;
  return `not ${label} ${withBrackets(tokens.slice(from, to), [[start - from, end - from]])}`;
}
