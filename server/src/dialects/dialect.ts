import type { Construction, GeneratorName } from '../grammar/generators';
import type { Reading, SourceFile } from '../grammar/reading';

/** What the build, rather than the file, says about a grammar. */
export interface ReadOptions {
  /** The other files of a multi-file grammar. */
  readonly companions?: readonly SourceFile[];
  readonly construction?: Construction;
  /** Without it, the file's own syntax tells what it can. */
  readonly generator?: GeneratorName;
}

export interface Dialect {
  readonly format: Reading['format'];
  /** With the dot. */
  readonly extensions: readonly string[];
  readonly languageIds: readonly string[];
  /** Never throws: what is wrong with the text is among the findings. Empty text can be amended into a grammar. */
  read(file: SourceFile, options?: ReadOptions): Reading;
}
