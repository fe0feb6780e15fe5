/** Translates a flex pattern. */
import { BadPattern, unescape } from '../patterns';
import { either, exactly, quoteCharacter, repeated, sequence, type Expression } from './rule';

const ESCAPE = String.raw`\\(?:x[0-9a-fA-F]{1,2}|[0-7]{1,3}|.)`;
const PIECE = new RegExp(
  String.raw`"(?:[^"\\]|\\.)*"|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\{[\w,-]+\}|\(\?[a-z-]*:|${ESCAPE}|\S`,
  'uy',
);
const CLASS_MEMBER = new RegExp(String.raw`\[:\w+:\]|${ESCAPE}|.`, 'gu');
const DEEPEST = 50;

/** The pieces of the pattern that begins the line. It ends at the first space outside quotes and brackets. */
export function patternPieces(line: string): string[] {
  const pieces: string[] = [];
  PIECE.lastIndex = 0;
  for (let piece = PIECE.exec(line); piece; piece = PIECE.exec(line)) pieces.push(piece[0]);
  return pieces;
}

function characterClass(piece: string): Expression {
  const negation = piece[1] === '^' ? '^' : '';
  const members = piece
    .slice(1 + negation.length, -1)
    .replace(CLASS_MEMBER, (member) =>
      member === '-' || member.startsWith('[:') ? member : quoteCharacter(unescape(member)),
    );
  return { regex: `[${negation}${members}]` };
}

class Translation {
  private at = 0;

  constructor(
    private readonly pieces: readonly string[],
    private readonly definitions: ReadonlyMap<string, string>,
    private readonly defined: Map<string, Expression>,
  ) {}

  alternatives(depth: number): Expression {
    if (depth > DEEPEST) throw new BadPattern('it is nested too deeply');
    let result = exactly('');
    while (this.at < this.pieces.length) {
      const piece = this.pieces[this.at++];
      if (piece === ')') break;
      if (piece === '|') return either(result, this.alternatives(depth));
      let factor = this.atom(piece, depth);
      while (/^(?:[*+?]|\{\d[\d,]*\})$/.test(this.pieces[this.at] ?? ''))
        factor = repeated(factor, this.pieces[this.at++]);
      result = sequence(result, factor);
    }
    return result;
  }

  private atom(piece: string, depth: number): Expression {
    if (piece === '/' || (piece === '^' && this.at === 1)) throw new BadPattern('it depends on the text around it');
    if (piece === '$' && this.at === this.pieces.length) return { regex: '(?m:$)' };
    if (piece === '.') return { regex: '.' };
    if (piece === '(') return this.alternatives(depth + 1);
    if (piece.startsWith('(?')) return { regex: `${piece}${this.alternatives(depth + 1).regex})` };
    if (piece.length === 1) return exactly(piece);
    if (piece[0] === '[') return characterClass(piece);
    if (piece[0] === '{') return this.named(piece.slice(1, -1), depth);
    return exactly(unescape(piece[0] === '"' ? piece.slice(1, -1) : piece));
  }

  private named(name: string, depth: number): Expression {
    const definition = this.definitions.get(name);
    if (definition === undefined) throw new BadPattern(`${name} is not defined`);
    const expression =
      this.defined.get(name) ??
      new Translation(patternPieces(definition), this.definitions, this.defined).alternatives(depth + 1);
    this.defined.set(name, expression);
    return expression;
  }
}

export function flexExpression(pieces: readonly string[], definitions: ReadonlyMap<string, string>): Expression {
  return new Translation(pieces, definitions, new Map()).alternatives(0);
}
