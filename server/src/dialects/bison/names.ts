/** Which names a new symbol may have. */
import type { Model } from './model';

/** With `api.value.type union`, a symbol's name becomes a member of a C union. */
const C_KEYWORDS = new Set(
  `auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while`.split(/\s+/),
);

export function isKeyword(name: string): boolean {
  return C_KEYWORDS.has(name);
}

export function isIdentifier({ settings }: Model, name: string): boolean {
  return (settings.language === 'go' ? /^[\p{L}_.][\p{L}\d_.]*$/u : /^[A-Za-z_.][\w.-]*$/).test(name);
}

export function isFreeName(model: Model, name: string): boolean {
  const isReserved = name === 'YYUNDEF' || name === 'YYEMPTY' || (model.settings.tags === 'union' && isKeyword(name));
  return isIdentifier(model, name) && !isReserved && !model.table.named(name);
}

/** `wanted`, or else `wanted2`, `wanted3`, and so on. */
export function numberedName(wanted: string, isFree: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; !isFree(name); count++) name = `${wanted}${count}`;
  return name;
}

/** A symbol's name as an identifier of the actions' language, or `fallback` for a literal. */
export function asVariable(name: string, fallback: string): string {
  return /^[A-Za-z_]/.test(name) ? name.replace(/\W/g, '_') : fallback;
}
