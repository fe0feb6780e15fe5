/** Causes and their explanations in plain words. Grammar text stands in backquotes, and nothing else is markup. */
import { END, type Grammar, type Production, type Sym } from '../grammar/grammar';
import { bracketed } from '../grammar/tree';
import type { Conflict } from '../lr/automaton';
import type { Cause, Explanation } from './cause';

const MOST_TOKENS_NAMED = 4;
/** How much of an input is shown on each side of the decision. */
const TOKENS_AROUND_DECISION = 8;

function quote(text: string): string {
  return `\`${text}\``;
}

function tokenName(grammar: Grammar, token: Sym): string {
  return token === END ? 'the end of the input' : grammar.name(token);
}

function anyOf(grammar: Grammar, tokens: readonly Sym[]): string {
  const shown = tokens.length > MOST_TOKENS_NAMED ? tokens.slice(0, MOST_TOKENS_NAMED - 1) : tokens;
  const names = shown.map((token) => tokenName(grammar, token));
  if (shown.length < tokens.length) names.push(`${tokens.length - shown.length} other tokens`);
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}

function spell(grammar: Grammar, symbols: readonly Sym[]): string {
  return symbols.map((symbol) => grammar.name(symbol)).join(' ') || 'ε';
}

function twoDerivations(grammar: Grammar, productions: readonly Production[], next: string): string {
  const [one, other = one] = productions;
  const body = spell(grammar, one.rhs);
  if (one !== other && grammar.show(one) === grammar.show(other))
    return `Before ${next}, the parser cannot tell which of two equal alternatives ${quote(grammar.show(one))} it has read.`;
  if (one.lhs !== other.lhs && body === spell(grammar, other.rhs)) {
    return `Before ${next}, the parser cannot tell whether ${quote(body)} is ${quote(grammar.name(one.lhs))} or ${quote(grammar.name(other.lhs))}.`;
  }
  return `Before ${next}, the parser cannot tell whether it has just read ${quote(grammar.show(one))} or ${quote(grammar.show(other))}.`;
}

/** What the parser cannot decide. It claims no ambiguity, since only an explanation has the evidence. */
function dilemma(grammar: Grammar, cause: Cause): string {
  const productions = cause.productions.map((index) => grammar.productions[index]);
  const [reduced] = productions;
  const head = quote(grammar.name(reduced.lhs));
  const body = quote(spell(grammar, reduced.rhs));
  const next = anyOf(grammar, cause.tokens);
  switch (cause.kind) {
    case 'operator':
      return reduced.precedence || cause.tokens.every((token) => grammar.symbols[token].precedence)
        ? `The precedence declarations leave open how ${body} groups when ${next} follows it.`
        : `Nothing says how ${body} groups when ${next} follows it.`;
    case 'dangling':
      return reduced.rhs.length === 0
        ? `Where constructs that end in ${head} are nested, ${next} could belong to the inner one or to the outer one.`
        : `Where ${body} is nested, ${next} could belong to the inner ${head} or to an outer one.`;
    case 'longest-match':
      return `After ${body}, the parser cannot tell whether ${next} continues it or comes after a finished ${head}.`;
    case 'empty-rule':
      return `${head} can be empty, and the parser cannot tell whether an empty ${head} stands before ${next}.`;
    case 'mid-rule-action':
      return `This mid-rule action must run before ${next} is read, when the parser cannot yet tell which production it is in.`;
    case 'two-derivations':
      return twoDerivations(grammar, productions, next);
    case 'other':
      return `After ${body}, with ${next} next, the parser cannot tell whether ${head} is finished or another production goes on.`;
  }
}

/** The tokens around the decision, which a bullet marks. */
function excerpt(grammar: Grammar, input: readonly Sym[], position: number): string {
  const start = Math.max(0, position - TOKENS_AROUND_DECISION);
  const end = position + TOKENS_AROUND_DECISION;
  const words = input.slice(start, end).map((token) => grammar.name(token));
  words.splice(position - start, 0, '•');
  return [...(start > 0 ? ['…'] : []), ...words, ...(end < input.length ? ['…'] : [])].join(' ');
}

function bothInputs(grammar: Grammar, { inputs = [[], []], positions }: Explanation): string {
  return inputs.map((input, side) => quote(excerpt(grammar, input, positions[side]))).join(' and ');
}

/** Which action the generated parser takes, and so which inputs it gets wrong. */
function behaviourToday(grammar: Grammar, { shifts, token, reductions }: Conflict): string {
  if (grammar.generator.generalised) return 'The generalised parser follows both.';
  const shift = token === END ? 'accepts the input' : `reads ${grammar.name(token)}`;
  return `Today the parser always ${shifts ? shift : `finishes ${quote(grammar.show(grammar.productions[reductions[0]]))}`} there.`;
}

/** The verdict with its example. */
export function describeExplanation(grammar: Grammar, explanation: Explanation): string {
  const [one, other] = bracketed(grammar, explanation.trees).map(quote);
  const today = behaviourToday(grammar, explanation.conflict);
  switch (explanation.verdict) {
    case 'ambiguous':
      return `The grammar is ambiguous: the same input reads as ${one} and as ${other}.`;
    case 'lookahead': {
      const { lookahead = Infinity } = explanation;
      const need = Number.isFinite(lookahead)
        ? `${lookahead} tokens of lookahead would tell them apart`
        : 'only later tokens tell them apart';
      return `This is no ambiguity: ${bothInputs(grammar, explanation)} look alike at the •, and ${need}. ${today}`;
    }
    case 'merged-states':
      return `This is no ambiguity, and a full LR(1) parser has no such conflict: the generator merges the states at the • of ${bothInputs(grammar, explanation)}. ${today}`;
    case 'unknown':
      if (explanation.needsDroppedProduction) {
        return `The same input reads as ${one} and as ${other}, but only through a production that goes on after ${quote('error')}, which Menhir's default back-end drops.`;
      }
      return `It is not known whether this is an ambiguity. The two readings are ${one} and ${other}. ${today}`;
  }
}

/** One sentence on the cause, and with its explanation also the verdict and the example. */
export function describeCause(grammar: Grammar, cause: Cause, explanation?: Explanation): string {
  const problem = dilemma(grammar, cause);
  return explanation ? `${problem} ${describeExplanation(grammar, explanation)}` : problem;
}
