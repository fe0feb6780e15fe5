/** Replaces each use of an inline rule by its alternatives: Pottier and Régis-Gianas, "Menhir Reference Manual", §5.3. */
import type { Span } from '../../../grammar/reading';
import { MAX_PRODUCTIONS } from '../../text/limits';
import { MAX_NESTING } from '../syntax/cursor';
import { isInline, tooManyProductions, type Branch, type Instance } from './expansion';
import type { Clause } from './scope';
import { LIBRARY_FILE, spanIn, type Report } from './source';

/** Of all flat productions together. Inlining can double a production's length at each level. */
const MAX_SYMBOLS = 2_000_000;

/** One flat production, with the choices of inlined alternatives that made it. */
export interface Flat {
  readonly branch: Branch;
  /** For each producer, the alternative that replaces it, if it is inline. */
  readonly inlined: readonly (Flat | undefined)[];
  readonly rhs: readonly Instance[];
  /** The alternative whose `%prec` it takes. */
  readonly overrider?: Clause;
}

/** Where the user wrote a producer, or else the use that leads to it. */
export function siteOfProducer({ owner, clause }: Branch, position: number): Span {
  return clause.source.file === LIBRARY_FILE ? owner.site : spanIn(clause.source, clause.uses[position].actual);
}

function spliced(symbols: readonly Instance[], inlined: Flat['inlined']): Instance[] {
  const rhs: Instance[] = [];
  symbols.forEach((symbol, i) => {
    const inner = inlined[i];
    if (inner) for (const each of inner.rhs) rhs.push(each);
    else rhs.push(symbol);
  });
  return rhs;
}

const NOT_INLINE = [undefined];

export class Inlining {
  /** False where a limit cut it short. */
  isComplete = true;
  private readonly done = new Map<Instance, Flat[]>();
  private readonly underWay = new Set<Instance>();
  private productionCount = 0;
  private symbolCount = 0;

  constructor(private readonly report: Report) {}

  /** In Menhir's order: the choice for the first inline producer varies slowest. */
  flatsOf(instance: Instance): readonly Flat[] {
    let flats = this.done.get(instance);
    if (flats) return flats;
    this.underWay.add(instance);
    flats = instance.branches.flatMap((branch) => this.flatten(branch));
    this.underWay.delete(instance);
    this.done.set(instance, flats);
    return flats;
  }

  private flatten(branch: Branch): Flat[] {
    const choices = branch.symbols.map((symbol, position) =>
      isInline(symbol) ? this.choicesAt(branch, position) : NOT_INLINE,
    );
    if (!this.affords(branch, choices)) return [];
    let combinations: (Flat | undefined)[][] = [choices.map((options) => options[0])];
    choices.forEach((options, position) => {
      if (options.length > 1)
        combinations = combinations.flatMap((combination) =>
          options.map((option) => combination.with(position, option)),
        );
    });
    return combinations.map((inlined) => ({
      branch,
      inlined,
      rhs: inlined.some(Boolean) ? spliced(branch.symbols, inlined) : branch.symbols,
      overrider: branch.clause.override ? branch.clause : inlined.at(-1)?.overrider,
    }));
  }

  private choicesAt(branch: Branch, position: number): readonly Flat[] {
    const symbol = branch.symbols[position];
    const site = siteOfProducer(branch, position);
    if (this.underWay.has(symbol)) {
      this.report.error(
        'inline-cycle',
        site,
        `${symbol.name} is %inline and leads back to itself, so it cannot be inlined.`,
      );
      return [];
    }
    if (this.underWay.size > MAX_NESTING) {
      this.giveUp(site, `Inline rules are nested more than ${MAX_NESTING} deep here, which is Espalier's limit.`);
      return [];
    }
    const flats = this.flatsOf(symbol);
    const fault = this.faultOfUse(branch, position, flats);
    if (fault) this.report.error('inline', site, `${symbol.name} is %inline${fault}.`);
    return flats;
  }

  private faultOfUse({ clause }: Branch, position: number, flats: readonly Flat[]): string | undefined {
    const { producers } = clause.alternative;
    if (producers[position].attributes.length > 0) return ', so a use of it cannot carry an attribute';
    if (!flats.some(({ overrider }) => overrider)) return undefined;
    if (position < producers.length - 1) return ' and has a %prec, so it can only stand last in an alternative';
    return clause.override && ' and has a %prec, so the alternative that uses it cannot have one';
  }

  /** Counts what the choices will make before it is made. */
  private affords(branch: Branch, choices: readonly (readonly (Flat | undefined)[])[]): boolean {
    const count = choices.reduce((product, options) => product * options.length, 1);
    if (count === 0) return false;
    this.productionCount += count;
    for (const options of choices)
      this.symbolCount += (options.reduce((sum, flat) => sum + (flat?.rhs.length || 1), 0) * count) / options.length;
    if (this.productionCount > MAX_PRODUCTIONS) this.giveUp(branch.owner.site, tooManyProductions('Inlining'));
    if (this.symbolCount > MAX_SYMBOLS) {
      this.giveUp(
        branch.owner.site,
        `Inlining gives productions of more than ${MAX_SYMBOLS.toLocaleString('en')} symbols in all, which is Espalier's limit.`,
      );
    }
    return this.isComplete;
  }

  private giveUp(site: Span, message: string): void {
    if (this.isComplete) this.report.error('limit', site, message);
    this.isComplete = false;
  }
}
