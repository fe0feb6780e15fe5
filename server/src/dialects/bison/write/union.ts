/** The members of the `%union`: their types, and adding one. */
import { insertion } from '../../text/edits';
import { indentationAt, lineStart, startsLine } from '../../text/lines';
import { declarationsOf, type Lexeme } from '../syntax';
import type { Editor } from './editor';

const COMMENT_OR_DIRECTIVE = /\/\*[^]*?\*\/|\/\/.*|^[ \t]*#.*/gm;
/** A type, then names with their stars. Arrays and pointers to functions do not match. */
const C_MEMBER = /^(\s*)([^()[\]]*?[\w>}])((?:[\s*]+|(?<=[>}]))\w+(?:\s*,[\s*]*\w+)*)\s*$/;
const GO_MEMBER = /^\s*(\w+(?:\s*,\s*\w+)*)\s+(.*\S)/;

/** The code with blanks for its comments and for what inner braces hold, so that offsets stay. */
function topLevel(code: string): string {
  let depth = 0;
  return code
    .replace(COMMENT_OR_DIRECTIVE, (comment) => comment.replace(/./g, ' '))
    .replace(/[^]/g, (character) => {
      if (character === '}') depth--;
      const isVisible = depth === 1;
      if (character === '{') depth++;
      return isVisible ? character : ' ';
    });
}

export class Union {
  private readonly blocks: readonly Lexeme[];
  private readonly isGo: boolean;
  /** The names given to anonymous structs, by their offset. */
  private readonly named = new Map<number, string>();

  constructor(private readonly editor: Editor) {
    this.blocks = declarationsOf(editor.model.syntax, '%union').map(({ operands }) => operands.at(-1)!);
    this.isGo = editor.model.settings.language === 'go';
  }

  /** Declares `name` with the type that `member` has, if that can be told. */
  declarationLike(member: string, name: string): string | undefined {
    return this.blocks
      .map((block) => (this.isGo ? goDeclaration(block, member, name) : this.cDeclaration(block, member, name)))
      .find(Boolean);
  }

  addStruct(name: string, fields: string): void {
    const { text } = this.editor.model.syntax;
    const member = this.isGo ? `${name} struct ${fields}` : `struct ${fields} ${name};`;
    const closer = this.blocks.at(-1)!.end - 1;
    const start = lineStart(text, closer);
    if (startsLine(text, closer))
      this.editor.edit(insertion(start, `${indentationAt(text, text.slice(0, start).trimEnd().length)}${member}\n`));
    else this.editor.edit(insertion(closer, `${this.isGo ? '; ' : ''}${member} `));
  }

  private cDeclaration(block: Lexeme, member: string, name: string): string | undefined {
    for (const { 0: declaration, index } of topLevel(block.text).matchAll(/[^;]+/g)) {
      const [, margin, type, declarators] = C_MEMBER.exec(declaration) ?? [];
      const declarator = declarators?.split(',').find((candidate) => candidate.replace(/[\s*]/g, '') === member);
      if (declarator)
        return `${this.nameOf(type, block.start + index + margin.length, member)} ${declarator.replace(/[^*]/g, '')}${name}`;
    }
    return undefined;
  }

  /** A type as it can be written a second time. An anonymous struct gets a name for that. */
  private nameOf(type: string, offset: number, member: string): string {
    const written = type.replace(/\s*\{[^]*/, '').replace(/\s+/g, ' ');
    if (!/^(?:struct|union|enum)$/.test(written)) return written;
    if (!this.named.has(offset)) {
      this.named.set(offset, `${member}_value`);
      this.editor.edit(insertion(offset + written.length, ` ${member}_value`));
    }
    return `${written} ${this.named.get(offset)}`;
  }
}

function goDeclaration(block: Lexeme, member: string, name: string): string | undefined {
  const members = block.text
    .slice(1, -1)
    .replace(COMMENT_OR_DIRECTIVE, '')
    .split(/[\n;]/)
    .map((line) => GO_MEMBER.exec(line));
  const type = members.find((parts) => parts?.[1].split(/\s*,\s*/).includes(member))?.[2];
  return type && !type.endsWith('{') ? `${name} ${type}` : undefined;
}
