/** Where the examples and the restrictions name a symbol of their grammar. */
import { readExamples } from '../../examples/file';
import { symbolMentions } from '../../restrict/syntax/mentions';
import type { Project } from '../project';
import type { Extent, Place, TextFile } from '../text';

/** What follows `token`, `start` or `not`. */
const NAME_AFTER_KEYWORD = /(?<=^[ \t]*(?:token|start|not)[ \t]+)\S+/gm;
/** Quoted text and comments come whole, so that no name is found inside them. */
const WORD_OF_PRODUCTION = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|#.*|[\p{L}\d_.-]+/gu;

function matches(
  file: TextFile,
  pattern: RegExp,
  { start, end }: Extent = { start: 0, end: file.text.length },
): Place[] {
  return [...file.text.slice(start, end).matchAll(pattern)].map(({ 0: word, index }) => ({
    file,
    start: start + index,
    end: start + index + word.length,
  }));
}

function wordsOfExamples(file: TextFile, withSpellings: boolean): Place[] {
  const { examples, negations } = readExamples(file.text);
  const texts = [...examples.filter(({ form }) => form !== 'files'), ...negations].map(({ offset, text }) => ({
    start: offset,
    end: offset + text.length,
  }));
  const named = matches(file, NAME_AFTER_KEYWORD).filter(
    (word) => !texts.some(({ start, end }) => start <= word.start && word.start < end),
  );
  return withSpellings ? [...named, ...texts.flatMap((text) => matches(file, /[^\s[\]]+/g, text))] : named;
}

function wordsOfRestrictions(file: TextFile): Place[] {
  return symbolMentions(file.text).flatMap((mention) => matches(file, WORD_OF_PRODUCTION, mention));
}

/** A token's name also spells that token in an example, where the name of a rule is mere text. */
export function namesInSidecars({ examples, restrict }: Project, name: string, isToken: boolean): Place[] {
  const words = [
    ...(examples ? wordsOfExamples(examples, isToken) : []),
    ...(restrict ? wordsOfRestrictions(restrict) : []),
  ];
  return words.filter(({ file, start, end }) => file.text.slice(start, end) === name);
}
