import assert from 'node:assert/strict';
import fc from 'fast-check';
import { trackOf } from '../../../server/src/service/views/tracks';
import { RAILROAD } from '../../../shared/railroad';
import { startEditor } from '../../support/editor';
import { grammarOf } from '../../support/grammars';

function show(track) {
  switch (track.kind) {
    case 'sequence':
      return track.parts.map(show).join(' ') || 'ε';
    case 'choice':
      return `(${track.parts.map(show).join(' | ')})`;
    case 'optional':
      return `[${show(track.part)}]`;
    case 'loop':
      return `{${show(track.part)}${track.separator ? ` / ${show(track.separator)}` : ''}}`;
    default:
      return track.name;
  }
}

const BISON = '%token A B\n%%\n';
const MENHIR = '%token A B COMMA\n%left A\n%start <unit> main\n%%\n';

/** The file, with `‸` at the cursor, and its diagrams. `{x / s}` is one or more x, separated by s. */
const CASES = [
  ['a.y', `${BISON}‸s: s ',' A | A ;`, ["s: {A / ','}"]],
  ['a.y', `${BISON}‸s: %empty | A B s ;`, ['s: [{A B}]']],
  ['a.y', `${BISON}‸s: s '+' t | s '-' t | t ;\nt: A ;`, ["s: {t / ('+' | '-')}"]],
  ['a.y', `${BISON}‸s: s '+' s | A ;`, ["s: (s '+' s | A)"]],
  ['a.y', `${BISON}s: t ;\nt: A { f(); } B | %empty ;\n\n‸`, ['t: [A B]']],
  ['a.y', `‸${BISON}s: A t ;\nt: B ;`, ['s: A t']],
  ['a.y', '‸', []],
  ['a.mly', `${MENHIR}‸main: A? separated_list(COMMA, B) {}`, ['main: [A] [{B / COMMA}]']],
  ['a.mly', `${MENHIR}main: two(A) two(B) {}\n‸two(x): x x {}`, ['two(A): A A', 'two(B): B B']],
  ['a.mly', `${MENHIR}main: B op {}\n%inline o‸p: A B {} | COMMA %prec A {}`, ['op: (A B | COMMA)']],
];

describe('railroad diagrams', () => {
  let editor;
  before(async () => (editor = await startEditor()));
  after(() => editor.stop());

  async function diagramsOf(name, marked) {
    return (await editor.open(name, marked.replace('‸', ''))).ask(RAILROAD.method, marked);
  }

  for (const [name, marked, expected] of CASES) {
    it(`draws ${expected.join(' and ') || 'nothing for an empty file'}`, async () => {
      assert.deepEqual(
        (await diagramsOf(name, marked)).map((diagram) => `${diagram.name}: ${show(diagram.track)}`),
        expected,
      );
    });
  }

  it('links to the rules that it names, and to those that use it', async () => {
    const [{ track, usedBy }] = await diagramsOf('a.y', `${BISON}s: t A t ;\n‸t: u ;\nu: B ;`);
    assert.deepEqual(
      [track, ...usedBy].map(({ name, definition }) => [name, definition.range.start.line]),
      [
        ['u', 4],
        ['s', 2],
      ],
    );
  });
});

describe('a track', () => {
  const LONGEST = 6;

  function concatenate(lefts, rights) {
    return new Set(
      [...lefts].flatMap((left) => [...rights].map((right) => left + right)).filter(({ length }) => length <= LONGEST),
    );
  }

  function fixedPoint(grow) {
    let [before, after] = [undefined, new Set()];
    while (before?.size !== after.size) [before, after] = [after, grow(after)];
    return after;
  }

  /** The short sentences of a track, given those of the nonterminal on it. */
  function sentences(track, own) {
    const of = (part) => sentences(part, own);
    switch (track.kind) {
      case 'token':
        return [track.name];
      case 'nonterminal':
        return own;
      case 'sequence':
        return track.parts.map(of).reduce(concatenate, new Set(['']));
      case 'choice':
        return new Set(track.parts.flatMap((part) => [...of(part)]));
      case 'optional':
        return new Set(['', ...of(track.part)]);
      case 'loop':
        return fixedPoint(
          (so) =>
            new Set([
              ...of(track.part),
              ...concatenate(concatenate(so, track.separator ? of(track.separator) : ['']), of(track.part)),
            ]),
        );
    }
  }

  it('has the sentences of its rule', () => {
    const body = fc.array(fc.constantFrom('a', 'b', 's'), { maxLength: 3 });
    let loops = 0;
    fc.assert(
      fc.property(fc.array(body, { minLength: 1, maxLength: 3 }), (bodies) => {
        const grammar = grammarOf(`s: ${bodies.map((symbols) => symbols.join(' ')).join(' | ')}`);
        const track = trackOf(grammar, grammar.starts[0], (symbol) => ({
          kind: grammar.isToken(symbol) ? 'token' : 'nonterminal',
          name: grammar.name(symbol),
        }));
        const derive = (own) =>
          new Set(
            bodies.flatMap((symbols) => [
              ...symbols.map((name) => (name === 's' ? own : [name])).reduce(concatenate, ['']),
            ]),
          );
        assert.deepEqual(
          fixedPoint((own) => new Set(sentences(track, own))),
          fixedPoint(derive),
        );
        if (show(track).includes('{')) loops++;
      }),
      { seed: 1, numRuns: 1000 },
    );
    assert.ok(loops > 50, `only ${loops} tracks had a loop`);
  });
});
