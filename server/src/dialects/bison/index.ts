/** The dialect of Bison, POSIX yacc, byacc and goyacc. */
import { lazy } from '../../grammar/lazy';
import type { Finding, Reading, SourceFile } from '../../grammar/reading';
import type { Dialect, ReadOptions } from '../dialect';
import { editBetween } from '../text/edits';
import { lengthFinding, MAX_PRODUCTIONS, wholeFileError } from '../text/limits';
import { movedReading } from '../text/moved';
import { checkActions } from './action-checks';
import { checkGrammar } from './checks';
import { actionFacts, definitionOf, expectationsOf, originOf, precedenceMentionsOf } from './facts';
import { foreignFormat } from './foreign';
import { isInert } from './inert';
import { buildModel, typeOf, type Model } from './model';
import { isFreeName } from './names';
import { outlineOf } from './outline';
import { Report } from './report';
import { amend } from './write/amend';
import { rewrite } from './write/rewrite';

/** A hover or a completion needs no findings, so they wait until they are asked for. */
function readingOf(file: SourceFile, model: Model, check: () => readonly Finding[], options?: ReadOptions): Reading {
  const findings = lazy(check);
  const outline = outlineOf(model);
  const reading: Reading = {
    format: 'bison',
    files: [file],
    grammar: model.grammar,
    get findings() {
      return findings();
    },
    expectations: expectationsOf(model),
    precedenceMentions: () => precedenceMentionsOf(model),
    origin: (production) => originOf(model, production),
    definition: (symbol) => definitionOf(model, symbol),
    typeOf: (symbol) => typeOf(model, symbol),
    action: (production) => actionFacts(model, production),
    outline: () => outline,
    isFreeName: (name) => isFreeName(model, name),
    rewrite: (plan) => rewrite(model, plan),
    amend: (amendments) => amend(model, amendments),
    reread(text) {
      const readInFull = (): Reading => read({ path: file.path, text }, options);
      const edit = editBetween(model.syntax.text, text);
      return !lengthFinding(text) && isInert(model, edit, text)
        ? movedReading(reading, edit, text, readInFull)
        : readInFull();
    },
  };
  return reading;
}

/** A file that is not read at all: it has one finding and no grammar, and cannot be changed. */
function declined(file: SourceFile, finding: Finding): Reading {
  const refuse = (): { refusal: string } => ({ refusal: finding.message });
  return { ...readingOf(file, buildModel('', new Report()), () => [finding]), rewrite: refuse, amend: refuse };
}

function obstacleTo({ syntax, grammar, isWellFormed }: Model): Finding | undefined {
  const format = isWellFormed ? undefined : foreignFormat(syntax.text);
  if (format)
    return wholeFileError(
      'other-format',
      `This file looks like ${format}. Espalier reads Bison, yacc and Menhir grammars.`,
      syntax.text,
    );
  if (grammar.productions.length <= MAX_PRODUCTIONS) return undefined;
  return wholeFileError(
    'limit',
    `This grammar has more than ${MAX_PRODUCTIONS.toLocaleString('en')} productions, which is the most that Espalier reads.`,
    syntax.text,
  );
}

function read(file: SourceFile, options?: ReadOptions): Reading {
  const tooLong = lengthFinding(file.text);
  if (tooLong) return declined(file, tooLong);
  const report = new Report();
  const model = buildModel(file.text, report, options?.generator);
  const obstacle = obstacleTo(model);
  if (obstacle) return declined(file, obstacle);
  return readingOf(
    file,
    model,
    () => {
      checkGrammar(model, report);
      checkActions(model, report);
      return report.findings.sort((a, b) => a.span.start - b.span.start);
    },
    options,
  );
}

export const bison: Dialect = {
  format: 'bison',
  extensions: ['.y', '.yy', '.ypp', '.yxx', '.y++', '.yacc', '.bison'],
  languageIds: ['bison', 'yacc'],
  read,
};
