/** The requests behind the parse-table view and the railroad diagram. */
import { RAILROAD } from '../../../../shared/railroad';
import { RULE_ORIGIN, SHEET, STATE, STATES, WHY } from '../../../../shared/table';
import { nonterminalNamed, reasonsForToken, tokenNamed } from '../../service/sets';
import { locationOf, offsetAt } from '../../service/text';
import { railroadsAt } from '../../service/views/railroad';
import { sheetPage } from '../../service/views/sheets';
import { productionNumbered, stateDetail } from '../../service/views/state';
import { isListed, stateList } from '../../service/views/states';
import { neighbourhood } from '../../service/views/transitions';
import { handle, type Feature } from '../feature';

export const views: Feature = {
  requests: [
    handle(STATES, { lane: 'analysis' }, ({ analysis, work }, filter) => stateList(analysis.automaton(work), filter)),
    handle(STATE, { lane: 'analysis' }, ({ analysis, work }, { state }) => {
      const automaton = analysis.automaton(work);
      return isListed(automaton, state)
        ? { ...stateDetail(automaton, state), around: neighbourhood(automaton, state) }
        : null;
    }),
    handle(SHEET, { lane: 'analysis' }, ({ analysis, work }, query) => sheetPage(analysis, query, work)),
    handle(RULE_ORIGIN, { lane: 'analysis' }, ({ analysis, work }, { rule }) => {
      const reading = analysis.effective(work);
      const production = productionNumbered(reading.grammar, rule);
      return production ? locationOf(analysis.place(reading.origin(production.index).span)) : null;
    }),
    handle(WHY, { lane: 'analysis' }, ({ analysis, work }, { symbol, token }) => {
      const { grammar } = analysis.effective(work);
      return reasonsForToken(grammar, nonterminalNamed(grammar, symbol), tokenNamed(grammar, token));
    }),
    handle(RAILROAD, { lane: 'main', documents: ['grammar'] }, ({ analysis, file }, { position }) =>
      railroadsAt(analysis, offsetAt(file, position)),
    ),
  ],
};
