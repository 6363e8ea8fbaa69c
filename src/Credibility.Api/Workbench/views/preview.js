// A file's rows as the service reads them, with those that it leaves out.
import { change } from '../effects/store.js';
import { upTo } from '../model/records.js';
import { slotOf, wantingRows } from '../model/state.js';
import { previewRows } from '../model/tables.js';
import { counted, words } from '../model/words.js';
import { button, scrolling } from './controls.js';
import { h } from './dom.js';

/** @param {Preview} preview */
const leftOutOf = preview => preview.files.filter(file => file.sheet === preview.sheet).flatMap(file => file.leftOut);

/** @param {State} state @param {Field} field @param {Preview} preview */
export function previewRowsOf(state, field, preview) {
  const wanted = state.rowsWanted[slotOf(state, field.name)] ?? {};
  const leftOut = leftOutOf(preview);
  const hasHeader = preview.rows.some(line => line.row === preview.headerRow);
  const lines = hasHeader ? preview.rows : [{ row: preview.headerRow, cells: preview.columns }, ...preview.rows];
  return scrolling(
    `Rows of ${field.label}`,
    lines.map(({ row, cells }) => {
      const reason = leftOut.find(each => each.rows.includes(row))?.reason;
      const faulty = row === wanted.around && !wanted.leftOut ? Math.max(preview.columns.indexOf(wanted.column ?? ''), 0) : -1;
      return h(
        'tr',
        { class: reason ? 'out' : row === preview.headerRow && 'header' },
        h('th', { scope: 'row' }, reason ? `${row}: ${words(reason).toLowerCase()}, left out` : String(row)),
        upTo(Math.max(cells.length, preview.columns.length)).map(column =>
          h('td', column === faulty ? { id: `fault-${field.name}`, class: 'fault', tabindex: -1 } : {}, cells[column]),
        ),
      );
    }),
  );
}

/** @param {FileReport} file */
function sentenceOf({ sheet, rows, leftOut, amounts, totals }) {
  const dropped = leftOut.map(each => `${each.rows.length} ${words(each.reason).toLowerCase()}`).join(', ');
  const sums = amounts.map(column => `${column} ${totals[column]?.toLocaleString('en-US') ?? ''}`).join('; ');
  return [sheet && `Sheet ${sheet}:`, `${counted(rows, 'row')} of data.`, dropped && `Left out: ${dropped}.`, sums && `Totals: ${sums}.`]
    .filter(Boolean)
    .join(' ');
}

/** @param {State} state @param {Field} field @param {Preview} preview @param {boolean} canPage */
export function summaryOf(state, field, preview, canPage) {
  const wanted = state.rowsWanted[slotOf(state, field.name)] ?? {};
  const next = preview.rows.length === previewRows && (preview.rows.at(-1)?.row ?? 0) + 1;
  /** @param {string} label @param {RowsWanted} rows @param {string} id */
  const show = (label, rows, id) => button(label, () => change(wantingRows(field.name, rows)), { id: `${id}-${field.name}` });
  return h(
    'div',
    {},
    h(
      'div',
      { class: 'note' },
      preview.files.map(file => h('p', {}, sentenceOf(file))),
    ),
    canPage &&
      h(
        'div',
        { class: 'actions small' },
        leftOutOf(preview).length > 0 && !wanted.leftOut && show('Show the rows that were left out', { leftOut: true }, 'left-out'),
        wanted.leftOut && next !== false && show('Show more of them', { leftOut: true, around: next }, 'more'),
        Object.keys(wanted).length > 0 && show('Show the first rows', {}, 'first'),
      ),
  );
}
