/** The language of a file's actions, which must be known before they can be scanned. */

/** `c` is any file for the C skeletons, whatever compiles it. `go` is a file for goyacc. */
export type Language = 'c' | 'c++' | 'java' | 'd' | 'go';

const BY_NAME: ReadonlyMap<string, Language> = new Map([
  ['c', 'c'],
  ['c++', 'c++'],
  ['cc', 'c++'],
  ['java', 'java'],
  ['d', 'd'],
]);

export function languageOf(text: string): Language {
  const rulesStart = text.indexOf('\n%%');
  const declarations = rulesStart < 0 ? text : text.slice(0, rulesStart);
  const named = /^[ \t\ufeff]*%(?:language\s*"|skeleton\s*"[^"\n]*\.)([\w+]+)"/m.exec(declarations);
  if (named) return BY_NAME.get(named[1].toLowerCase()) ?? 'c';
  return /^\ufeff?(?:%\{)?[ \t]*package[ \t]+\w+[ \t]*(?:\/[/*].*|%\}[ \t]*)?$/m.test(declarations) ? 'go' : 'c';
}
