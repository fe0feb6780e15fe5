import { join } from 'node:path';
import { builtCommand, folderWith } from '../test/support/product';
import { median, timedProgram } from './support/measure';
import type { Section } from './support/section';

const RUNS = 15;
const FINDINGS_REMAIN = 1;

const FILES = {
  'calc.y': "%token NUM\n%%\nexpr: expr '+' expr | expr '*' expr | '(' expr ')' | NUM;\n",
  'calc.mly':
    '%token NUM PLUS TIMES EOF\n%start <unit> main\n%%\nmain: expr EOF { () }\nexpr: expr PLUS expr | expr TIMES expr | NUM { () }\n',
};

export const section: Section = {
  title: 'Starting the command',
  method: `\`espalier check\` on a calculator grammar with conflicts, each time in a new process, less a run of Node on an empty file.
    Medians of ${RUNS} such pairs.`,
  *measure() {
    const folder = folderWith({ ...FILES, 'empty.js': '' });
    const command = builtCommand();
    for (const name of Object.keys(FILES)) {
      const excess = (): number =>
        timedProgram([process.execPath, command, 'check', join(folder, name)], [FINDINGS_REMAIN]) -
        timedProgram([process.execPath, join(folder, 'empty.js')]);
      yield {
        what: `\`check ${name}\`, over Node's own start`,
        value: median(Array.from({ length: RUNS }, excess)),
        unit: 'ms',
        atMost: 100,
      };
    }
  },
};
