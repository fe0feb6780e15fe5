/** The tokens of a grammar with their aliases, and its precedence levels. All files share them. */
import { obtain } from '../../../grammar/collections';
import type { Associativity, Precedence } from '../../../grammar/grammar';
import type { Span } from '../../../grammar/reading';
import { insideOf, textOf, type Declaration, type Name, type Subject } from '../syntax/tree';
import { MAIN_FILE, spanIn, type Report, type Source } from './source';

export interface Terminal {
  readonly kind: 'terminal';
  readonly name: string;
  /** False for a name that only stands for a precedence level. */
  isToken: boolean;
  /** Where `%token` declares it. */
  declared?: Span;
  alias?: string;
  type?: string;
  level?: { readonly precedence: Precedence; readonly span: Span };
}

export function isLevel({ keyword }: Declaration): boolean {
  return ['%left', '%right', '%nonassoc'].includes(keyword.text);
}

export function typeIn({ tree }: Source, { type }: Declaration): string | undefined {
  return type && textOf(tree, insideOf(type)).trim();
}

export class Terminals {
  readonly byName = new Map<string, Terminal>();
  private readonly byAlias = new Map<string, Terminal>();

  constructor(
    sources: readonly Source[],
    private readonly ocamlyacc: boolean,
    private readonly report: Report,
  ) {
    this.named('error').isToken = true;
    for (const source of sources) {
      for (const declaration of source.tree.declarations.filter(({ keyword }) => keyword.text === '%token')) {
        for (const subject of declaration.subjects) this.declare(source, subject, typeIn(source, declaration));
      }
    }
    for (const source of sources)
      source.tree.declarations.filter(isLevel).forEach((declaration, i) => this.rank(source, declaration, i + 1));
  }

  /** By its name or its quoted alias. */
  find(spelling: string): Terminal | undefined {
    return this.byName.get(spelling) ?? this.byAlias.get(spelling);
  }

  named(name: string): Terminal {
    return obtain(this.byName, name, () => ({ kind: 'terminal', name, isToken: false }));
  }

  private declare(source: Source, { actual: { name }, alias }: Subject, type?: string): void {
    const span = spanIn(source, name);
    const terminal = this.named(name.text);
    if (!this.ocamlyacc) this.checkSpelling(terminal, span);
    terminal.isToken = true;
    terminal.declared ??= span;
    terminal.type ??= type;
    if (alias) this.addAlias(source, terminal, alias);
  }

  private checkSpelling({ name, declared }: Terminal, span: Span): void {
    if (declared) this.report.duplicate(span, declared, name, `The token ${name} is declared twice.`);
    else if (!/^[A-Z\xc0-\xde]/.test(name))
      this.report.error('syntax', span, `The name of a token begins with a capital letter, and ${name} does not.`);
    else if (name === 'Error')
      this.report.warning(
        'reserved-name',
        span,
        'A token named Error clashes with the exception of the generated parser.',
      );
  }

  private addAlias(source: Source, terminal: Terminal, alias: Name): void {
    const owner = obtain(this.byAlias, alias.text, () => terminal);
    if (owner === terminal) terminal.alias = alias.text;
    else this.report.error('duplicate', spanIn(source, alias), `${alias.text} is already the alias of ${owner.name}.`);
  }

  private rank(source: Source, declaration: Declaration, level: number): void {
    const { keyword, subjects } = declaration;
    const associativity = keyword.text.slice(1) as Associativity;
    const precedence =
      source.file === MAIN_FILE ? { level, associativity } : { level, associativity, scale: source.file };
    for (const {
      actual: { name },
    } of subjects) {
      const span = spanIn(source, name);
      if (name.text.startsWith('"') && !this.find(name.text)) {
        this.report.error('undefined-symbol', span, `No token has the alias ${name.text}.`, { subject: name.text });
        continue;
      }
      const terminal = this.find(name.text) ?? this.named(name.text);
      terminal.type ??= typeIn(source, declaration);
      const twice = `${terminal.name} already has a precedence level.`;
      if (terminal.level && this.ocamlyacc) this.report.warning('duplicate', span, twice);
      else if (terminal.level) this.report.duplicate(span, terminal.level.span, terminal.name, twice);
      terminal.level = { precedence, span };
    }
  }
}
