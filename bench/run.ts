/** `npm run bench -- [--write] [SECTION…]`: runs the sections of this folder, and with `--write` puts their tables into docs/performance.md. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../test/support/needs';
import { launch } from './support/launch';
import { chapter, isMissed, machine, table, withBlock } from './support/report';

const PAGE = join(ROOT, 'docs', 'performance.md');
const SECTIONS = readdirSync(__dirname)
  .filter((file) => file.endsWith('.ts') && file !== 'run.ts')
  .map((file) => basename(file, '.ts'));

function record(name: string, content: string): void {
  writeFileSync(PAGE, withBlock(readFileSync(PAGE, 'utf8'), name, content));
}

/** Returns whether it ran without fault and met its targets. */
async function runSection(name: string, writes: boolean): Promise<boolean> {
  try {
    const measured = await launch(name);
    console.log(`\n${name}: ${measured.title}\n${table(measured.figures) || 'skipped'}`);
    if (writes && measured.figures.length > 0) record(name, chapter(measured));
    return !measured.figures.some(isMissed);
  } catch (error) {
    console.error(`\n${name} failed: ${(error as Error).message}`);
    return false;
  }
}

async function main(): Promise<number> {
  const {
    values: { write = false },
    positionals,
  } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
  const unknown = positionals.find((name) => !SECTIONS.includes(name));
  if (unknown) {
    console.error(`There is no section ${unknown}. The sections are: ${SECTIONS.join(', ')}.`);
    return 2;
  }
  console.log(machine());
  if (write) record('machine', machine());
  let status = 0;
  for (const name of positionals.length > 0 ? positionals : SECTIONS) if (!(await runSection(name, write))) status = 1;
  return status;
}

void main().then((status) => (process.exitCode = status));
