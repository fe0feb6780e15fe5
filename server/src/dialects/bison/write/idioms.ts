/** The few statements that a composed action needs, in each language. */
import { Refusal } from '../../text/edits';
import type { Settings } from '../settings';

/** Where a value is while an action runs. `type` is the tag that holds there without being written. */
export type Place =
  | { readonly kind: 'stack'; readonly target: 'result' | number; readonly type?: string }
  /** One part of a fused rule's value, which has the tag `record`. */
  | {
      readonly kind: 'field';
      readonly target: 'result' | number;
      readonly type?: string;
      readonly record: string;
      readonly field: string;
    }
  | { readonly kind: 'variable'; readonly name: string; readonly type?: string };

/** Whether a variable holds a whole value, of which a tag selects a member. */
function holdsMembers({ tags, language }: Settings): boolean {
  return tags === 'members' && language !== 'go';
}

export function statement({ language }: Settings, code: string): string {
  return language === 'go' ? code : `${code};`;
}

export function declareVariable(settings: Settings, name: string, type: string | undefined): string {
  const { language, tags } = settings;
  if (language === 'java') return `${type ? 'Object' : 'var'} ${name} = ${type ? 'null' : 'yyval'};`;
  if (language === 'go') return `${name} := $<${type}>$; _ = ${name}`;
  if (type && !holdsMembers(settings)) return tags === 'variant' ? `${type} ${name}{};` : `${type} ${name};`;
  if (language === 'c' || settings.generator.generalised) return `YYSTYPE ${name};`;
  return `${language === 'd' ? 'YYSemanticType' : 'semantic_type'} ${name};`;
}

function requireType(place: Place, tag: string | undefined): void {
  if (tag !== undefined && tag !== place.type)
    throw new Refusal(
      `A value is set as <${place.type ?? ''}> but used as <${tag}>, which only works on the parser's own stack.`,
    );
}

export function spellVariable(
  settings: Settings,
  place: Place & { kind: 'variable' },
  tag: string | undefined,
  isRead: boolean,
): string {
  if (holdsMembers(settings)) return tag ? `${place.name}.${tag}` : place.name;
  if (settings.language === 'java') return tag && isRead ? `((${tag}) ${place.name})` : place.name;
  requireType(place, tag);
  return settings.movesValues && isRead ? `std::move(${place.name})` : place.name;
}

/** In Java a record is an array, and its fields are indices. */
export function spellField(
  { language }: Settings,
  place: Place & { kind: 'field' },
  record: string,
  tag: string | undefined,
  isRead: boolean,
): string {
  if (language === 'java')
    return isRead ? `((${tag ?? 'Object'}) ${record}[${place.field}])` : `((Object[]) ${record})[${place.field}]`;
  requireType(place, tag);
  return `${record}.${place.field}`;
}

/** Declares a variable with the location of `count` symbols from the `first`, as the parser would compute it. */
export function declareLocation(
  { language, generator }: Settings,
  name: string,
  first: number,
  count: number,
): { declaration: string; setUp: string } {
  const [from, to] = [`@${first}`, `@${first + count - 1}`];
  if (language === 'java' || language === 'd') {
    return {
      declaration: `${language === 'java' ? `Location ${name} = new` : `auto ${name} =`} Location(${count > 0 ? `${from}.begin` : `${to}.end`}, ${to}.end);`,
      setUp: '',
    };
  }
  if (language === 'c' && !generator.generalised) {
    return { declaration: `YYLTYPE ${name};`, setUp: `YYLLOC_DEFAULT(${name}, (&@${first - 1}), ${count});` };
  }
  const bounds =
    language === 'c'
      ? [
          ['first_line', 'last_line'],
          ['first_column', 'last_column'],
        ]
      : [['begin', 'end']];
  return {
    declaration: `${language === 'c' || generator.generalised ? 'YYLTYPE' : 'location_type'} ${name} = ${to};`,
    setUp: bounds
      .map(([start, end]) => `${name}.${start} = ${count > 0 ? `${from}.${start}` : `${name}.${end}`};`)
      .join(' '),
  };
}

/** A block in which `break` leaves only that block, as it left only its own action. */
export function breakable({ language }: Settings, block: string): string {
  if (language === 'go') return `switch { default: ${block} }`;
  return `do ${block} while (${language === 'c' ? '0' : 'false'});`;
}
