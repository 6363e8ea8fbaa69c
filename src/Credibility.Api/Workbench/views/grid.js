// A small table as cells that can be typed in and pasted into. There is always a spare row and a spare column.
import { edit } from '../effects/store.js';
import { hasRows, headingAt, overwritten, twoWayCell, widthOf } from '../model/cells.js';
import { lastPreview } from '../model/needs.js';
import { upTo } from '../model/records.js';
import { cellsOf, columnsOf, fieldAt, isWholeTable, pasting, settingsOf, withCells, withUnit } from '../model/tables.js';
import { editingTable, takingRows } from '../model/work.js';
import { button, leaving, moveInGrid, pastingBlock, scrolling, textBox } from './controls.js';
import { h } from './dom.js';

const mostGridRows = 200;

/** More cells than this are shown as a file is. @param {Table} table */
export const isGrid = ({ source }) => source.kind === 'cells' && source.cells.length <= mostGridRows;

/** @param {Field} field @param {number} row @param {number} column */
export const cellId = (field, row, column) => `cell-${field.name}-${row}-${column}`;

/** @param {State} state @param {Field} field @param {Table} table @param {Fault[]} faults */
export function grid(state, field, table, faults) {
  const cells = cellsOf(table);
  const headings = cells[0] ?? [];
  const columns = columnsOf(field, table, lastPreview(state, field));
  const fields = upTo(widthOf(cells) + 1).map(column => fieldAt(field, columns, headings, column));
  /** @param {Change<Cells>} change */
  const editCells = change => edit(editingTable(field, own => withCells(own, change(cellsOf(own)))));

  /** @param {number} row @param {number} column */
  function cell(row, column) {
    const heading = headingAt(headings, column);
    /** @param {string} text */
    const write = text => editCells(own => overwritten(own, row, column, [[text]]));
    return h(
      'td',
      {},
      textBox(cells[row]?.[column] ?? '', write, {
        id: cellId(field, row, column),
        placeholder: row > 0 && fields[column]?.unit === 'percent' && '%',
        title: row === 0 && fields[column]?.help,
        'aria-label': row === 0 ? `Heading ${column + 1}` : `${heading}, row ${row + 1}`,
        'aria-invalid': faults.some(({ place }) => row > 0 && place?.row === row + 1 && (place.column ?? heading) === heading),
        onchange: leaving(text => {
          if (row > 0 && withUnit(fields[column], text) !== text) write(withUnit(fields[column], text));
        }),
        onkeydown: moveInGrid,
        onpaste: pastingBlock(block => {
          edit(
            isWholeTable(field, block, row, column)
              ? takingRows(field, { kind: 'cells', cells: block })
              : editingTable(field, pasting(field, block, row, column)),
          );
        }),
      }),
    );
  }

  /** @param {number} row */
  const line = row =>
    h(
      'tr',
      { class: row === 0 && 'header' },
      h('th', { scope: 'row' }, String(row + 1)),
      fields.map((_, column) => cell(row, column)),
      h(
        'td',
        { class: 'bare' },
        row > 0 &&
          row < cells.length &&
          button('×', () => editCells(own => own.filter((_, other) => other !== row)), { 'aria-label': `Remove row ${row + 1}` }),
      ),
    );
  return h(
    'div',
    { class: 'grid' },
    scrolling(`Cells of ${field.label}`, upTo(cells.length + 1).map(line)),
    hasRows(cells) &&
      h(
        'div',
        { class: 'actions small' },
        button('Row 1 is data', () => editCells(own => [[], ...own])),
        button('Row 2 has the headings', () => editCells(own => own.slice(1))),
        markNote(table),
      ),
  );
}

/** @param {Table} table */
function markNote(table) {
  const cell = twoWayCell(cellsOf(table));
  const isFraction = cell?.includes(settingsOf(table).decimalMark === 'comma' ? ',' : '.');
  const value = Number(cell?.replace(/[.,]/, isFraction ? '.' : ''));
  return cell && h('span', { class: 'note' }, `${cell} is read as ${value}. To change that, see “Decimal mark” under “How to read it”.`);
}
