/** Edits that leave the grammar and its findings as they are: those inside one comment, or inside one piece of code and clear of its references. */
import type { Edit, Range } from '../text/edits';
import { lineEnd } from '../text/lines';
import { moved } from '../text/moved';
import { CodeScanner } from './code';
import { languageOf } from './language';
import type { Model } from './model';
import { scanReferences } from './references';
import { declarationsOf, type Lexeme } from './syntax';

/** `opener` and `closer` are the lengths of the delimiters, which the edit must leave alone. */
function isInside(edit: Edit, { start, end }: Range, opener: number, closer: number): boolean {
  return start + opener <= edit.start && edit.end <= end - closer;
}

function keepsComment(comment: Range, edit: Edit, text: string): boolean {
  const { start, end } = moved(comment, edit);
  if (text.startsWith('//', start)) return isInside(edit, comment, 2, 0) && lineEnd(text, start) === end;
  return text.startsWith('/*', start) && isInside(edit, comment, 2, 2) && text.indexOf('*/', start + 2) === end - 2;
}

function spellReferences(code: Lexeme, place: (reference: Range) => Range): string {
  const textOf = ({ start, end }: Range): string => code.text.slice(start - code.start, end - code.start);
  return JSON.stringify(scanReferences(code).map((reference) => [place(reference).start, textOf(reference)]));
}

function keepsCode({ syntax, settings }: Model, code: Lexeme, edit: Edit, text: string): boolean {
  if (code.kind === 'epilogue') return true;
  const delimiter = code.kind === 'prologue' ? 2 : 1;
  if ((code.kind !== 'code' && code.kind !== 'prologue') || !isInside(edit, code, delimiter, delimiter)) return false;
  // Braces may hold the value of a setting.
  if (declarationsOf(syntax, '%define').some(({ operands }) => operands.includes(code))) return false;
  const { start, end } = moved(code, edit);
  const scanned = new CodeScanner(text, settings.language).scan(start);
  if (scanned.end !== end || scanned.unclosed.length > 0) return false;
  const edited = { ...code, end, text: text.slice(start, end), sigils: scanned.sigils };
  return (
    spellReferences(code, (reference) => moved(reference, edit)) === spellReferences(edited, (reference) => reference)
  );
}

/** The edit has made `text` of the model's. After a syntax error, where code ends is a guess that any edit may change. */
export function isInert(model: Model, edit: Edit, text: string): boolean {
  if (!model.isWellFormed) return false;
  const holds = ({ start, end }: Range): boolean => start < edit.start && edit.end < end;
  const lexeme = model.syntax.lexemes.find(holds);
  const comment = model.syntax.comments.find(holds);
  const keeps = lexeme
    ? keepsCode(model, lexeme, edit, text)
    : comment !== undefined && keepsComment(comment, edit, text);
  return keeps && languageOf(text) === model.settings.language;
}
