/** Settings as editors send them: nested or dotted, partial, and not always right. */
import { DEFAULT_SETTINGS, GENERATOR_CHOICES, PREFERRED_FORMS, type Settings } from '../../../shared/settings';

function lookUp(section: unknown, name: string): unknown {
  if (typeof section !== 'object' || section === null) return undefined;
  const entries = section as Record<string, unknown>;
  const [head, ...rest] = name.split('.');
  return entries[name] ?? (rest.length > 0 ? lookUp(entries[head], rest.join('.')) : undefined);
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}

const CHOICES: Partial<Record<keyof Settings, readonly unknown[]>> = {
  'repair.form': PREFERRED_FORMS,
  generator: GENERATOR_CHOICES,
};

/** What the value should have been, if it is wrong. */
function expectation(name: keyof Settings, value: unknown): string | undefined {
  const choices = CHOICES[name];
  if (choices)
    return choices.includes(value) ? undefined : `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  if (name === 'menhir.grammars') {
    return isListOf(value, (files) => isListOf(files, (file) => typeof file === 'string'))
      ? undefined
      : 'a list of lists of paths';
  }
  const type = typeof DEFAULT_SETTINGS[name];
  return typeof value === type ? undefined : `a ${type}`;
}

/** A wrong value gives a complaint, and the default stands. */
export function readSettings(section: unknown): { settings: Settings; complaints: string[] } {
  const settings: Record<keyof Settings, unknown> = { ...DEFAULT_SETTINGS };
  const complaints: string[] = [];
  for (const name of Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[]) {
    const value = lookUp(section, name) ?? DEFAULT_SETTINGS[name];
    const expected = expectation(name, value);
    if (expected) complaints.push(`The setting espalier.${name} must be ${expected}, not ${JSON.stringify(value)}.`);
    else settings[name] = value;
  }
  return { settings: settings as Settings, complaints };
}
