/** Groups lexemes into declarations and rules. After an error it resumes at the next directive, alternative or rule. */
import type { Range } from '../text/edits';
import { startsLine } from '../text/lines';
import { canonicalDirective, countOperands, DIRECTIVES } from './directives';
import type { Language } from './language';
import type { Report } from './report';
import { scan } from './scanner';
import {
  isCode,
  isSymbol,
  trimmed,
  type Alternative,
  type Declaration,
  type Item,
  type Lexeme,
  type LexemeKind,
  type Modifier,
  type Rule,
  type Syntax,
} from './syntax';

const ENDS_OPERANDS: ReadonlySet<LexemeKind> = new Set(['directive', 'prologue', '%%', ';', 'epilogue']);

class Parser {
  readonly declarations: Declaration[] = [];
  readonly rules: Rule[] = [];
  readonly separators: Lexeme[] = [];
  private at = 0;
  /** The index after the last lexeme that was complained of: a run of bad lexemes is one error. */
  private quietAt = -1;

  constructor(
    private readonly text: string,
    private readonly lexemes: readonly Lexeme[],
    private readonly report: Report,
  ) {}

  run(): void {
    while (this.kind() && this.kind() !== '%%' && !this.atMisplacedRules()) this.prologueEntry();
    if (this.kind() === '%%') this.separators.push(this.next());
    else this.reportMissingSeparator();
    while (this.kind() && this.kind() !== '%%') this.rulesEntry();
    if (this.kind() === '%%') this.separators.push(this.next());
    if (this.rules.length === 0 && !this.report.hasErrors)
      this.report.error('syntax', this.separators[0], 'The grammar has no rules. They go after this %%.');
  }

  private kind(ahead = 0): LexemeKind | undefined {
    return this.lexemes[this.at + ahead]?.kind;
  }

  private next(): Lexeme {
    return this.lexemes[this.at++];
  }

  private optional(kind: LexemeKind): Lexeme | undefined {
    return this.kind() === kind ? this.next() : undefined;
  }

  private get lastEnd(): number {
    return this.lexemes[this.at - 1].end;
  }

  private atHead(): boolean {
    return this.kind() === 'name' && this.kind(this.kind(1) === 'label' ? 2 : 1) === ':';
  }

  /** Whether the rules begin here although no `%%` came. */
  private atMisplacedRules(): boolean {
    return this.atHead() && startsLine(this.text, this.lexemes[this.at].start);
  }

  private reportMissingSeparator(): void {
    const rule = this.lexemes[this.at];
    if (rule)
      this.report.error('syntax', rule, 'A line with %% must stand between the declarations and the first rule.');
    else if (!this.report.hasErrors)
      this.report.error(
        'syntax',
        this.lexemes.at(-1) ?? { start: 0, end: 0 },
        'The grammar has no rules. They go after a line with %%.',
      );
  }

  /** Passes over a lexeme that does not belong here. The scanner has already reported an invalid one. */
  private skip(problem: string): void {
    const isQuiet = this.at === this.quietAt;
    const lexeme = this.next();
    this.quietAt = this.at;
    if (!isQuiet && lexeme.kind !== 'invalid')
      this.report.error('syntax', openingOf(lexeme), `Unexpected ${describe(lexeme)}: ${problem}.`);
  }

  private prologueEntry(): void {
    if (this.kind() === 'directive' || this.kind() === 'prologue') this.declaration();
    else if (!this.optional(';')) this.skip('a declaration begins with %, and rules come after %%');
  }

  private rulesEntry(): void {
    if (this.atHead()) this.rule();
    else if (this.kind() === 'directive' || this.kind() === 'prologue') this.declarationAmongRules();
    else if (this.kind() === 'name' && this.at !== this.quietAt) this.rule();
    else if (!this.optional(';')) this.skip('a rule begins with a name and a colon');
  }

  private declarationAmongRules(): void {
    const { keyword, directive } = this.declaration();
    const known = DIRECTIVES.get(directive);
    if (keyword.kind === 'prologue')
      this.report.warn(
        'portability',
        openingOf(keyword),
        'Bison rejects %{ after the first %%. Only yacc and byacc allow it.',
      );
    else if (known?.operands && !known.amongRules)
      this.report.error('syntax', keyword, `${keyword.text} must stand before the first %%.`);
    else if (known?.amongRules && this.lexemes[this.at - 1].kind !== ';')
      this.report.error('syntax', keyword, `Among the rules, ${keyword.text} must end with a semicolon.`);
  }

  private declaration(): Declaration {
    const keyword = this.next();
    const directive = keyword.kind === 'prologue' ? '%{' : canonicalDirective(keyword.text);
    const operands = keyword.kind === 'prologue' ? [] : this.operands(keyword, directive);
    this.optional(';');
    const declaration = { directive, keyword, operands, start: keyword.start, end: this.lastEnd };
    this.declarations.push(declaration);
    return declaration;
  }

