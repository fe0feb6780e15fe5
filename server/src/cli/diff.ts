import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { withLineEndsOf, type TextFile } from '../service/text';
import { print, printable, styled, type Style } from './terminal';

const STYLES: Readonly<Record<string, Style>> = { '+': 'green', '-': 'red', '@': 'cyan' };

/** A unified diff that `patch -p0` applies. Empty where nothing changes. */
export function unifiedDiff({ path, text }: TextFile, newText: string): string {
  const after = withLineEndsOf(text, newText);
  return after === text
    ? ''
    : createTwoFilesPatch(path, path, text, after, undefined, undefined, {
        context: 3,
        headerOptions: FILE_HEADERS_ONLY,
      });
}

export function printDiff(file: TextFile, newText: string): void {
  const diff = unifiedDiff(file, newText).replace(/\n$/, '');
  const coloured = (line: string): string => (line[0] in STYLES ? styled(STYLES[line[0]], line) : line);
  if (diff) print(process.stdout.isTTY ? printable(diff).split('\n').map(coloured).join('\n') : diff);
}
