import type { Settings } from '../../../shared/settings';
import type { Construction, GeneratorName } from '../grammar/generators';
import type { Reading } from '../grammar/reading';
import type { TextFile } from './text';

/** `NAME.examples` and `NAME.restrict`, which lie beside a grammar. */
export const SIDECARS = ['examples', 'restrict'] as const;
export type Sidecar = (typeof SIDECARS)[number];
export type DocumentKind = 'grammar' | Sidecar;

/** A grammar with all that bears on it. It is plain data, so that it can be sent to a worker. */
export interface Project {
  readonly main: TextFile;
  /** Set where a sidecar has no grammar beside it. `main` is then an empty file that does not exist. */
  readonly lacksGrammar?: boolean;
  readonly format: Reading['format'];
  readonly companions: readonly TextFile[];
  readonly construction?: Construction;
  /** Where the user or a build file names it. */
  readonly generator?: GeneratorName;
  /** The name of Menhir's file of syntax error messages, if one lies beside the grammar. */
  readonly messages?: string;
  readonly examples?: TextFile;
  readonly restrict?: TextFile;
  readonly settings: Settings;
}

export function filesOf({ main, companions, examples, restrict }: Project): TextFile[] {
  return [main, ...companions, examples, restrict].filter((file) => file !== undefined);
}

export function kindOf(uriOrPath: string): DocumentKind {
  return SIDECARS.find((sidecar) => uriOrPath.endsWith(`.${sidecar}`)) ?? 'grammar';
}

function sameFiles(a: readonly TextFile[], b: readonly TextFile[]): boolean {
  return a.length === b.length && a.every((file, i) => file.uri === b[i].uri && file.text === b[i].text);
}

/** Whether the two are read in the same way, whatever the text of their main file. */
export function sameBuild(a: Project, b: Project): boolean {
  const sameOptions = a.format === b.format && a.construction === b.construction && a.generator === b.generator;
  return sameOptions && a.main.uri === b.main.uri && sameFiles(a.companions, b.companions);
}

export function sameProject(a: Project, b: Project): boolean {
  const details = (project: Project): string =>
    JSON.stringify([
      project.settings,
      project.lacksGrammar,
      project.messages,
      filesOf(project).map(({ version }) => version),
    ]);
  return sameBuild(a, b) && sameFiles(filesOf(a), filesOf(b)) && details(a) === details(b);
}
