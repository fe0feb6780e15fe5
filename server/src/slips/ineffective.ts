/** "Why does my %prec not work?" A declaration that was plainly written for a conflict, and the reason why the conflict is still there. */
import { kindOf } from '../conflicts/kinds';
import type { Amendment } from '../grammar/changes';
import { uniqueBy } from '../grammar/collections';
import type { Grammar, Precedence, Production, Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import type { PrecedenceMention, Reading } from '../grammar/reading';
import { unitClosure } from '../grammar/sets';
import type { Automaton, Conflict } from '../lr/automaton';
import { expectedConflicts } from '../lr/expectations';
import { precedenceFindings } from '../lr/uselessPrecedence';
import { Mentions } from '../grammar/precedence-mentions';
import type { Slip } from './slip';

interface Reason {
  /** Where the author tried. */
  readonly mention: PrecedenceMention | undefined;
  /** Goes on from "because". */
  readonly why: string;
  readonly correction?: readonly [title: string, amendment: Amendment];
}

class Reasons {
  private readonly grammar: Grammar;
  private readonly mentions: Mentions;
  private readonly idle: () => ReadonlySet<string | undefined>;

  constructor(
    reading: Reading,
    private readonly automaton: Automaton,
  ) {
    this.grammar = reading.grammar;
    this.mentions = new Mentions(reading);
    this.idle = lazy(
      () =>
        new Set(
          precedenceFindings(reading, automaton).flatMap(({ code, subject }) =>
            code === 'useless-precedence' ? subject : [],
          ),
        ),
    );
  }

  of(conflict: Conflict, production: Production): Reason | undefined {
    const { grammar } = this;
    const { token, shifts, reductions } = conflict;
    const [own, ofToken] = [production.precedence, grammar.symbols[token].precedence];
    const rival = grammar.productions[reductions.find((index) => index !== production.index) ?? -1];
    if (rival && (!shifts || (own && ofToken)))
      return {
        mention: this.writtenFor(production),
        why: `the rival is another reduction, \`${grammar.show(rival)}\`. Precedence only chooses between a reduction and a token`,
      };
    if (!shifts) return undefined;
    if (own && !ofToken) return this.tokenWithoutLevel(production, token, own.level);
    if (!own) {
      const kind = kindOf(this.automaton, conflict, production);
      const isForPrecedence = kind === 'operator' || kind === 'dangling' || this.mentions.overrideOf(production.index);
      return isForPrecedence ? this.productionWithoutLevel(production, token) : undefined;
    }
    return own.level === ofToken?.level && own.scale === ofToken.scale
      ? {
          mention: this.mentions.declarationOf(token),
          why: 'both are on one level, and %precedence gives that no associativity. %left or %right does',
        }
      : undefined;
  }

  /** A `%prec` is written for the conflicts of its production, and so is a level that settles no other. */
  private writtenFor({ index }: Production): PrecedenceMention | undefined {
    return this.mentions.overrideOf(index) ?? this.ifIdle(this.mentions.levelOf(index));
  }

  private ifIdle(mention: PrecedenceMention | undefined): PrecedenceMention | undefined {
    return mention && this.idle().has(mention.name) ? mention : undefined;
  }

  private tokenWithoutLevel(production: Production, token: Sym, level: number): Reason {
    const name = this.grammar.name(token);
    const mention = this.writtenFor(production);
    return {
      mention,
      why: `${name} has no level to compare it with`,
      correction: production.rhs.includes(token)
        ? [`Put ${name} on the level of ${mention?.name}`, { kind: 'join-level', level, names: [name] }]
        : [
            `Give ${name} a level above ${mention?.name}`,
            { kind: 'add-level', above: level, associativity: 'precedence', names: [name] },
          ],
    };
  }

  private productionWithoutLevel({ index, rhs }: Production, token: Sym): Reason | undefined {
    const { grammar, mentions } = this;
    const isRanked = (symbol: Sym): boolean => !!grammar.symbols[symbol].precedence;
    const last = rhs.findLast((symbol) => grammar.isToken(symbol));
    const override = mentions.overrideOf(index);
    if (override) return { mention: override, why: `${override.name} has no level` };
    const hidden = rhs.at(-2);
    const operators = hidden === undefined || grammar.isToken(hidden) ? [] : [...unitClosure(grammar)(hidden)];
    if (hidden !== undefined && rhs.length <= 3 && operators.some(isRanked) && isRanked(token))
      return {
        mention: mentions.declarationOf(operators.includes(token) ? token : (operators.find(isRanked) as Sym)),
        why: `the operator is hidden in ${grammar.name(hidden)}, and a production takes its level only from a token of its own`,
        correction: [`Mark ${grammar.name(hidden)} %inline`, { kind: 'inline-rule', name: grammar.name(hidden) }],
      };
    if (!isRanked(token)) return undefined;
    const hasNone =
      last === undefined
        ? 'the production has no token to take a level from. A %prec gives it one'
        : `a production takes the level of its last token, and ${grammar.name(last)} has none`;
    const operator = rhs.slice(0, 2).find(isRanked);
    const isMixfix = operator !== undefined && (operator === token || rhs[0] === rhs.at(-1));
    const declaration = mentions.declarationOf(operator ?? token);
    const isAlone = mentions.onLevel(grammar.symbols[token].precedence as Precedence).length === 1;
    const mention = isMixfix ? declaration : operator !== undefined || isAlone ? this.ifIdle(declaration) : undefined;
    return {
      mention,
      why: hasNone,
      correction:
        operator === undefined
          ? undefined
          : [`Add %prec ${mention?.name}`, { kind: 'set-precedence', production: index, name: grammar.name(operator) }],
    };
  }
}

/** Conflicts that `%expect` counts, or that a GLR parser follows, are known to their author. */
export function ineffectivePrecedence(reading: Reading, automaton: Automaton): Slip[] {
  const { grammar } = reading;
  if (automaton.conflicts.length === 0 || grammar.generator.generalised) return [];
  const expected = expectedConflicts(reading, automaton);
  const reasons = new Reasons(reading, automaton);
  const open = uniqueBy(
    automaton.conflicts.filter((conflict) => !expected.has(conflict)),
    ({ token, shifts, reductions }) => `${token} ${shifts} ${reductions}`,
  );
  const found = open.flatMap((conflict) =>
    conflict.reductions.flatMap((index) => {
      const production = grammar.productions[index];
      const reason = production && reasons.of(conflict, production);
      return reason?.mention ? { ...reason, mention: reason.mention, production, token: conflict.token } : [];
    }),
  );
  const ownFirst = found.toSorted(
    (a, b) => Number(b.production.rhs.includes(b.token)) - Number(a.production.rhs.includes(a.token)),
  );
  return uniqueBy(
    uniqueBy(ownFirst, ({ production, token }) => (grammar.symbols[token].precedence ? production : token)),
    ({ mention }) => `${mention.span.file} ${mention.span.start}`,
  ).map(({ mention, why, correction, production, token }) => ({
    severity: 'information',
    code: 'ineffective-precedence',
    message: `${mention.isOverride ? `This %prec ${mention.name}` : `The level of ${mention.name}`} does not settle the conflict of \`${grammar.show(production)}\` before ${grammar.name(token)}, because ${why}.`,
    span: mention.span,
    related: mention.isOverride
      ? undefined
      : [{ message: 'The production is here.', span: reading.origin(production.index).span }],
    corrections: correction ? [{ title: correction[0], amendments: [correction[1]] }] : [],
  }));
}
