/** Where the file says what level a token or a production has. */
import type { Precedence, Sym } from './grammar';
import type { PrecedenceMention, Reading } from './reading';

export class Mentions {
  private readonly declarations: readonly PrecedenceMention[];
  private readonly overrides: readonly PrecedenceMention[];

  constructor(private readonly reading: Reading) {
    const all = reading.precedenceMentions();
    this.declarations = all.filter(({ isOverride }) => !isOverride);
    this.overrides = all.filter(({ isOverride }) => isOverride);
  }

  declarationOf(token: Sym): PrecedenceMention | undefined {
    return this.declarations.find((mention) => mention.token === token);
  }

  /** A production's `%prec`. */
  overrideOf(production: number): PrecedenceMention | undefined {
    return this.overrides.find(({ productions }) => productions.includes(production));
  }

  /** The declaration that a production takes its level from, by a `%prec` or by its last token. */
  levelOf(production: number): PrecedenceMention | undefined {
    const override = this.overrideOf(production);
    return this.declarations.find(
      ({ name, productions }) => productions.includes(production) || name === override?.name,
    );
  }

  /** The names of one declaration. Nothing is known of a name that is no token and that no production uses. */
  onLevel({ level, scale }: Precedence): PrecedenceMention[] {
    const { grammar } = this.reading;
    return this.declarations.filter(({ token, productions }) => {
      const own = (grammar.symbols[token ?? -1] ?? grammar.productions[productions[0]])?.precedence;
      return own?.level === level && own.scale === scale;
    });
  }
}
