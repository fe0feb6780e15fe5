/**
 * Renames a symbol in all the files of a grammar.
 * What a name may look like is the dialect's business, so the renamed files are read again, and must mean what they meant.
 */
import { groupBy } from '../../grammar/collections';
import type { Occurrence, Reading, Span } from '../../grammar/reading';
import { Analysis } from '../analysis';
import { Refusal } from '../problem';
import type { Extent, TextFile } from '../text';
import { definitions, namesakes, occurrenceAt, textAt } from './names';
import { namesInSidecars } from './sidecar-names';

export interface Replacement extends Extent {
  readonly text: string;
}

export interface FileReplacements {
  readonly file: TextFile;
  readonly replacements: readonly Replacement[];
}

/** The name at the offset, if it is the user's own. */
export function renamable(reading: Reading, offset: number): Occurrence {
  const occurrence = occurrenceAt(reading, offset);
  if (!occurrence) throw new Refusal('There is no symbol here to rename.');
  const name = textAt(reading, occurrence.span);
  if (occurrence.use === 'alias' || /^['"]/.test(name))
    throw new Refusal(`${name} is the token's text. Only a name can be renamed.`);
  if (!namesakes(reading, occurrence).some(({ use }) => use === 'definition'))
    throw new Refusal(`${name} is not defined in this grammar.`);
  return occurrence;
}

/** A reference to a name with a dot or a dash needs brackets: `$[if-stmt]`. */
function spelling(reading: Reading, { use, span }: Occurrence, name: string): string {
  const isBare = use === 'value' && reading.files[span.file].text[span.start - 1] !== '[';
  return isBare && /[.-]/.test(name) ? `[${name}]` : name;
}

function replaced(file: TextFile, replacements: readonly Replacement[]): TextFile {
  let text = '';
  let done = 0;
  for (const replacement of replacements.toSorted((a, b) => a.start - b.start)) {
    text += file.text.slice(done, replacement.start) + replacement.text;
    done = replacement.end;
  }
  return { ...file, text: text + file.text.slice(done) };
}

/** Which names are the same and which symbol each value means, without the names themselves. */
function structureOf(reading: Reading): string {
  const { occurrences, values } = reading.outline();
  const numbers = new Map([...groupBy(occurrences, ({ key }) => key).keys()].map((key, number) => [key, number]));
  const place = ({ file, start }: Span): string => `${file} ${start}`;
  const ranks = new Map(occurrences.map(({ span }, rank) => [place(span), rank]));
  return JSON.stringify([
    occurrences.map(({ key, kind, use }) => [numbers.get(key), kind, use]),
    values.map(({ target }) => ranks.get(place(target))),
  ]);
}

function verify(analysis: Analysis, changes: readonly FileReplacements[], oldName: string, name: string): void {
  const renamed = (file: TextFile): TextFile =>
    replaced(file, changes.find((change) => change.file === file)?.replacements ?? []);
  const { project, reading: before } = analysis;
  const after = new Analysis({ ...project, main: renamed(project.main), companions: project.companions.map(renamed) })
    .reading;
  const [oldErrors, newErrors] = [before, after].map(({ findings }) =>
    findings.filter(({ severity }) => severity === 'error'),
  );
  if (newErrors.length > oldErrors.length) {
    const { message } =
      newErrors.find((error) => !oldErrors.some((old) => old.message === error.message)) ?? newErrors[0];
    throw new Refusal(`${oldName} cannot be named ${name}. ${message}`);
  }
  const isIntact =
    structureOf(after) === structureOf(before) && after.grammar.symbols.length === before.grammar.symbols.length;
  if (!isIntact)
    throw new Refusal(`${oldName} cannot be named ${name}: that would change what another name or an action means.`);
}

export function rename(analysis: Analysis, offset: number, name: string): FileReplacements[] {
  const { reading } = analysis;
  const target = renamable(reading, offset);
  const oldName = textAt(reading, target.span);
  if (name === oldName) return [];
  if (!/^[\p{L}_.][\p{L}\d_.-]*$/u.test(name)) throw new Refusal(`"${name}" is not a name.`);
  const isTaken = name === 'error' || definitions(reading).some(({ span }) => textAt(reading, span) === name);
  if (isTaken && target.kind !== 'parameter') throw new Refusal(`${name} is already a name in this grammar.`);

  const written = namesakes(reading, target).filter(({ use }) => use !== 'alias');
  const changes = [...groupBy(written, ({ span }) => analysis.place(span).file)].map(([file, occurrences]) => ({
    file,
    replacements: occurrences.map((occurrence) => ({ ...occurrence.span, text: spelling(reading, occurrence, name) })),
  }));
  verify(analysis, changes, oldName, name);
  const elsewhere =
    target.kind === 'parameter' ? [] : namesInSidecars(analysis.project, oldName, target.kind === 'token');
  const byFile = [...groupBy(elsewhere, ({ file }) => file)];
  return [
    ...changes,
    ...byFile.map(([file, places]) => ({
      file,
      replacements: places.map(({ start, end }) => ({ start, end, text: name })),
    })),
  ];
}
