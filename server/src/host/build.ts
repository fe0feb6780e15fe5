/** Which generator builds a grammar, going by the build files beside it and in the folder above. */
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { GENERATORS, type GeneratorName } from '../grammar/generators';
import type { Project } from '../service/project';
import type { TextFile } from '../service/text';
import { isFile, type FileFinder } from './files';

const BUILD_FILES = ['GNUmakefile', 'Makefile', 'makefile', 'Makefile.am', 'CMakeLists.txt'];
/** A command, perhaps with its folder; or CMake's macro; or `go tool yacc`, as goyacc used to be called. */
const COMMAND =
  /\bgo\s+tool\s+yacc\b|\b(?:BISON_TARGET|bison_target)\b|(?<![\w.$({-])(?:win_)?(?:bison|byacc|goyacc|yacc|menhir|ocamlyacc)(?:\.exe)?(?![\w./)}-])/g;

function generatorsIn(line: string): GeneratorName[] {
  return [...line.matchAll(COMMAND)].map(([command]) => {
    const name = /^go\s/.test(command) ? 'goyacc' : command.toLowerCase().replace(/^win_|_target$|\.exe$/g, '');
    return name as GeneratorName;
  });
}

/** The lines that name the grammar decide. Failing those, the file must name only one generator of the grammar's format. */
function generatorInBuild(
  lines: readonly string[],
  grammar: string,
  format: Project['format'],
): GeneratorName | undefined {
  const named = (within: readonly string[]): GeneratorName[] => [
    ...new Set(within.flatMap(generatorsIn).filter((name) => GENERATORS[name].format === format)),
  ];
  const own = named(lines.filter((line) => line.includes(grammar)));
  const found = own.length > 0 ? own : named(lines);
  return found.length === 1 ? found[0] : undefined;
}

/** Without comments, and with continued lines joined. */
function linesOf({ text }: TextFile): string[] {
  return text
    .replace(/\\\r?\n/g, ' ')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/#.*/, ''));
}

function filesBeside(path: string, extension: string): string[] {
  return isFile(path)
    ? readdirSync(dirname(path))
        .filter((name) => extname(name) === extension)
        .sort()
    : [];
}

function goDirectives(main: TextFile, find: FileFinder): string[] {
  if (!/^(?:%\{)?[ \t]*package[ \t]+\w+[ \t\r]*$/m.test(main.text)) return [];
  const files = [main, ...filesBeside(main.path, '.go').flatMap((name) => find(join(dirname(main.path), name)) ?? [])];
  return files.flatMap(({ text }) => text.match(/^\/\/go:generate .*/gm) ?? []);
}

export function inferredGenerator(
  main: TextFile,
  format: Project['format'],
  find: FileFinder,
): GeneratorName | undefined {
  const [folder, name] = [dirname(main.path), basename(main.path)];
  const own = BUILD_FILES.flatMap((file) => find(join(folder, file)) ?? []);
  const above = BUILD_FILES.flatMap((file) => find(join(folder, '..', file)) ?? []).filter(({ text }) =>
    text.includes(name),
  );
  return [goDirectives(main, find), ...[...own, ...above].map(linesOf)]
    .map((lines) => generatorInBuild(lines, name, format))
    .find(Boolean);
}

/** Menhir's file of syntax error messages for a grammar: the one that is named after it, or else the folder's only one. */
export function messagesBeside({ path }: TextFile): string | undefined {
  const names = filesBeside(path, '.messages');
  const stem = basename(path, extname(path)).toLowerCase();
  return names.find((name) => name.toLowerCase().startsWith(stem)) ?? (names.length === 1 ? names[0] : undefined);
}
