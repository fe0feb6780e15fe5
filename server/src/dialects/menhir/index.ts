import type { Dialect } from '../dialect';
import { MenhirReading } from './reading';

/** Menhir's grammars, and ocamlyacc's where the options say so. */
export const menhir: Dialect = {
  format: 'menhir',
  extensions: ['.mly'],
  languageIds: ['menhir', 'ocaml.menhir', 'ocamlyacc'],
  read: (file, options) => new MenhirReading(file, options),
};
