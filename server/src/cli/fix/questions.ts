/** Asks a repair's questions in the terminal. */
import { createInterface, type Interface } from 'node:readline';
import type { RepairProposal } from '../../../../shared/repair';
import type { Chooser, Option } from '../../repair/dialogue';
import { Refusal } from '../../service/problem';
import { counted } from '../../grammar/words';
import { indented } from '../report';
import { printable, remark, styled, type Style } from '../terminal';

function say(style: Style, text: string): string {
  return styled(style, printable(text), process.stderr);
}

function formatOption({ label, example, recommended, current, warnings, notes }: Option, index: number): string {
  const marks = [recommended && 'recommended', current && 'what the parser does today'].filter(Boolean);
  const details = [
    say('cyan', example),
    ...warnings.map(({ message }) => say('yellow', `warning: ${message}`)),
    ...notes.map((note) => say('dim', `note: ${note}`)),
  ];
  return [
    `  ${index + 1}) ${printable(label)}${marks.length > 0 ? say('green', ` (${marks.join(', ')})`) : ''}`,
    indented(details.join('\n'), '       '),
  ].join('\n');
}

function formatProposal(
  { title, linesAdded, linesRemoved, remaining, notes, comparison }: RepairProposal,
  index: number,
): string {
  const size = `+${linesAdded} −${linesRemoved} lines${remaining > 0 ? `, ${counted(remaining, 'conflict')} left` : ''}`;
  const remarks = [...(comparison ? [comparison] : []), ...notes.map((note) => `note: ${note}`)];
  const details = remarks.map((text) => indented(say('dim', text), '       '));
  return [
    `  ${index + 1}) ${linesAdded + linesRemoved > 0 ? title : 'Leave the grammar as it is'} ${say('green', `(${size})`)}`,
    ...details,
  ].join('\n');
}

function answerIn(
  line: string,
  { options, step }: { options: readonly unknown[]; step: number },
): Awaited<ReturnType<Chooser>> | 'all' | undefined {
  const word = line.trim().toLowerCase();
  if (word === '') return 0;
  if (word === 'q') return 'stop';
  if (word === 'a') return 'all';
  if (word === 'b' && step > 1) return 'back';
  return /^\d+$/.test(word) && options[Number(word) - 1] ? Number(word) - 1 : undefined;
}

/** The terminal is left in its own line mode, so that Ctrl+C ends the process also while a repair is being computed. */
export class Interview {
  private reader?: Interface;
  private lines?: AsyncIterator<string>;
  takesRecommended = false;

  readonly choose: Chooser = async (question) => {
    if (this.takesRecommended) return 0;
    if (!process.stdin.isTTY)
      throw new Refusal(
        'There are questions to answer, and no terminal to ask. Pass --answers recommended, current or random:SEED.',
      );
    const { title, step, steps, options } = question;
    remark(['', say('bold', `Question ${step} of ${steps}: ${title}`), ...options.map(formatOption)].join('\n'));
    const keys = [
      `1-${options.length}`,
      'Enter for 1',
      'a for all the recommended',
      step > 1 && 'b to go back',
      'q to quit',
    ].filter(Boolean);
    for (;;) {
      const line = await this.ask(`Your choice (${keys.join(', ')}): `);
      const answer = line === undefined ? 'stop' : answerIn(line, question);
      this.takesRecommended = answer === 'all';
      if (answer !== undefined) return answer === 'all' ? 0 : answer;
    }
  };

  /** The first is the preselected one, which also goes with "all the recommended". */
  async chooseProposal(title: string, proposals: readonly RepairProposal[]): Promise<number | 'stop'> {
    if (this.takesRecommended) return 0;
    remark(['', say('bold', title), ...proposals.map(formatProposal)].join('\n'));
    for (;;) {
      const line = await this.ask(`Your choice (1-${proposals.length}, Enter for 1, q to quit): `);
      const answer = line === undefined ? 'stop' : answerIn(line, { options: proposals, step: 1 });
      if (answer !== undefined && answer !== 'back') return answer === 'all' ? 0 : answer;
    }
  }

  close(): void {
    this.reader?.close();
  }

  /** Undefined at the end of the input. */
  private async ask(prompt: string): Promise<string | undefined> {
    process.stderr.write(prompt);
    this.reader ??= createInterface({ input: process.stdin, terminal: false });
    this.lines ??= this.reader[Symbol.asyncIterator]();
    return (await this.lines.next()).value;
  }
}
