import { execFileSync } from 'node:child_process';
import { extname, join } from 'node:path';
import { espalier, folderWith } from '../test/support/cli';
import GRAMMARS from './held-out.json';
import { median } from './support/measure';
import type { Section } from './support/section';

const SHORT = 40;
const TEN_MINUTES = 600_000;

interface Report {
  readonly before: number;
  readonly remaining: number;
  readonly drops: readonly unknown[];
  readonly diff: string;
}

function fix({ repository, commit, path }: (typeof GRAMMARS)[number], ...flags: string[]): Report {
  const text = execFileSync('git', ['-C', join(process.env.CLONES as string, repository), 'show', `${commit}:${path}`]);
  const name = `parser${extname(path)}`;
  return espalier(['fix', name, '-y', '--json', ...flags], { cwd: folderWith({ [name]: text }), timeout: TEN_MINUTES })
    .json;
}

function changedLines({ diff }: Report): number {
  return diff.split('\n').filter((line, i) => i > 1 && /^[-+]\s*\S/.test(line)).length;
}

function isConflictFree({ remaining }: Report): boolean {
  return remaining === 0;
}

function count(reports: readonly Report[], holds: (report: Report) => boolean): string {
  return `${reports.filter(holds).length} of ${reports.length}`;
}

export const section: Section = {
  title: 'Repairs of grammars that were not tuned on',
  method: `\`espalier fix -y\` on the public grammars of bench/held-out.json, each without its lexer. They are the first with conflicts, by the
    repository's name, in an index of files called src/parser.y (16) and src/parsing/parser.mly (4). Most are from courses and hobby
    compilers, and many have one conflict. Do not tune on them: replace them once they have been. The variable \`CLONES\` names
    a folder that holds each repository as OWNER/NAME. Changed lines are those added and removed, without empty ones.`,
  needs: ['$CLONES'],
  *measure() {
    const reports = GRAMMARS.map((grammar) => fix(grammar));
    const several = reports.filter(({ before }) => before > 1);
    yield { what: 'Left without a conflict', value: count(reports, isConflictFree) };
    yield { what: 'The same, of those with several conflicts', value: count(several, isConflictFree) };
    yield {
      what: `Left without a conflict in at most ${SHORT} changed lines`,
      value: count(reports, (report) => isConflictFree(report) && changedLines(report) <= SHORT),
    };
    yield { what: 'Median changed lines', value: median(reports.map(changedLines)) };
    yield { what: 'Repairs that announce a drop', value: count(reports, ({ drops }) => drops.length > 0) };
    const changed = reports.map((report, i) =>
      isConflictFree(report) ? report : fix(GRAMMARS[i], '--allow-language-change'),
    );
    yield { what: 'Left without a conflict under `--allow-language-change`', value: count(changed, isConflictFree) };
  },
};
