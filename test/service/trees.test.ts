import assert from 'node:assert/strict';
import { leaf, node } from '../../server/src/grammar/tree';
import { drawnTree, treesInText } from '../../server/src/service/trees';
import { grammarOf } from '../support/grammars';

describe('trees in text', () => {
  const grammar = grammarOf('e: e + e | x |');
  const [sum, , empty] = grammar.productions;
  const [e, plus] = [leaf(grammar.find('e')), leaf(grammar.find('+'))];

  it('stand side by side where they fit', () => {
    const trees = [node(sum, [node(sum), plus, e]), node(sum, [e, plus, node(empty)])];
    assert.deepEqual(
      treesInText(trees.map((tree, i) => ({ caption: `${i + 1}:`, tree: drawnTree(grammar, tree) }))).split('\n'),
      [
        '1:     e           2:  e',
        '   ┌───┴─┬──┐       ┌──┼──┐',
        '   e     +  e       e  +  e',
        '┌──┼──┐                   │',
        'e  +  e                   ε',
      ],
    );
  });

  it('become an outline where one is too wide', () => {
    const long = { label: 'x'.repeat(40), kind: 'token', children: [] };
    const tree = {
      label: 'top',
      kind: 'nonterminal',
      children: [{ label: 'inner', kind: 'nonterminal', children: [long] }, long],
    };
    assert.equal(treesInText([{ caption: 'wide:', tree }]), `wide:\ntop\n├ inner: ${long.label}\n└ ${long.label}`);
  });
});
