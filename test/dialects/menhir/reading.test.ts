import assert from 'node:assert/strict';
import { GENERATORS } from '../../../server/src/grammar/generators';
import { readDune } from '../../../server/src/dialects/menhir/dune';
import { fixture, productionOf, productionsOf, read, textAt } from './support';

const HEAD = '%token A B C\n%start <unit> s\n%%\n';

const GRAMMARS = {
  'postfix operators': [
    's: A? B+ { () }',
    [
      's: option(A) nonempty_list(B)',
      'option(A): ε',
      'option(A): A',
      'nonempty_list(B): B',
      'nonempty_list(B): B nonempty_list(B)',
    ],
  ],
  'inline rules, the first varying slowest': [
    's: t t { () }\n%inline t: A { () } | { () }',
    ['s: A A', 's: A', 's: A', 's: ε'],
  ],
  'a rule as an argument': [
    's: twice(ioption, A) { () }\ntwice(F, X): F(X) X { () }',
    ['s: twice(ioption,A)', 'twice(ioption,A): A', 'twice(ioption,A): A A'],
  ],
  'anonymous rules, which take the parameters that they use': [
    's: f(A, B) { () }\nf(X, Y): midrule(Y C { () }) X { () }',
    ['s: f(A,B)', 'f(A,B): midrule(__anonymous_0(B)) A', 'midrule(__anonymous_0(B)): B C'],
  ],
  'an argument that is never expanded': [
    's: f(A) { () }\nf(X): drop(f(f(X))) { () }\n%inline drop(X): B { () }',
    ['s: f(A)', 'f(A): B'],
  ],
  'shared actions and a second bar': ['s: | | A; B; | C { () };;', ['s: ε', 's: A B', 's: C']],
  'let rules': [
    'let s := | (a, _) = t; ~ = u; <> | endrule(A | B; C)\nlet t == A; { 1, 2 }\nlet u := C',
    ['s: A u', 's: A', 's: B C', 'u: C'],
  ],
  attributes: ['s [@a [1]]: A [@b "]"] B { () }', ['s: A B']],
  "a private rule that hides the library's": [
    's: A? { () }\noption(X): X X { () }',
    ['s: parser_option(A)', 'parser_option(A): A A'],
  ],
  'the error token': ['s: error { () }', ['s: error']],
};

const TRICKY_ACTIONS = [
  "{ '\"' }",
  "{ '}' }",
  "{ '\\'', '{' }",
  "{ (x : 'a) }",
  '{ f x\' "}" }',
  '{ "\\"}" }',
  '{ (* } (* " *) " *) *) () }',
  "{ (* '\"' *) () }",
  '{ {| } " |} }',
  '{ {id| |} |id} }',
  '{ { r with a = { b = 1 } } }',
  '{ ( * ) }',
  '{ "$9" (* $9 *) }',
  '{ a // b /* c }',
];

