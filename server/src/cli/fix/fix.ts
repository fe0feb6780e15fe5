import type { Work } from '../../grammar/work';
import { onDisk, requireWritable, sameFile, writeTextFile } from '../../host/files';
import { chooserFor } from '../../repair/choosers';
import type { Form, Outcome, Proposal } from '../../repair/dialogue';
import { untouched } from '../../repair/repair';
import type { Analysis } from '../../service/analysis';
import { lostAndGained, previewOf } from '../../service/compare/report';
import { changeTo } from '../../service/edits';
import { Refusal } from '../../service/problem';
import { presentProposal, repairEverything } from '../../service/repair/steps';
import { waysOutAfter, withGlr, withLanguageChanged } from '../../service/repair/ways-out';
import { carriedBack, restrictFileOf } from '../../service/restrict/repairs';
import type { TextFile } from '../../service/text';
import { counted } from '../../grammar/words';
import { UsageError } from '../arguments';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from '../command';
import { printDiff, unifiedDiff } from '../diff';
import { openGrammar } from '../open';
import { printable, printJson, remark } from '../terminal';
import { Interview } from './questions';

const GENERATED_RULES =
  'The repair changes rules that the .restrict file generates. Pass --form restriction, or --output for the generated grammar.';

const WAYS_OUT = 'Some conflicts are out of reach of a repair. Leave them, or change more than a repair may?';

/** Questions can take minutes, in which the user may have saved the file again. */
function writeBack(file: TextFile, text: string): void {
  if (text === file.text) return;
  if ((onDisk(file.path)?.text ?? '') !== file.text)
    throw new Refusal(`${file.path} changed during the repair, so it was left as it is.`);
  writeTextFile(file.path, text, file);
}

/** Whether the conflicts that are left are all counted by a new `%expect`. */
function isExpected({ form, wayOut, remaining, leftovers }: Outcome): boolean {
  return (form === 'expect' || wayOut !== undefined) && remaining > 0 && leftovers.length === 0;
}

function account(outcome: Outcome, before: number, comparison?: string): string[] {
  const { summary, notes, leftovers, remaining, stopped, wayOut } = outcome;
  if (stopped) return ['Stopped. Nothing was changed.'];
  if (before === 0) return ['There is no conflict to repair.'];
  const hasWayOut = !wayOut && leftovers.some(({ nextStep }) => nextStep.includes('That changes'));
  return [
    ...summary.map((line) => `- ${line}`),
    ...notes.map((note) => `note: ${note}`),
    ...leftovers.map(({ subject, reason, nextStep }) => `left: ${subject}\n      ${reason}\n      ${nextStep}`),
    ...(comparison ? [comparison] : []),
    `${counted(before, 'conflict')} before, ${remaining === 0 ? 'none' : remaining} after${isExpected(outcome) ? ', as expected' : ''}.`,
    ...(hasWayOut ? ['`--allow-language-change` takes such steps, and says what each one changes.'] : []),
  ];
}

function changedLines(file: TextFile, { text }: Proposal): number {
  const { linesAdded, linesRemoved } = changeTo(file, text);
  return linesAdded + linesRemoved;
}

/** A script that names no form gets the rewrite, as it always has, and is told where that is much the longer edit. */
function withHintAtSmallest(file: TextFile, outcome: Outcome): Outcome {
  const [smallest] = outcome.alternatives;
  if (!smallest || smallest.remaining > outcome.remaining || smallest.text === file.text) return outcome;
  const [long, short] = [outcome, smallest].map((proposal) => changedLines(file, proposal));
  const hint = `This rewrite changes ${long} lines. \`--form smallest\` changes ${short}.`;
  return long > 2 * short ? { ...outcome, notes: [...outcome.notes, hint] } : outcome;
}

/** Where a person answers and no form is named, they pick that too. */
async function repairFile(
  analysis: Analysis,
  answers: string | undefined,
  form: Form | 'restriction' | undefined,
  offersWaysOut: boolean,
  work: Work,
): Promise<Outcome> {
  const interview = new Interview();
  const chooser = answers === undefined ? interview.choose : chooserFor(answers);
  if (!chooser) throw new UsageError(`--answers must be recommended, current or random:SEED, not "${answers}".`);
  const { main } = analysis.project;
  try {
    if (form) return await repairEverything(analysis, chooser, form === 'restriction' ? form : [form], work);
    if (answers !== undefined || !process.stdin.isTTY)
      return withHintAtSmallest(main, await repairEverything(analysis, chooser, ['rewrite', 'smallest'], work));
    const outcome = await repairEverything(analysis, chooser, 'auto', work);
    const pick = async (title: string, offers: readonly Proposal[]): Promise<Proposal | undefined> => {
      const shown = offers.length > 1 ? offers.map((offer) => presentProposal(analysis, offer)) : [];
      const index = offers.length > 1 ? await interview.chooseProposal(title, shown) : 0;
      return index === 'stop' ? undefined : offers[index];
    };
    const forms = [outcome, ...outcome.alternatives.filter(({ text }) => text !== main.text)];
    const repair = await pick('How should this be written?', forms);
    const isAsked = repair && offersWaysOut && !interview.takesRecommended;
    const picked = isAsked ? await pick(WAYS_OUT, [repair, ...waysOutAfter(analysis, repair, work)]) : repair;
    if (picked) return { ...outcome, ...picked };
    const { shiftReduce, reduceReduce } = analysis.automaton(work).counts;
    return { ...untouched(main.text, shiftReduce + reduceReduce), questions: outcome.questions, stopped: true };
  } finally {
    interview.close();
  }
}

