import type { Construction } from '../grammar/grammar';
import type { Reading, SourceFile } from '../grammar/reading';

/** What the build, rather than the file, says about a grammar. */
export interface ReadOptions {
  /** The other files of a multi-file grammar. */
  readonly companions?: readonly SourceFile[];
  readonly construction?: Construction;
  /** Whether ocamlyacc, not Menhir, builds a `.mly` file. */
  readonly ocamlyacc?: boolean;
}

export interface Dialect {
  readonly format: Reading['format'];
  /** With the dot. */
  readonly extensions: readonly string[];
  readonly languageIds: readonly string[];
  /** Never throws: what is wrong with the text is among the findings. Empty text can be amended into a grammar. */
  read(file: SourceFile, options?: ReadOptions): Reading;
}
