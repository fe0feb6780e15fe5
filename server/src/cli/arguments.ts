/** Checks a command line against what its command declares. */
import { parseArgs } from 'node:util';
import { Refusal } from '../service/problem';
import { didYouMean } from '../service/spelling';
import type { Call, Command, Flag } from './command';

/** The call itself is wrong, so the help may be of use. */
export class UsageError extends Refusal {}

export function takesValue(flag: Flag): boolean {
  return flag.value !== undefined || flag.choices !== undefined;
}

function checkedValue(name: string, flag: Flag, value: string | undefined): string | number {
  if (!value || value.startsWith('--')) throw new UsageError(`--${name} needs a value.`);
  if (flag.choices && !flag.choices.includes(value))
    throw new UsageError(`--${name} must be one of ${flag.choices.join(', ')}, not "${value}".`);
  if (!flag.numeric) return value;
  if (!/^\d+(\.\d+)?$/.test(value)) throw new UsageError(`--${name} must be a number, 0 or more, not "${value}".`);
  return Number(value);
}

function flagValue(name: string, flag: Flag, given: readonly (string | undefined)[]): unknown {
  if (!takesValue(flag)) {
    if (given.some((value) => value !== undefined)) throw new UsageError(`--${name} takes no value.`);
    return given.length > 0;
  }
  if (flag.required && given.length === 0) throw new UsageError(`--${name} is required.`);
  if (!flag.multiple && given.length > 1) throw new UsageError(`--${name} is given more than once.`);
  const values = given.map((value) => checkedValue(name, flag, value));
  return flag.multiple ? values : values[0];
}

function checkOperands(declared: readonly string[], operands: readonly string[]): void {
  const missing = declared.slice(operands.length).find((name) => !name.startsWith('['));
  if (missing) throw new UsageError(`${missing.replace('...', '')} is missing.`);
  const isOpenEnded = declared.some((name) => name.includes('...'));
  if (!isOpenEnded && operands.length > declared.length)
    throw new UsageError(`Unexpected argument "${operands[declared.length]}".`);
}

export function parseArguments(command: Command, args: string[]): Omit<Call, 'work'> {
  const declared = Object.entries(command.flags);
  const options = Object.fromEntries(
    declared.map(([name, flag]) => [
      name,
      { type: takesValue(flag) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  const unknown = given.find(({ name }) => !Object.hasOwn(options, name));
  if (unknown)
    throw new UsageError(
      `Unknown option ${unknown.rawName}.${didYouMean(
        unknown.rawName,
        declared.map(([name]) => `--${name}`),
      )}`,
    );
  const valuesOf = (name: string): (string | undefined)[] =>
    given.filter((token) => token.name === name).map(({ value }) => value);
  const flags = Object.fromEntries(declared.map(([name, flag]) => [name, flagValue(name, flag, valuesOf(name))]));
  checkOperands(command.operands, positionals);
  return { operands: positionals, flags: flags as Call['flags'] };
}
