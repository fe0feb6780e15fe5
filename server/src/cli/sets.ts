import type { Reason } from '../../../shared/table';
import { nonterminalNamed, reasonsForToken, setsOf, tokenNamed, type Sets } from '../service/sets';
import { UsageError } from './arguments';
import { defineCommand, GRAMMAR_FLAGS, JSON_FLAG } from './command';
import { openGrammar } from './open';
import { print, printable, printJson } from './terminal';

function formatSets({ symbol, nullable, first, follow }: Sets): string {
  return [`${symbol}${nullable ? ' (nullable)' : ''}`, `  FIRST   ${first.join(' ')}`, `  FOLLOW  ${follow.join(' ')}`]
    .map((line) => line.trimEnd())
    .join('\n');
}

function formatReason({ statement, chain }: Reason): string {
  return [statement, ...chain.map(({ claim, production }) => `  ${claim}${production ? ` (${production})` : ''}`)].join(
    '\n',
  );
}

export const command = defineCommand({
  operands: ['GRAMMAR', '[NONTERMINAL...]'],
  flags: {
    why: { value: 'TOKEN', help: 'Print the productions that put TOKEN in the sets of each NONTERMINAL' },
    ...GRAMMAR_FLAGS,
    json: JSON_FLAG,
  },
  examples: ['espalier sets parser.y', 'espalier sets parser.y expr --why THEN'],
  run({ operands: [path, ...names], flags }) {
    if (flags.why !== undefined && names.length === 0) throw new UsageError('--why needs a NONTERMINAL.');
    const { grammar } = openGrammar(path, flags).reading;
    const symbols = names.length > 0 ? names.map((name) => nonterminalNamed(grammar, name)) : grammar.nonterminals;
    const token = flags.why === undefined ? undefined : tokenNamed(grammar, flags.why);
    const sets = symbols.map((symbol) => setsOf(grammar, symbol));
    const reasons =
      token === undefined ? undefined : symbols.flatMap((symbol) => reasonsForToken(grammar, symbol, token));
    if (flags.json) printJson({ sets, reasons });
    else print(printable((reasons?.map(formatReason) ?? sets.map(formatSets)).join('\n')));
    return 0;
  },
});
