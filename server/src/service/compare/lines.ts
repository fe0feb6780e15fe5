/** The lines of two versions of a grammar that are responsible for a finding, and why. */
import type { ResponsibleLine } from '../../../../shared/compare';
import type { Turn } from '../../compare/causes';
import type { Comparison, Difference } from '../../compare/compare';
import { both, BOTH, NEW, OLD, type Both, type Which } from '../../compare/sides';
import { uniqueBy } from '../../grammar/collections';
import type { Reading, Span } from '../../grammar/reading';
import type { Analysis } from '../analysis';
import { lineAt, locationOf } from '../text';

export const VERSIONS = ['old', 'new'] as const;

export class Lines {
  constructor(
    private readonly analyses: Both<Analysis>,
    readonly readings: Both<Reading>,
    private readonly comparison: Comparison,
  ) {}

  show(which: Which, production: number): string {
    const { grammar } = this.readings[which];
    const { lhs } = grammar.productions[production];
    return grammar.symbols[lhs].role === 'action'
      ? 'a mid-rule action'
      : `\`${grammar.show(grammar.productions[production])}\``;
  }

  ofProduction(which: Which, production: number): ResponsibleLine {
    return this.at(
      which,
      this.readings[which].origin(production).span,
      this.show(which, production).replace(/^`|`$/g, ''),
    );
  }

  /** The productions, and where precedence has a say, the declarations in each version. */
  ofDifference({ cause: { productions, turn } }: Difference): ResponsibleLine[] {
    const { counterparts } = this.comparison;
    const isNewRule = BOTH.some((which) =>
      productions[which].some((production) => counterparts.isChanged(which, production)),
    );
    const lines = BOTH.flatMap((which) => {
      const isOwn = (production: number): boolean => which === NEW || counterparts.of(OLD, production) === undefined;
      const written = productions[which].filter(isOwn).map((production) => this.ofProduction(which, production));
      return [...(turn && !isNewRule ? this.declarations(which, turn) : []), ...written];
    });
    return uniqueBy(lines, ({ version, uri, range }) => `${version} ${uri} ${range.start.line}`).sort(
      (a, b) => VERSIONS.indexOf(a.version) - VERSIONS.indexOf(b.version) || a.range.start.line - b.range.start.line,
    );
  }

  reasonFor({ kind: change, cause, start }: Difference): string {
    const { sides, counterparts } = this.comparison;
    const { productions, turn } = cause;
    const lacking = BOTH.find((which) => start[which] < 0);
    if (lacking !== undefined)
      return `\`${sides.sides[1 - lacking].grammar.name(start[1 - lacking])}\` is ${lacking === NEW ? 'no longer' : 'now'} a start symbol.`;
    if (turn) {
      const { which, reduction, letter } = turn;
      const { grammar, tokens } = sides.sides[which];
      const place = `${reduction < grammar.productions.length ? this.show(which, reduction) : 'the whole input'} before ${grammar.name(tokens[letter])}`;
      const when = which === NEW ? 'now decides' : 'used to decide';
      const own = productions[which].find((production) => counterparts.isChanged(which, production));
      if (own !== undefined)
        return which === NEW
          ? `${this.show(which, own)} is new, and wins before ${grammar.name(tokens[letter])}.`
          : `${this.show(which, own)} is gone, and used to win before ${grammar.name(tokens[letter])}.`;
      const rivals = productions[which]
        .filter((production) => production !== reduction)
        .map((production) => ` with ${this.show(which, production)}`);
      if (cause.kind === 'conflict') return `A conflict${rivals.join('')} ${when} on ${place}.`;
      return change === 'regrouped'
        ? `Precedence ${when} otherwise on ${place}.`
        : `Precedence ${which === NEW ? 'now' : 'no longer'} decides against this input, on ${place}.`;
    }
    const [gone, added] = BOTH.map((which) =>
      productions[which]
        .filter((production) => counterparts.isChanged(which, production))
        .map((production) => this.show(which, production)),
    );
    if (gone.length > 0 && added.length > 0) return `${gone.join(' and ')} became ${added.join(' and ')}.`;
    if (gone.length + added.length === 0) return 'The parser takes another way through rules that are the same.';
    return `${[...gone, ...added].join(' and ')} ${gone.length + added.length > 1 ? 'are' : 'is'} ${gone.length > 0 ? 'gone' : 'new'}.`;
  }

  /** Those that give a level to the production or to the token. If some of them were changed, only those. */
  private declarations(which: Which, turn: Turn): ResponsibleLine[] {
    const linesIn = (side: Which): ResponsibleLine[] => {
      const production =
        side === turn.which ? turn.reduction : this.comparison.counterparts.of(turn.which, turn.reduction);
      const token = this.comparison.sides.sides[side].tokens[turn.letter];
      return this.readings[side]
        .precedenceMentions()
        .filter((mention) => mention.token === token || mention.productions.includes(production ?? -1))
        .map(({ span }) => this.at(side, span));
    };
    const all = both(linesIn);
    const changed = both((side) => all[side].filter(({ text }) => all[1 - side].every((other) => other.text !== text)));
    if (changed.some(({ length }) => length > 0)) return changed[which];
    const isMoved = all[OLD].some(({ text }, i) => text !== all[NEW][i]?.text);
    return which === NEW || isMoved ? all[which] : [];
  }

  private at(which: Which, span: Span, text?: string): ResponsibleLine {
    const place = this.analyses[which].place(span);
    const location = locationOf(place);
    const whole = lineAt(place.file, location.range.start.line).trim().replace(/\s+/g, ' ');
    return { version: VERSIONS[which], path: place.file.path, ...location, text: text ?? whole };
  }
}