export const command = defineCommand({
  operands: ['FILE'],
  flags: {
    answers: {
      value: 'A',
      help: 'recommended, current (what the parser does today) or random:SEED. Without it, you are asked',
    },
    form: {
      choices: ['rewrite', 'smallest', 'precedence', 'expect', 'restriction', 'glr'],
      help: 'Rewrite the rules (the default with --answers), make the cheapest edit, declare precedence, accept with %expect what the parser does today, add lines to the .restrict file, or leave to a GLR parser what the cheapest edit does not remove',
    },
    'allow-language-change': { help: 'Where no repair removes a conflict, add a token or narrow a rule' },
    yes: { short: 'y', help: 'Ask nothing: --answers recommended --form smallest' },
    output: { value: 'OUT', short: 'o', help: 'Write the grammar to OUT instead of printing a diff' },
    write: { short: 'w', help: 'Write the grammar back to FILE instead of printing a diff' },
    ...GRAMMAR_FLAGS,
    json: JSON_FLAG,
  },
  examples: [
    'espalier fix parser.y --write',
    'espalier fix parser.y -y',
    'espalier fix parser.mly --answers current --form rewrite',
  ],
  async run({ operands: [path], flags, work }) {
    const { yes, output, write, json, 'allow-language-change': mayChangeLanguage } = flags;
    const { answers = yes ? 'recommended' : undefined, form = yes ? 'smallest' : undefined } = flags;
    if (output !== undefined && write) throw new UsageError('--output and --write exclude each other.');
    if (mayChangeLanguage && (form === 'restriction' || form === 'glr'))
      throw new UsageError(`--allow-language-change and --form ${form} exclude each other.`);
    const analysis = openGrammar(path, flags);
    const target = form === 'restriction' ? restrictFileOf(analysis.project) : analysis.project.main;
    if (form === 'restriction' && output !== undefined && sameFile(output, path))
      throw new UsageError('--output would put restrictions in place of the grammar.');
    if (write || output !== undefined) requireWritable(output ?? target.path);
    const { shiftReduce, reduceReduce } = analysis.automaton(work).counts;
    const repair = await repairFile(analysis, answers, form === 'glr' ? 'smallest' : form, !mayChangeLanguage, work);
    const further = form === 'glr' ? withGlr : mayChangeLanguage ? withLanguageChanged : undefined;
    const outcome = { ...repair, ...further?.(analysis, repair, work) };
    const { text: repaired, questions, remaining, summary, notes, leftovers, drops, effects, stopped } = outcome;
    const comparison = outcome.comparison && previewOf(analysis, outcome.comparison);
    const facts = { questions, remaining, summary, notes, leftovers, drops, effects, comparison, stopped };

    const destination = outcome.stopped ? undefined : write ? target.path : output;
    const isCopy = destination !== undefined && destination !== target.path && !sameFile(destination, target.path);
    const text = form === 'restriction' || isCopy ? repaired : carriedBack(analysis, repaired, work);
    if (text === undefined) throw new Refusal(GENERATED_RULES);
    if (isCopy) writeTextFile(destination, text, target);
    else if (destination !== undefined) writeBack(target, text);

    const before = shiftReduce + reduceReduce;
    if (json) {
      const diff = destination ? undefined : unifiedDiff(target, text);
      const inputs = further && lostAndGained(outcome.comparison);
      printJson({ file: path, before, ...facts, ...inputs, changed: text !== target.text, output: destination, diff });
    } else {
      if (destination === undefined) printDiff(target, text);
      const hint =
        destination === undefined && text !== target.text
          ? ['Nothing was written: pass --write or --output for that.']
          : [];
      remark(printable([...account(outcome, before, comparison), ...hint].join('\n')));
    }
    return remaining === 0 || isExpected(outcome) ? 0 : 1;
  },
});