describe('Menhir: reading', () => {
  for (const [title, [rules, expected]] of Object.entries(GRAMMARS)) {
    it(title, () => {
      const reading = read(HEAD + rules);
      assert.deepEqual(
        reading.findings.filter(({ code }) => code !== 'unused-token'),
        [],
      );
      assert.deepEqual(productionsOf(reading), expected);
    });
  }

  for (const action of TRICKY_ACTIONS) {
    it(`finds the end of ${action}`, () => {
      const reading = read(`%{ let _ = ${action.slice(1, -1)} %}\n${HEAD}s: A ${action} | B C { () }`);
      assert.deepEqual(reading.findings, []);
      assert.deepEqual(productionsOf(reading), ['s: A', 's: B C']);
    });
  }

  it('reads every declaration', () => {
    const reading = read(`%parameter <M : sig type t end>
      %[@grammar attribute]
      %token <int -> [> \`A ]> A "a\\"" [@x], B;
      %attribute s list(A) [@y]
      %start <unit> s t
      %type <int list> list(B)
      %on_error_reduce A* t // to the end of the line
      %%\f
      s: "a\\""* { () } t: B* { () }
      %% let unbalanced = '}' ) "`);
    const { grammar } = reading;
    assert.deepEqual(reading.findings, []);
    assert.deepEqual(
      grammar.starts.map((start) => grammar.name(start)),
      ['s', 't'],
    );
    assert.equal(grammar.symbols[grammar.find('A')].literal, 'a"');
    assert.deepEqual(
      ['A', 'error', 'list(A)', 'list(B)'].map((name) => reading.typeOf(grammar.find(name))),
      ['int -> [> `A ]', undefined, '(int -> [> `A ]) list', 'int list'],
    );
  });

  it('takes precedence from %prec, from an inlined %prec, or from the last token after inlining', () => {
    const reading = read(`%token A B C\n%left A\n%right B\n%nonassoc high\n%start <unit> s\n%%
      s: s op s { () } | C tail { () } | A C { () } | A A | B B { () } %prec high
      %inline op: A { () } | B { () }
      %inline tail: s %prec B { () }`);
    assert.deepEqual(
      reading.grammar.productions.map(({ precedence }) => precedence?.level),
      [1, 2, 2, undefined, 3, 3],
    );
    assert.deepEqual(
      reading.precedenceMentions().map(({ span, productions }) => [textAt(reading, span), productions]),
      [
        ['A', [0]],
        ['B', [1, 2]],
        ['high', [4, 5]],
        ['%prec high', [4, 5]],
        ['%prec B', [2]],
      ],
    );
  });

  it('joins files, and keeps their private rules and precedence levels apart', () => {
    const companions = [
      { path: 'dir/other.mly', text: '%token A B\n%left B\n%%\n%public e: t { () }\nt: B { () }\n%public u: A { () }' },
    ];
    const reading = read('%left A\n%start <unit> s\n%%\ns: e t u { () }\n%public e: A { () }\nt: A { () }', {
      companions,
      construction: 'canonical',
    });
    const { grammar } = reading;
    assert.deepEqual(reading.findings, []);
    assert.deepEqual(productionsOf(reading), [
      's: e parser_t u',
      'e: A',
      'parser_t: A',
      'e: other_t',
      'other_t: B',
      'u: A',
    ]);
    assert.deepEqual(
      ['s', 'e', 'parser_t', 'u'].map((name) => grammar.symbols[grammar.find(name)].role),
      ['rule', 'instance', 'rule', 'instance'],
    );
    assert.notEqual(
      grammar.symbols[grammar.find('A')].precedence.scale,
      grammar.symbols[grammar.find('B')].precedence.scale,
    );
    assert.equal(reading.origin(5).span.file, 1);
    assert.equal(grammar.generator.construction, 'canonical');
  });

  it('reads what only ocamlyacc takes', () => {
    const text =
      '%term lower 300 B\n%< C\n%start list\n%type <unit> list\n%%\nlist: lower = { () }; | type { () }\ntype: %prec B C { () }\nlist: B { () }';
    const reading = read(text, { generator: 'ocamlyacc' });
    assert.deepEqual(reading.findings, []);
    assert.deepEqual(productionsOf(reading), ['list: lower', 'list: type', 'type: C', 'list: B']);
    assert.equal(reading.grammar.generator, GENERATORS.ocamlyacc);
  });

  it('places a production where the user wrote it', () => {
    const reading = read(`${HEAD}s: x = A t separated_list(B, C) { () }\n | { () }\n%inline t: B C { () }`);
    const placesOf = (shown) => {
      const { span, symbols } = reading.origin(productionOf(reading, shown));
      return [span, ...symbols].map((each) => textAt(reading, each));
    };
    assert.deepEqual(placesOf('s: A B C loption(separated_nonempty_list(B,C))'), [
      'x = A t separated_list(B, C)',
      'A',
      't',
      't',
      'separated_list(B, C)',
    ]);
    assert.deepEqual(placesOf('s: ε'), ['|']);
    assert.deepEqual(placesOf('separated_nonempty_list(B,C): C'), ['separated_list(B, C)', 'separated_list(B, C)']);
  });

  it('tells what an action reads, and which actions do the same', () => {
    const reading = read(
      `${HEAD}s: x = A B { f  x } | B C { f $1 } | C y = preceded(A, B) { f y } | A A { $startpos($2) } | C { }`,
    );
    const [named, numbered, inlined, located, empty] = [0, 1, 2, 3, 4].map((production) => reading.action(production));
    assert.deepEqual(named, numbered);
    assert.deepEqual([named.reads, inlined.reads, located.reads], [[0], [2], [1]]);
    assert.notEqual(inlined.key, named.key);
    assert.deepEqual([empty.key, empty.reads, empty.hasEffects, named.hasEffects], ['', [], false, true]);
  });

  it('knows which names are free', () => {
    const reading = read(`${HEAD}s: f(A) { () }\nf(item): item { () }`);
    assert.deepEqual(
      ['t', 's', 'f', 'item', 'list', 'fun', 'error', 'T', 'a-b', '_1'].filter((name) => reading.isFreeName(name)),
      ['t'],
    );
  });
});

