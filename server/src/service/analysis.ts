/** What is known of one version of a project. Each part is computed when first asked for. */
import { findCauses } from '../conflicts/causes';
import type { Cause } from '../conflicts/cause';
import { perAutomaton } from '../conflicts/items';
import { DIALECTS } from '../dialects';
import type { Surroundings } from '../examples/cases';
import type { ExamplesFile } from '../examples/file';
import type { Grammar } from '../grammar/grammar';
import type { Reading, Span } from '../grammar/reading';
import { LimitExceeded, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import { automatonOf } from '../lr/build';
import { effectiveReading } from '../restrict/effective';
import { generate, rulesFor, type Generation } from '../restrict/generate';
import { Refusal } from './problem';
import { sameBuild, type Project } from './project';
import { sameGrammar } from '../grammar/same-grammar';
import type { Place } from './text';

/** Two, so that a grammar outlives the keystrokes during which an action lacks its closing brace. */
const REMEMBERED_GRAMMARS = 2;

/** Reaching a limit takes long, so it is not done twice for one grammar. */
const excesses = new WeakMap<Grammar, LimitExceeded>();
const causesOf = perAutomaton(findCauses);

/** How a shell reads the lexer and the files that an examples file names. */
type SurroundingsReader = (project: Project, file: ExamplesFile) => Surroundings;

export class Analysis {
  private read?: Reading;
  /** Of an earlier version, until this one is read: a dialect may not need to read it all again. */
  private lastRead?: Reading;
  private restricted?: { readonly generation: Generation; readonly effective: Reading };
  /** The latest first. The engines cache by a grammar's identity, so an equal grammar is replaced by the one they know. */
  private readonly grammars: Record<'written' | 'generated', readonly Grammar[]>;

  /** Takes over from the analysis of an earlier version whatever still holds. */
  constructor(
    readonly project: Project,
    earlier?: Analysis,
    readonly readSurroundings: SurroundingsReader = () => ({}),
  ) {
    this.grammars = { written: [], generated: [], ...earlier?.grammars };
    if (!earlier || !sameBuild(earlier.project, project)) return;
    this.lastRead = earlier.read ?? earlier.lastRead;
    if (earlier.project.main.text === project.main.text) this.read = earlier.read;
  }

  /** The grammar as written. */
  get reading(): Reading {
    this.read ??= this.withKnownGrammar(
      this.lastRead?.reread(this.project.main.text) ?? readProject(this.project),
      'written',
    );
    this.lastRead = undefined;
    return this.read;
  }

  /** The grammar that tables, conflicts and examples are about. Its spans lie in the same files as those of `reading`. */
  effective(work: Work): Reading {
    work.checkpoint();
    this.generation(work);
    return this.restricted?.effective ?? this.reading;
  }

  /** What the `.restrict` file makes of the grammar. Nothing without one, or while the grammar has errors. */
  generation(work: Work): Generation | undefined {
    const { restrict } = this.project;
    if (restrict && !this.restricted && this.hasGrammar && !this.hasErrors) {
      const generation = generate(this.reading, rulesFor(this.reading.grammar, restrict.text), work);
      if (generation.generated !== this.reading) this.withKnownGrammar(generation.generated, 'generated');
      this.restricted = { generation, effective: effectiveReading(this.reading, generation) };
    }
    return this.restricted?.generation;
  }

  /** Whether enough could be read to build tables. */
  get hasGrammar(): boolean {
    return this.reading.grammar.starts.length > 0;
  }

  get hasErrors(): boolean {
    return this.reading.findings.some(({ severity }) => severity === 'error');
  }

  /** Of the effective grammar. Too slow for the server's main thread. */
  automaton(work: Work): Automaton {
    if (!this.hasGrammar) throw new Refusal(`${this.project.main.path} has no rule that could be read.`);
    const { grammar } = this.effective(work);
    if (excesses.has(grammar)) throw excesses.get(grammar);
    try {
      return automatonOf(grammar, work);
    } catch (error) {
      if (error instanceof LimitExceeded) excesses.set(grammar, error);
      throw error;
    }
  }

  /** The one whose repair removes most comes first. */
  causes(work: Work): readonly Cause[] {
    if (!this.hasGrammar) return [];
    return causesOf(this.automaton(work));
  }

  place({ file, start, end }: Span): Place {
    return { file: file === 0 ? this.project.main : this.project.companions[file - 1], start, end };
  }

  private withKnownGrammar(reading: Reading, kind: keyof typeof this.grammars): Reading {
    const grammar = this.grammars[kind].find((known) => sameGrammar(known, reading.grammar)) ?? reading.grammar;
    this.grammars[kind] = [grammar, ...this.grammars[kind].filter((known) => known !== grammar)].slice(
      0,
      REMEMBERED_GRAMMARS,
    );
    return Object.defineProperty(reading, 'grammar', { value: grammar, enumerable: true, configurable: true });
  }
}

function readProject({ main, format, companions, construction, generator }: Project): Reading {
  const [dialect] = DIALECTS.filter((candidate) => candidate.format === format);
  return dialect.read(main, { companions, construction, generator });
}
