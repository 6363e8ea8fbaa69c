// What stands in a call's way, each with a button that goes to it or mends it.
import { change, edit, focusOn, until } from '../effects/store.js';
import { named } from '../model/api.js';
import { asksOf } from '../model/call.js';
import { faultsOf, offersOf, sentenceOf } from '../model/faults.js';
import { formOf } from '../model/form.js';
import { needsOf, wantsKey } from '../model/needs.js';
import { outcomeOf, tryingAgain, wantingRows, workOf } from '../model/state.js';
import { cellsOf, tableOf } from '../model/tables.js';
import { optionOf } from '../model/values.js';
import { editingTable } from '../model/work.js';
import { button, idOf } from './controls.js';
import { h } from './dom.js';
import { cellId, isGrid } from './grid.js';

const faultsShown = 10;

/** @param {State} state */
export function refusal(state) {
  const outcome = outcomeOf(state);
  const asks = outcome.isAsking ? asksOf(state) : [];
  const problem = wantsKey(outcome.refusal?.problem) ? undefined : outcome.refusal?.problem;
  const faults = problem ? faultsOf(problem) : [];
  return (
    asks.length + faults.length > 0 &&
    h(
      'div',
      { id: 'refusal', class: problem ? 'refusal' : 'asked', role: 'alert', tabindex: -1 },
      asks.map(({ path, text }) =>
        h(
          'p',
          {},
          `${text} `,
          button('Go there', () => goTo(path)),
        ),
      ),
      faults.slice(0, faultsShown).map(fault => faultLine(state, fault)),
      faults.length > faultsShown && h('p', {}, `There are ${faults.length - faultsShown} more.`),
    )
  );
}

/**
 * Why a book or a table could not be looked at. The want of a key is told once, by its box.
 * @param {State} state
 * @param {Problem | undefined} problem
 */
export const problemLines = (state, problem) =>
  problem &&
  !wantsKey(problem) &&
  h(
    'div',
    { class: 'refusal', role: 'alert' },
    faultsOf(problem)
      .slice(0, faultsShown)
      .map(fault => faultLine(state, fault)),
    !problem.faults && button('Try again', () => change(tryingAgain)),
  );

/** @param {State} state @param {Fault} fault @param {'refusal' | 'hint'} [look] */
export function faultLine(state, fault, look) {
  const { settings } = state.api;
  const { tables, options } = formOf(state);
  const { where, rest } = sentenceOf(settings, options, fault);
  const table = named(tables, fault.place?.table ?? optionOf(fault.path));
  const { row, column } = fault.place ?? {};
  return h(
    'p',
    { class: look },
    h('b', {}, where),
    rest,
    table && offersOf(settings, table, fault).map(offer => button(`Use “${offer.label}”`, () => edit(editingTable(table, offer.change)))),
    table && row !== undefined && button('Show the cell', () => showCell(state, table, row, column)),
    named(options, optionOf(fault.path)) && button('Go there', () => goTo(fault.path)),
  );
}

/** A list has no control of its own, and a part of an option may have none. @param {string} path */
const goTo = path => focusOn([path, `${path}[0]`].map(idOf).find(id => document.getElementById(id)) ?? idOf(optionOf(path)));

/** @param {State} state @param {Field} field @param {number} row @param {string | undefined} column */
async function showCell(state, field, row, column) {
  const table = tableOf(workOf(state), field);
  if (isGrid(table)) {
    await focusOn(cellId(field, row - 1, Math.max(cellsOf(table)[0]?.indexOf(column ?? '') ?? 0, 0)));
    return;
  }
  change(wantingRows(field.name, { around: row, column }));
  await until(latest => needsOf(latest).length === 0);
  await focusOn(`fault-${field.name}`);
}
