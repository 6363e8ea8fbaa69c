// One table's panel: its file or grid, what the service makes of it, and the controls for that.
import { takeFiles } from '../effects/files.js';
import { edit } from '../effects/store.js';
import { unsettledOf } from '../model/call.js';
import { faultsOf, namesASetting } from '../model/faults.js';
import { freshPreview, lastPreview } from '../model/needs.js';
import { outcomeOf, workOf } from '../model/state.js';
import { blankTable, editable, isGiven, tableOf } from '../model/tables.js';
import { editingTable, removingRows } from '../model/work.js';
import { columnPickers } from './columns.js';
import { button, checkbox, dropping, filePicker, fold, idOf, labelOf } from './controls.js';
import { h } from './dom.js';
import { grid, isGrid } from './grid.js';
import { previewRowsOf, summaryOf } from './preview.js';
import { readingControls } from './reading.js';
import { faultLine, problemLines } from './refusal.js';

const faultsShown = 3;

/** @param {State} state @param {Field} field @param {boolean} isFirst */
export function tablePanel(state, field, isFirst) {
  const table = tableOf(workOf(state), field);
  const [load, preview] = [freshPreview(state, field), lastPreview(state, field)];
  const inCells = isGrid(table);

  // While a column is still to be chosen, the file is not at fault.
  const faults = load?.value && !load.problem && unsettledOf(field, table, load.value).length === 0 ? load.value.faultDetails : [];
  const refused = outcomeOf(state).refusal?.problem.faults?.filter(fault => fault.place?.table === field.name) ?? [];
  const all = [...faults, ...refused, ...(load?.problem ? faultsOf(load.problem) : [])];
  const hasChoices = Object.keys({ ...table.columns, ...table.settings }).length > 0;
  return fold(
    state,
    { name: field.name, isOpen: field.isRequired || isFirst, mustShow: isGiven(table) },
    [h('b', {}, labelOf(field)), h('small', {}, ` ${field.help}`)],
    h(
      'fieldset',
      { id: idOf(field.name), class: 'drop', 'aria-label': field.label, ...dropping(files => takeFiles(field, files)) },
      sourceBar(field, table, load?.value),
      inCells ? grid(state, field, table, all) : preview && previewRowsOf(state, field, preview),
      preview && summaryOf(state, field, preview, !inCells),
      h(
        'div',
        {},
        faults.slice(0, faultsShown).map(fault => faultLine(state, fault, inCells ? 'hint' : 'refusal')),
      ),
      problemLines(state, load?.problem),
      preview && columnPickers(state, field, table, preview),
      (hasChoices || preview !== undefined || load !== undefined) &&
        readingControls(
          state,
          field,
          table,
          preview,
          all.some(fault => namesASetting(state.api.settings, fault)),
        ),
    ),
  );
}

/** @param {Field} field @param {Table} table @param {Preview | undefined} preview */
function sourceBar(field, table, preview) {
  const { source } = table;
  const asGrid = source.kind === 'file' && preview && editable(table, preview);
  /** @param {boolean} areNone */
  const sayNone = areNone => edit(editingTable(field, own => ({ ...own, source: areNone ? { kind: 'none' } : blankTable(field).source })));
  const hasRows = isGiven(table) && source.kind !== 'none';
  return h(
    'div',
    { class: 'actions' },
    filePicker('Pick a file', files => takeFiles(field, files), {
      id: `file-${field.name}`,
      multiple: true,
      'aria-label': `Pick a file for ${field.label}`,
    }),
    source.kind === 'file' && h('span', { class: 'file' }, source.name),
    source.kind === 'lost' && h('span', { class: 'asked' }, `Pick ${source.name} again. Its columns and settings are kept.`),
    !isGiven(table) && h('span', { class: 'note' }, 'or drop a CSV or Excel file here, or type or paste below.'),
    asGrid && button('Edit these rows', () => edit(editingTable(field, () => asGrid)), { id: `edit-${field.name}` }),
    hasRows &&
      button('Remove', () => edit(removingRows(field)), { id: `remove-${field.name}`, 'aria-label': `Remove the rows of ${field.label}` }),
    field.mayBeEmpty && !hasRows && checkbox('There are none', source.kind === 'none', sayNone, { id: `none-${field.name}` }),
  );
}