describe('Menhir: outline', () => {
  const reading = read(fixture('values', 'classic.mly'));
  const { rules, occurrences, values, regions, vocabulary } = reading.outline();
  const usesOf = (from, key) =>
    from
      .outline()
      .occurrences.filter((each) => each.key === key)
      .map(({ use, span }) => `${use} ${textAt(from, span)}`);

  it('lists the rules as written', () => {
    assert.deepEqual(
      rules.map(({ name, parameters, alternatives }) => `${name}(${parameters}) ${alternatives.length}`),
      ['main() 1', 'item() 4', 'annotation() 2', 'flags() 1', 'sum() 2', 'operator() 3', 'atom() 3', 'located(X) 1'],
    );
  });

  it('links a token with its alias, and a parameter with its uses', () => {
    assert.deepEqual(usesOf(reading, 'PLUS'), ['definition PLUS', 'alias "+"', 'alias "+"']);
    const parameters = occurrences.filter(({ kind }) => kind === 'parameter');
    assert.deepEqual(
      parameters.map(({ key, symbols }) => [key, symbols]),
      [
        [parameters[0].key, []],
        [parameters[0].key, [reading.grammar.find('sum')]],
      ],
    );
  });

  it('finds the names in anonymous rules and declarations', () => {
    assert.equal(usesOf(reading, 'EQ').length, 3);
    assert.deepEqual(usesOf(reading, 'sum').slice(0, 2), ['declaration sum', 'declaration sum']);
  });

  it('counts the variable of a pun as a use of the rule', () => {
    assert.deepEqual(usesOf(read(`${HEAD}let s := ~ = t; { f t $loc(t) r.t }\nlet t := A`), 't'), [
      'reference t',
      'value t',
      'value t',
      'definition t',
    ]);
  });

  it('leads from a value to its symbol', () => {
    const links = values.map(({ span, target }) => `${textAt(reading, span)} ${textAt(reading, target)}`);
    for (const link of [
      'items item*',
      '$loc(m) boption(MUT)',
      '$1 flags',
      '$loc($3) separated_list(COMMA, located(sum))',
    ])
      assert.ok(links.includes(link), link);
  });

  it('has regions and a vocabulary', () => {
    assert.deepEqual(
      regions.slice(0, 4).map(({ kind }) => kind),
      ['declarations', 'comment', 'code', 'rules'],
    );
    assert.ok(['%inline', 'separated_list'].every((word) => vocabulary.some((entry) => entry.word === word)));
    assert.ok(
      !read('', { generator: 'ocamlyacc' })
        .outline()
        .vocabulary.some(({ word }) => word === '%inline'),
    );
  });
});

describe('Menhir: dune files', () => {
  const menhir = (companions, construction) => ({ companions, construction, generator: 'menhir' });
  const DUNE = [
    ['(menhir (modules parser))', menhir([])],
    ['(menhir (modules other parser) (flags --table --lalr))', menhir([], 'lalr')],
    [
      '(menhir (modules tokens "Parser") (merge_into parser) (flags (:standard --canonical)))',
      menhir(['tokens.mly'], 'canonical'),
    ],
    [
      '(menhir (modules parser) (flags --only-tokens))\n(menhir (modules parser main) (merge_into main))',
      menhir(['main.mly']),
    ],
    ['(env (_ (menhir (flags --lalr))))\n(menhir (modules parser))', menhir([], 'lalr')],
    ['(ocamllex lexer) (ocamlyacc parser)', { companions: [], generator: 'ocamlyacc' }],
    ['(ocamlyacc (modules parser))', { companions: [], generator: 'ocamlyacc' }],
    ['; (ocamlyacc parser)\n#| (ocamlyacc parser) |#\n#;(ocamlyacc parser)\n(menhir (modules other))', undefined],
    ['))(menhir (modules parser', undefined],
  ];
  for (const [text, expected] of DUNE)
    it(text.replaceAll('\n', ' '), () => assert.deepEqual(readDune(text, 'parser.mly'), expected));
});