  private operands(keyword: Lexeme, directive: string): Lexeme[] {
    const first = this.at;
    while (this.kind() && !ENDS_OPERANDS.has(this.kind()!) && !this.atMisplacedRules()) this.at++;
    const written = this.lexemes.slice(first, this.at).filter(({ kind }) => kind !== 'invalid');
    const isIntact = written.length === this.at - first;
    const shape = DIRECTIVES.get(directive)?.operands;
    const count = shape && countOperands(shape, written);
    if (!shape) {
      this.reportMisplaced(keyword, directive);
    } else if (isIntact && count === undefined) {
      this.report.error('syntax', keyword, `${keyword.text} needs ${shape.wanted}.`);
    } else if (isIntact && directive === '%nterm' && written[count!]?.kind === 'string') {
      const { text: subject } = written[count! - 1];
      this.report.error('syntax', written[count!], `Only a token can have an alias, and ${subject} is a nonterminal.`, {
        subject,
      });
    } else if (isIntact && count! < written.length) {
      this.report.error(
        'syntax',
        openingOf(written[count!]),
        `Unexpected ${describe(written[count!])} after ${keyword.text}.`,
      );
    }
    return written.slice(0, count ?? 0);
  }

  private reportMisplaced(keyword: Lexeme, directive: string): void {
    const problem = DIRECTIVES.has(directive)
      ? 'belongs in an alternative of a rule'
      : 'is not a directive of Bison or yacc';
    this.report.error('syntax', keyword, `${keyword.text} ${problem}.`, { subject: keyword.text });
  }

  private rule(): void {
    const head = this.item();
    const colon = this.optional(':');
    if (!colon) {
      this.report.error('syntax', head, `A colon must follow ${head.lexeme.text}, the name of the rule.`);
      this.quietAt = this.at;
    }
    const alternatives = [this.alternative(colon ?? head)];
    while (this.kind() === '|' || this.kind() === ';') {
      const lexeme = this.next();
      if (lexeme.kind === '|') alternatives.push(this.alternative(lexeme));
    }
    this.rules.push({ head, alternatives: trimmed(alternatives), start: head.start, end: this.lastEnd });
  }

  private alternative(opener: Range): Alternative {
    const first = this.at;
    const items: Item[] = [];
    const modifiers: Modifier[] = [];
    while (!this.atAlternativeEnd()) {
      const lexeme = this.lexemes[this.at];
      if (isSymbol(lexeme) || isCode(lexeme) || this.atActionPrefix()) items.push(this.item());
      else if (lexeme.kind === 'directive') this.modifier(modifiers);
      else this.skip('an alternative holds symbols and actions');
    }
    const action = items.length > 0 && isCode(items[items.length - 1].lexeme) ? items.pop() : undefined;
    const start = this.at > first ? this.lexemes[first].start : opener.end;
    return { opener, items: trimmed(items), action, modifiers: trimmed(modifiers), start, end: this.lastEnd };
  }

  private atAlternativeEnd(): boolean {
    switch (this.kind()) {
      case undefined:
      case '|':
      case ';':
      case '%%':
      case 'prologue':
      case 'epilogue':
        return true;
      case 'name':
        return this.atHead();
      case 'directive':
        return DIRECTIVES.get(canonicalDirective(this.lexemes[this.at].text))?.amongRules ?? false;
      default:
        return false;
    }
  }

  private atActionPrefix(): boolean {
    return (this.kind() === 'tag' || this.kind() === '=') && this.kind(1) === 'code';
  }

  private item(): Item {
    const { start } = this.lexemes[this.at];
    const equals = this.optional('=');
    if (equals)
      this.report.warn(
        'portability',
        equals,
        'Bison rejects = before an action. Only yacc, byacc and goyacc allow it.',
      );
    const tag = this.optional('tag');
    const lexeme = this.next();
    const label = this.optional('label');
    return { lexeme, tag, label, start, end: this.lastEnd };
  }

  private modifier(modifiers: Modifier[]): void {
    const keyword = this.next();
    const directive = canonicalDirective(keyword.text);
    const shape = DIRECTIVES.get(directive)?.inRule;
    const count = shape && countOperands(shape, this.atHead() ? [] : this.lexemes.slice(this.at, this.at + 1));
    if (count === undefined) {
      this.report.error(
        'syntax',
        keyword,
        shape ? `${keyword.text} needs ${shape.wanted}.` : `${keyword.text} cannot stand in an alternative.`,
      );
      this.quietAt = this.at;
      return;
    }
    const operand = count > 0 ? this.next() : undefined;
    modifiers.push({ directive, operand, start: keyword.start, end: this.lastEnd });
  }
}

function describe(lexeme: Lexeme): string {
  if (isCode(lexeme) || lexeme.kind === 'prologue') return 'code';
  if (lexeme.kind === 'tag') return `<${lexeme.text}>`;
  return lexeme.kind === 'label' ? `[${lexeme.text}]` : lexeme.text;
}

/** Code may be long, so a complaint about it marks only its start. */
function openingOf(lexeme: Lexeme): Range {
  return isCode(lexeme) || lexeme.kind === 'prologue'
    ? { start: lexeme.start, end: lexeme.start + lexeme.text.indexOf('{') + 1 }
    : lexeme;
}

export function parse(text: string, language: Language, report: Report): Syntax {
  const { lexemes, comments } = scan(text, language, report);
  const parser = new Parser(text, lexemes, report);
  parser.run();
  return {
    text,
    lexemes,
    comments,
    declarations: parser.declarations,
    rules: parser.rules,
    separators: parser.separators,
  };
}
