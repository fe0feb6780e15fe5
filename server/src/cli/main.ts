/** The `espalier` command. */
import { version } from '../../../package.json';
import { isRefusal } from '../service/problem';
import { didYouMean } from '../service/spelling';
import { parseArguments, UsageError } from './arguments';
import { COMMANDS, type Listing } from './commands';
import { commandHelp, generalHelp } from './help';
import { clearProgress, print, printable, printJson, remark, terminalWork } from './terminal';

const UNUSABLE = 2;

function listingOf(name: string | undefined): Listing | undefined {
  return COMMANDS.find((listing) => listing.name === name);
}

async function textAskedFor(args: string[]): Promise<string | undefined> {
  if (args[0] === '--version') return version;
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (args[0] !== 'help' && !options.includes('--help') && !options.includes('-h')) return undefined;
  const listing = listingOf(args[0] === 'help' ? args[1] : args[0]);
  return listing ? commandHelp(listing, (await listing.load()).command) : generalHelp();
}

async function run(args: string[]): Promise<number> {
  if (args.length === 0) {
    remark(generalHelp());
    return UNUSABLE;
  }
  const text = await textAskedFor(args);
  if (text !== undefined) {
    print(text);
    return 0;
  }
  const listing = listingOf(args[0]);
  if (!listing)
    throw new UsageError(
      `Unknown command "${args[0]}".${didYouMean(
        args[0],
        COMMANDS.map(({ name }) => name),
      )}`,
    );
  const { command } = await listing.load();
  return command.run({ ...parseArguments(command, args.slice(1)), work: terminalWork() });
}

function reportFailure(error: unknown, args: string[]): number {
  const message = isRefusal(error) ? error.message : `Internal error. ${error instanceof Error ? error.stack : error}`;
  remark(`espalier: ${printable(message)}`);
  if (error instanceof UsageError) remark(`See "espalier ${listingOf(args[0]) ? `${args[0]} ` : ''}--help".`);
  if (args.includes('--json')) printJson({ error: message });
  return UNUSABLE;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : UNUSABLE),
);

const args = process.argv.slice(2);
void run(args)
  .catch((error) => reportFailure(error, args))
  .then((status) => {
    clearProgress();
    process.exitCode = status;
  });
