/** The hover on a name or on a reference such as `$2`. It needs no automaton. */
import type { Grammar, Precedence, Sym } from '../../grammar/grammar';
import type { Occurrence, Reading, Span } from '../../grammar/reading';
import { mentions } from '../../grammar/sets';
import { isWithin, occurrenceAt, textAt, valueAt } from '../editing/names';
import { code, codeBlock, paragraphs, type HoverPart } from '../markdown';
import { abridged, counted } from '../../grammar/words';
import type { Links } from './links';
import { describeNonterminal } from './nonterminal';

const MOST_NAMES = 8;
const MOST_INSTANCES_DESCRIBED = 2;
const ASSOCIATIVITIES: Record<Precedence['associativity'], string> = {
  left: 'left-associative',
  right: 'right-associative',
  nonassoc: 'non-associative',
  precedence: 'without associativity',
};

function names(grammar: Grammar, symbols: readonly Sym[]): string {
  return abridged(
    symbols.map((symbol) => code(grammar.name(symbol))),
    MOST_NAMES,
  );
}

function describePrecedence(grammar: Grammar, precedence: Precedence | undefined, token?: Sym): string | undefined {
  if (!precedence) return undefined;
  const { level, scale, associativity } = precedence;
  const peers = [...grammar.symbols.keys()].filter((other) => {
    const its = grammar.symbols[other].precedence;
    return other !== token && its?.level === level && its.scale === scale;
  });
  return `**Precedence** level ${level}, ${ASSOCIATIVITIES[associativity]}${peers.length > 0 ? `, shared with ${names(grammar, peers)}` : ''}`;
}

function describeToken(reading: Reading, token: Sym): string {
  const { grammar } = reading;
  const { name, identifier, literal, precedence } = grammar.symbols[token];
  const alias =
    identifier && identifier !== name ? name : literal !== undefined && !/^['"]/.test(name) && `"${literal}"`;
  const type = reading.typeOf(token);
  const uses = `used in ${counted(new Set(mentions(grammar)[token]).size, 'production')}`;
  const traits = [alias && `alias ${code(alias)}`, type && `type ${code(type)}`, uses, !precedence && 'no precedence'];
  return paragraphs(
    `**Token** ${code(identifier ?? name)}: ${traits.filter(Boolean).join(', ')}`,
    describePrecedence(grammar, precedence, token),
  );
}

/** The productions that take their precedence from this name. */
export function productionsRankedBy(reading: Reading, { span }: Occurrence): number[] {
  const name = textAt(reading, span);
  return [
    ...new Set(
      reading
        .precedenceMentions()
        .filter((mention) => mention.name === name)
        .flatMap(({ productions }) => productions),
    ),
  ];
}

function describeLevelName(reading: Reading, occurrence: Occurrence): string {
  const { grammar } = reading;
  const users = productionsRankedBy(reading, occurrence).map((index) => grammar.productions[index]);
  return paragraphs(
    `**Precedence name** ${code(textAt(reading, occurrence.span))}: used by ${counted(users.length, 'production')}`,
    users.length > 0 && describePrecedence(grammar, users[0].precedence),
  );
}

function describeRule(reading: Reading, { span, symbols }: Occurrence, links: Links): string | undefined {
  const name = textAt(reading, span);
  if (symbols.length === 0) {
    const { rules, vocabulary } = reading.outline();
    const library = vocabulary.find(({ word }) => word === name);
    if (library && !rules.some((rule) => rule.name === name))
      return paragraphs(`**Library rule** ${code(name)}`, codeBlock(library.detail));
    return rules.some((rule) => rule.name === name)
      ? `**Rule** ${code(name)}: inlined or unused, so the parser has no symbol for it`
      : undefined;
  }
  return paragraphs(
    symbols.length > 1 && `**Rule** ${code(name)} expands to ${names(reading.grammar, symbols)}`,
    ...symbols.slice(0, MOST_INSTANCES_DESCRIBED).map((symbol) => describeNonterminal(reading, symbol, links)),
  );
}

function describeOccurrence(reading: Reading, occurrence: Occurrence, links: Links): string | undefined {
  const { kind, span, symbols } = occurrence;
  switch (kind) {
    case 'token':
      return symbols.length > 0 ? describeToken(reading, symbols[0]) : undefined;
    case 'nonterminal':
      return describeRule(reading, occurrence, links);
    case 'precedence':
      return describeLevelName(reading, occurrence);
    case 'parameter':
      return `**Parameter** ${code(textAt(reading, span))}${symbols.length > 0 ? ` stands for ${names(reading.grammar, symbols)}` : ''}`;
  }
}

function describeValue(reading: Reading, span: Span, target: Span): string {
  const { occurrences, rules } = reading.outline();
  const symbol = occurrences.find((occurrence) => isWithin(occurrence.span, target))?.symbols[0];
  const type = symbol === undefined ? undefined : reading.typeOf(symbol);
  const meaning = `${code(textAt(reading, span))} refers to ${code(textAt(reading, target))}${type ? `, of type ${code(type)}` : ''}`;
  const alternative = rules
    .flatMap(({ alternatives }) => alternatives)
    .find((candidate) => isWithin(target, candidate));
  if (!alternative) return `${meaning}: the rule's own result`;
  const oneLine = (part: Span): string => textAt(reading, part).replace(/\s+/g, ' ');
  const [before, marked] = [oneLine({ ...alternative, end: target.start }).trimStart(), oneLine(target)];
  const after = oneLine({ ...alternative, start: target.end }).replace(/\s*\{.*/, '');
  return paragraphs(
    meaning,
    codeBlock(`${before}${marked}${after}\n${' '.repeat(before.length)}${'^'.repeat(marked.length)}`),
  );
}

export function symbolHover(reading: Reading, offset: number, links: Links): HoverPart | undefined {
  const occurrence = occurrenceAt(reading, offset);
  // Finding the references of all actions takes as long as the rest of a hover.
  const value = occurrence && occurrence.use !== 'value' ? undefined : valueAt(reading, offset);
  if (value) return { ...value.span, markdown: describeValue(reading, value.span, value.target) };
  const markdown = occurrence && describeOccurrence(reading, occurrence, links);
  return markdown ? { ...occurrence.span, markdown } : undefined;
}
