/** The results of `check` in SARIF 2.1.0, which code scanning services read. */
import { isAbsolute, relative, sep } from 'node:path';
import { version } from '../../../../package.json';
import type { Severity } from '../../grammar/reading';
import { rangeOf, type Place, type TextFile } from '../../service/text';
import { distinctFindings } from './formats';
import type { CheckResult } from './result';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

/** Relative to the working folder where it can be, since a service looks files up in its own checkout. */
function uriOf({ path, uri }: TextFile): string {
  const fromHere = relative('.', path);
  return isAbsolute(fromHere) || fromHere.startsWith(`..${sep}`)
    ? uri
    : fromHere.split(sep).map(encodeURIComponent).join('/');
}

function physicalLocation(place: Place): object {
  const { start, end } = rangeOf(place);
  const region = {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { artifactLocation: { uri: uriOf(place.file) }, region };
}

/** In SARIF, `[text](target)` is a link even in plain text. */
function messageOf(text: string): object {
  return { text: text.replaceAll('](', '] (') };
}

export function asSarif(checked: readonly CheckResult[]): string {
  const problems = distinctFindings(checked).flat();
  const codes = [...new Set(problems.map(({ code }) => code))];
  const results = problems.map(({ severity, code, message, place, related }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [{ physicalLocation: physicalLocation(place) }],
    relatedLocations: related?.map((other, id) => ({
      id,
      message: messageOf(other.message),
      physicalLocation: physicalLocation(other.place),
    })),
  }));
  const driver = { name: 'Espalier', version, rules: codes.map((id) => ({ id })) };
  const runs = [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }];
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs },
    undefined,
    2,
  );
}
