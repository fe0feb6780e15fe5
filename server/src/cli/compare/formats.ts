/** A comparison for a terminal, a script, a comment on a pull request, and the annotations of a GitHub workflow. */
import type { ComparisonReport, InputDifference, OtherChange, ResponsibleLine } from '../../../../shared/compare';
import { piecesOf } from '../../../../shared/prose';
import { code, codeBlock, paragraphs, plain } from '../../service/markdown';
import { treesInText } from '../../service/trees';
import { counted } from '../../grammar/words';
import { annotation, indented } from '../report';
import { printable, styled, type Style } from '../terminal';

/** The two files as they were named. With a revision, they are one path. */
export interface Compared {
  readonly old: string;
  readonly new: string;
  readonly revision?: string;
}

const COLOURS: Record<InputDifference['kind'], Style> = { lost: 'red', gained: 'green', regrouped: 'yellow' };
/** GitHub takes a comment of 65,536 characters at most. */
const MOST_IN_MARKDOWN = 20;

function placeOf({ version, path, range }: ResponsibleLine, { revision }: Compared): string {
  return `${revision && version === 'old' ? `${revision}:` : ''}${path}:${range.start.line + 1}`;
}

function inputOf({ text, start }: InputDifference): string {
  return start ? `${text}  (as ${start})` : text;
}

/** The two groupings, or which parser rejects the input, and then the trees. */
function drawing(difference: InputDifference): string {
  const versions = (['old', 'new'] as const).flatMap((caption) =>
    difference[caption] ? { caption, ...difference[caption] } : [],
  );
  const groupings =
    difference.kind === 'regrouped' ? versions.map(({ caption, grouped }) => `${caption}: ${grouped}`) : [];
  return paragraphs(groupings.join('\n'), versions.length > 0 && treesInText(versions));
}

function reach({ searched, verdict }: ComparisonReport): string[] {
  return searched && verdict === 'different'
    ? [
        `The search took in the places where the parsers part, every input of up to ${counted(searched.length, 'token')}, and ${counted(searched.samples, 'sample')}.`,
      ]
    : [];
}

function asText(report: ComparisonReport, compared: Compared): string {
  const lines = ({ lines }: InputDifference | OtherChange): string[] =>
    lines.map((line) => `${styled('dim', printable(`${placeOf(line, compared)}:`))} ${printable(line.text)}`);
  const differences = report.differences.map((difference) => {
    const details = paragraphs(
      [printable(difference.message), ...lines(difference)].join('\n'),
      printable(drawing(difference)),
    );
    return `${styled(COLOURS[difference.kind], difference.kind)}: ${styled('bold', printable(inputOf(difference)))}\n${indented(details)}`;
  });
  const changes = report.changes.map((change) =>
    [printable(change.message), ...lines(change).map((line) => indented(line))].join('\n'),
  );
  const end = [
    ...report.notes.map((note) => `note: ${note}`),
    ...reach(report),
    `${report.verdict}: ${report.summary}`,
  ];
  return paragraphs(...differences, ...changes, printable(end.join('\n')));
}

function asJson({ verdict, differences, ...rest }: ComparisonReport, compared: Compared): string {
  const of = (kind: InputDifference['kind']): unknown =>
    differences.filter((each) => each.kind === kind).map(({ tokens }) => tokens);
  const whole = {
    verdict,
    lost: of('lost'),
    gained: of('gained'),
    regrouped: of('regrouped'),
    ...compared,
    differences,
    ...rest,
  };
  return JSON.stringify(whole, undefined, 2);
}

/** Words between backquotes stay code, and all else stays text. */
function prose(sentence: string): string {
  return piecesOf(sentence)
    .map((part, i) => (i % 2 === 1 ? code(part) : plain(part).replaceAll('@', '@\u200b')))
    .join('');
}

function asMarkdown(report: ComparisonReport, compared: Compared): string {
  const lines = ({ lines }: InputDifference | OtherChange, indent = ''): string =>
    lines.map((line) => `${indent}- ${code(placeOf(line, compared))} ${code(line.text)}`).join('\n');
  const rest = (items: readonly unknown[]): string | false =>
    items.length > MOST_IN_MARKDOWN &&
    `And ${items.length - MOST_IN_MARKDOWN} more, which ${code('espalier diff')} prints.`;
  const differences = report.differences.slice(0, MOST_IN_MARKDOWN).map((difference) => {
    const { kind, start, text, message } = difference;
    const trees = drawing(difference);
    return paragraphs(
      `**${kind[0].toUpperCase()}${kind.slice(1)}:** ${code(text)}${start ? ` as ${code(start)}` : ''}`,
      prose(message),
      lines(difference),
      trees && paragraphs('<details><summary>Trees</summary>', codeBlock(trees), '</details>'),
    );
  });
  const changes = report.changes
    .slice(0, MOST_IN_MARKDOWN)
    .map((change) => `- ${prose(change.message)}\n${lines(change, '  ')}`);
  return paragraphs(
    `### ${code(compared.new)} against ${code(compared.revision ?? compared.old)}: ${report.verdict.replaceAll('-', ' ')}`,
    prose(report.summary),
    ...differences,
    rest(report.differences),
    changes.length > 0 && paragraphs('**Also**', changes.join('\n'), rest(report.changes)),
    [...report.notes, ...reach(report)].map(prose).join(' '),
  );
}

/** GitHub can mark only lines of the new file. A finding that has none goes on the file as a whole. */
function asAnnotations(report: ComparisonReport, compared: Compared): string {
  const annotate = (
    level: string,
    title: string,
    message: string,
    { lines }: InputDifference | OtherChange,
  ): string => {
    const own = lines.find(({ version }) => version === 'new');
    const text = [message, ...lines.map((line) => `${placeOf(line, compared)}: ${line.text}`)].join('\n');
    return annotation(level, title, text, own?.path ?? compared.new, own?.range);
  };
  return [
    ...report.differences.map((difference) => {
      const { kind, old, new: now, message } = difference;
      const input = kind === 'regrouped' ? `${old?.grouped}  becomes  ${now?.grouped}` : inputOf(difference);
      return annotate(kind === 'gained' ? 'notice' : 'warning', `${kind} input`, `${input}\n${message}`, difference);
    }),
    ...report.changes.map((change) =>
      annotate(change.kind === 'conflict-removed' ? 'notice' : 'warning', change.kind, change.message, change),
    ),
    annotation('notice', report.verdict, [report.summary, ...report.notes].join('\n'), compared.new),
  ].join('\n');
}

export const FORMATS = { text: asText, json: asJson, markdown: asMarkdown, github: asAnnotations };
