/** What the declarations say about the parser as a whole. */
import { assumed, GENERATORS, type Construction, type Generator, type GeneratorName } from '../../grammar/generators';
import type { Language } from './language';
import { declarationsOf, modifierOf, type Declaration, type Lexeme, type Syntax } from './syntax';

export const LR_TYPES: ReadonlyMap<string, Construction> = new Map([
  ['lalr', 'lalr'],
  ['ielr', 'ielr'],
  ['canonical-lr', 'canonical'],
]);

export interface Settings {
  readonly language: Language;
  readonly generator: Generator;
  /** What a `<tag>` names: a member of the value type, or a type (`api.value.type union` and `variant`, and in Java). */
  readonly tags: 'members' | 'union' | 'variant' | 'classes';
  /** Whether `$1` is moved from when it is read (`api.value.automove`). */
  readonly movesValues: boolean;
  readonly hasDefaultPrecedence: boolean;
}

/** A `%define`'s variable or value, without quotes or braces. */
export function bare(lexeme: Lexeme | undefined): string {
  if (!lexeme) return '';
  return lexeme.kind === 'string' || lexeme.kind === 'code' ? lexeme.text.slice(1, -1).trim() : lexeme.text;
}

export function definitionOf(syntax: Syntax, variable: RegExp): Declaration | undefined {
  return declarationsOf(syntax, '%define').find(({ operands }) => variable.test(bare(operands[0])));
}

/** Directives that byacc does not know either. */
const BISON_ONLY = [
  '%precedence',
  '%define',
  '%require',
  '%skeleton',
  '%language',
  '%glr-parser',
  '%nterm',
  '%printer',
  '%param',
];

/** Syntax that only Bison reads tells the generator. A file in Go is taken to be for goyacc, but is counted as Bison counts. */
function generatorOf(syntax: Syntax, language: Language, name?: GeneratorName): Generator {
  if (name) return GENERATORS[name];
  if (language === 'go')
    return { ...GENERATORS.bison, title: GENERATORS.goyacc.title, extensions: GENERATORS.goyacc.extensions };
  const hasEmpty = syntax.rules.some(({ alternatives }) =>
    alternatives.some((alternative) => modifierOf(alternative, '%empty')),
  );
  const isForBison =
    declarationsOf(syntax, '%yacc').length === 0 && (hasEmpty || declarationsOf(syntax, ...BISON_ONLY).length > 0);
  return isForBison
    ? GENERATORS.bison
    : assumed(GENERATORS.bison, declarationsOf(syntax, '%expect').length > 0 ? ['%expect'] : []);
}

export function settingsOf(syntax: Syntax, language: Language, name?: GeneratorName): Settings {
  const generator = generatorOf(syntax, language, name);
  const valueOf = (variable: RegExp): string | undefined => {
    const definition = definitionOf(syntax, variable);
    return definition && bare(definition.operands[1]);
  };
  const isOn = (variable: RegExp): boolean => (valueOf(variable) ?? 'false') !== 'false';
  const valueType = isOn(/^variant$/) ? 'variant' : valueOf(/^api\.value\.type$/);
  const otherTags = language === 'java' ? 'classes' : 'members';
  return {
    language,
    generator: {
      ...generator,
      construction: LR_TYPES.get(valueOf(/^lr\.type$/) ?? '') ?? 'lalr',
      keepsUnreachableStates: generator.keepsUnreachableStates || isOn(/^lr\.keep[-_]unreachable[-_]states?$/),
      generalised: declarationsOf(syntax, '%glr-parser', '%nondeterministic-parser').length > 0,
    },
    tags: valueType === 'union' || valueType === 'variant' ? valueType : otherTags,
    movesValues: isOn(/^api\.value\.automove$/),
    hasDefaultPrecedence:
      declarationsOf(syntax, '%default-prec', '%no-default-prec').at(-1)?.directive !== '%no-default-prec',
  };
}
