import { takesValue } from './arguments';
import type { Command, Flag } from './command';
import { COMMANDS, type Listing } from './commands';

function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

function spelling(name: string, flag: Flag): string {
  return takesValue(flag) ? `--${name} ${flag.value ?? flag.choices?.join('|')}` : `--${name}`;
}

export function generalHelp(): string {
  return [
    'Espalier finds, explains and repairs conflicts in Bison and Menhir grammars.',
    '',
    'Usage: espalier COMMAND [OPTIONS]',
    '',
    'Commands:',
    ...columns(COMMANDS.map(({ name, summary }) => [name, summary])),
    '',
    'Options:',
    ...columns([
      ['-h, --help', 'Show this help, or after a command its own'],
      ['--version', 'Show the version'],
    ]),
    '',
    'Exit status: 0 all is well, 1 findings remain, 2 the call or the input is unusable.',
  ].join('\n');
}

export function commandHelp({ name, summary }: Listing, { operands, flags, examples = [] }: Command): string {
  const declared = Object.entries(flags);
  const required = declared.filter(([, flag]) => flag.required).map(([flagName, flag]) => spelling(flagName, flag));
  return [
    `${summary}.`,
    '',
    `Usage: ${['espalier', name, ...operands, ...required, '[OPTIONS]'].join(' ')}`,
    '',
    'Options:',
    ...columns(
      declared.map(([flagName, flag]) => [
        `${flag.short ? `-${flag.short}, ` : ''}${spelling(flagName, flag)}`,
        flag.help,
      ]),
    ),
    ...(examples.length > 0 ? ['', 'Examples:', ...examples.map((example) => `  ${example}`)] : []),
  ].join('\n');
}
