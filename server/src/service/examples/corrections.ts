/** A rejected example's corrections, in words and as edits to its text. */
import type { Case } from '../../examples/cases';
import type { Correction, TokenEdit } from '../../examples/corrections';
import type { Sym } from '../../grammar/grammar';
import { positionAt } from '../text';
import { abridged } from '../../grammar/words';
import type { Sheet } from './sheet';

const MOST_EDITS_NAMED = 4;

/** `insert ')' before ';', delete '+'`, with the line of each where the example has several. */
export function describeCorrection(sheet: Sheet, example: Case, { edits }: Correction): string {
  const { grammar } = sheet.reading;
  const lineOf = (at: number): number => {
    const { file, start } = sheet.place(example, [at, at + 1]);
    return positionAt(file, start).line + 1;
  };
  const isLong = lineOf(0) !== lineOf(example.tokens.length - 1);
  const words = edits.map((edit) => {
    const token = example.tokens.at(edit.at);
    const shown = token?.written === 'varying' ? token.text : token?.name;
    const where = isLong && token?.text ? ` on line ${lineOf(edit.at)}` : '';
    if (edit.kind === 'delete') return `delete ${shown}${where}`;
    if (edit.kind === 'replace') return `replace ${shown} with ${grammar.name(edit.token)}${where}`;
    return `insert ${grammar.name(edit.token)} ${token?.text ? `before ${shown}` : 'at the end'}${where}`;
  });
  return abridged(words, MOST_EDITS_NAMED);
}

/** Changes one token of the example's text, and keeps it apart from its neighbours. */
function applied(text: string, { example, tokens }: Case, edit: TokenEdit, spell: (token: Sym) => string): string {
  const token = tokens.at(edit.at);
  const start = (token?.start ?? tokens.at(-1)?.end ?? example.offset) - example.offset;
  const before = text.slice(0, start);
  const after = text.slice(edit.kind === 'insert' || !token ? start : token.end - example.offset);
  const left = /\S/.test(before.slice(-1)) ? ' ' : '';
  const right = /\S/.test(after.slice(0, 1)) ? ' ' : '';
  if (edit.kind !== 'delete') return before + left + spell(edit.token) + right + after;
  if (left && right) return `${before} ${after}`;
  return right || /^[ \t]/.test(after)
    ? before + (left ? after : after.replace(/^[ \t]/, ''))
    : before.replace(/(?<=\S)[ \t]$/, '') + after;
}

/** The examples file with the correction made: in real text if the example has some, else in token names. Nothing where neither reads back right. */
export function correctedText(
  { file, suite: { tokeniser }, reading: { grammar } }: Sheet,
  example: Case,
  { edits, sentence }: Correction,
): string | undefined {
  const { text, offset, form } = example.example;
  const byName = (token: Sym): string => grammar.name(token);
  const byText = (token: Sym): string => {
    const real = tokeniser.textOf(grammar.name(token));
    return real?.trim() ? real : byName(token);
  };
  const spellers = example.tokens.every(({ written }) => written === 'name') ? [byName] : [byText, byName];
  const corrected = spellers
    .map((spell) => edits.reduceRight((current, edit) => applied(current, example, edit, spell), text))
    .find((candidate) => {
      const { tokens, problems } = tokeniser.tokenise(
        { text: candidate, offset },
        form === 'grouped' ? 'grouped' : 'text',
      );
      return problems.length === 0 && String(tokens.map(({ symbol }) => symbol)) === String(sentence);
    });
  if (corrected === undefined) return undefined;
  const before = file.text.slice(0, offset);
  const after = file.text.slice(offset + text.length);
  const isBlock = /[\r\n]$/.test(before);
  return (
    before +
    (/\S$/.test(before.slice(-1)) ? ' ' : '') +
    corrected +
    (isBlock && /\S/.test(corrected.slice(-1)) ? '\n' : '') +
    after
  );
}
