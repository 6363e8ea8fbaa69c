// How a result goes on into another question's work.
import { named, rowOf } from './api.js';
import { split } from './cells.js';
import { formOf } from './form.js';
import { freshPreview } from './needs.js';
import { parsed } from './records.js';
import { editing, questionOf, workOf } from './state.js';
import { columnsOf, tableOf } from './tables.js';
import { valuesOf } from './values.js';
import { editingTable, editingValues, withoutSample } from './work.js';

/** @param {NextStep} step @param {string} result Its JSON if the step takes a figure, and otherwise its CSV. @returns {Change<State>} */
export const leading =
  ({ route, target, figure }, result) =>
  state => {
    const { tables, options } = questionOf(state, route);
    const table = named(tables, target);
    const change =
      table && !figure
        ? editingTable(table, () => tableOfCsv(table, result))
        : editingValues(target, values => ({
            ...values,
            ...valuesOf({ [target]: /** @type {JsonRecord} */ (parsed(result))[figure ?? ''] }, options),
          }));
    return editing(work => change(withoutSample(work)), route)(state);
  };

/** The columns of a result that are fields of a table. @param {Field} field @param {string} csv @returns {Table} */
function tableOfCsv(field, csv) {
  const [headings = [], ...rows] = split(csv, ',');
  const shared = rowOf(field).filter(each => headings.includes(each.name));
  const cells = [shared.map(each => each.label), ...rows.map(row => shared.map(each => row[headings.indexOf(each.name)] ?? ''))];
  return { source: { kind: 'cells', cells }, columns: {}, settings: {} };
}

/** The tables that a fit was made from, each with all the columns that it used. @param {State} state */
export const fittedTables = state =>
  formOf(state)
    .tables.filter(field => field.isRequired)
    .map(field => {
      const table = tableOf(workOf(state), field);
      return { name: field.name, table: { ...table, columns: columnsOf(field, table, freshPreview(state, field)?.value) } };
    });

/**
 * Gives a fit's tables to the rerating that is on the screen, so that the fit's own risks are rated.
 * @param {ReturnType<typeof fittedTables>} fitted
 * @returns {Change<State>}
 */
export const rerating = fitted => state => {
  const { tables } = formOf(state);
  const renamed = questionOf(state).rerating?.fitColumns ?? {};
  return fitted.reduce((before, { name, table }) => {
    const field = named(tables, name) ?? tables[1] ?? tables[0];
    if (!field) return before;
    const columns = Object.fromEntries(
      Object.entries(table.columns).flatMap(([own, chosen]) => {
        const next = named(rowOf(field), renamed[own]) ?? named(rowOf(field), own);
        return next ? [[next.name, chosen]] : [];
      }),
    );
    return editing(editingTable(field, () => ({ ...table, columns })))(before);
  }, state);
};
