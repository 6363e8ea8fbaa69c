// One table of a request: where its rows come from, and how they are to be read.
import { requiredFirst, rowOf } from './api.js';
import { asText, filled, hasHeadings, hasRows, headingAt, overwritten } from './cells.js';
import { isFigure, textOf } from './numbers.js';
import { filtered, mapped, withEntry } from './records.js';
import { keyOf, letters } from './words.js';

/** An empty grid, with the fields that must be given first. @param {Field} field @returns {Table} */
export function blankTable(field) {
  const singles = rowOf(field).filter(column => column.kind !== 'list');
  const headings = requiredFirst(singles).map(column => column.label);
  return { source: { kind: 'cells', cells: [headings] }, columns: {}, settings: {} };
}

/** @param {Inputs} work @param {Field} field */
export const tableOf = (work, field) => work.tables[field.name] ?? blankTable(field);

/** @param {Table} table */
export const cellsOf = ({ source }) => (source.kind === 'cells' ? source.cells : []);

/** Whether the user has given rows, or said that there are none. @param {Table} table */
export const isGiven = ({ source }) => source.kind !== 'cells' || hasRows(source.cells);

/**
 * Columns and settings stay with new rows, unless they were chosen for another question's file.
 * @param {Source} source
 * @returns {Change<Table>}
 */
export const withSource = source => table => {
  const isSameFile = 'name' in source && 'name' in table.source && source.name === table.source.name;
  return table.isBrought && !isSameFile ? { source, columns: {}, settings: {} } : { ...table, source };
};

/** @param {Table} table @param {Cells} cells @returns {Table} */
export const withCells = (table, cells) => ({ ...table, source: { kind: 'cells', cells } });

/** @param {string} field @param {string[] | undefined} columns @returns {Change<Table>} */
export const choosingColumns = (field, columns) => table => ({
  ...table,
  isBrought: false,
  columns: withEntry(table.columns, field, columns),
});

/** @param {string} name @param {string} value @returns {Change<Table>} */
export const choosingSetting = (name, value) => table => ({
  ...table,
  isBrought: false,
  settings: withEntry(table.settings, name, value || undefined),
});

/** Whether a block that is pasted at this row starts with headings. @param {Field} field @param {Cells} block @param {number} row */
function bringsHeadings(field, block, row) {
  const labels = rowOf(field).map(each => each.label);
  return row <= 1 && block.length > 1 && hasHeadings(block, labels);
}

/**
 * Whether a block is a whole table, to take the place of what is there.
 * @param {Field} field
 * @param {Cells} block
 * @param {number} row
 * @param {number} column
 */
export const isWholeTable = (field, block, row, column) => column === 0 && (block[0]?.length ?? 0) > 1 && bringsHeadings(field, block, row);

/**
 * A block's headings go in the row of headings, and its data under them.
 * @param {Field} field
 * @param {Cells} block
 * @param {number} row
 * @param {number} column
 * @returns {Change<Table>}
 */
export function pasting(field, block, row, column) {
  const isHeaded = bringsHeadings(field, block, row);
  return table => withCells(table, overwritten(cellsOf(table), isHeaded ? 0 : Math.max(row, block.length > 1 ? 1 : 0), column, block));
}

/**
 * The field that a grid's column feeds.
 * @param {Field} field
 * @param {Record<string, string[]>} columns
 * @param {string[]} headings
 * @param {number} column
 */
export function fieldAt(field, columns, headings, column) {
  const heading = headingAt(headings, column);
  return rowOf(field).find(each => columns[each.name]?.includes(heading) ?? keyOf(each.label) === keyOf(heading));
}

/** A bare number that is typed under a percentage gets its sign. @param {Field | undefined} field @param {string} cell */
export const withUnit = (field, cell) => (field?.unit === 'percent' && isFigure(cell) && !cell.includes('%') ? `${cell.trim()}%` : cell);

/**
 * The columns that are no guess: the user's, and a grid's if each of the others is headed by a field's own label.
 * @param {Field} field
 * @param {Table} table
 * @returns {Record<string, string[]>}
 */
export function statedColumns(field, table) {
  const chosen = Object.values(table.columns).flat();
  const others = (filled(cellsOf(table))[0] ?? []).filter(heading => !chosen.includes(heading));
  const labelled = rowOf(field).filter(each => others.includes(each.label));
  return {
    ...(labelled.length === others.length && Object.fromEntries(labelled.map(each => [each.name, [each.label]]))),
    ...table.columns,
  };
}

/** The columns that a call uses. @param {Field} field @param {Table} table @param {Preview | undefined} preview */
export const columnsOf = (field, table, preview) => ({
  ...mapped(preview?.likely ?? {}, column => [column]),
  ...statedColumns(field, table),
});

/** A grid's numbers have a point unless its control says otherwise. @param {Table} table @returns {Record<string, string>} */
export const settingsOf = ({ source, settings }) =>
  source.kind === 'cells'
    ? { decimalMark: 'point', ...filtered(settings, name => !['sheet', 'encoding'].includes(name)), delimiter: 'tab' }
    : settings;

/** @param {Field} field @param {Table} table @param {Record<string, string[]>} columns @returns {Query} */
export const queryOf = (field, table, columns) =>
  Object.entries({
    ...settingsOf(table),
    ...mapped(
      filtered(columns, name => rowOf(field).some(each => each.name === name)),
      names => names.join(','),
    ),
  });

/** Whether there is something for the service to read. @param {Table} table */
export const hasContent = ({ source }) => source.kind === 'file' || (source.kind === 'cells' && hasRows(source.cells));

/** @param {string} name @param {Source} source @returns {Part | undefined} */
export function partOf(name, source) {
  if (source.kind === 'file') return { name, fileName: source.name, content: source.file, id: source.id };
  return source.kind === 'cells' && hasRows(source.cells) ? { name, fileName: `${name}.txt`, content: asText(source.cells) } : undefined;
}

/** @param {Json | undefined} json @param {Field} field */
function cellOf(json, field) {
  if (typeof json === 'number') return withUnit(field, textOf(json, field.unit));
  return typeof json === 'object' || json === undefined ? '' : String(json);
}

/**
 * An example's rows as a grid.
 * @param {Field} field
 * @param {JsonRecord[]} rows
 * @param {(list: string) => string[] | undefined} namesOf The headings of a list's columns.
 * @returns {Table}
 */
export function tableOfRows(field, rows, namesOf) {
  if (rows.length === 0) return { ...blankTable(field), source: { kind: 'none' } };
  const used = rowOf(field).filter(each => rows.some(row => each.name in row));
  /** @param {Field} each */
  const headingsOf = each =>
    each.kind === 'list'
      ? (namesOf(each.name) ?? [rows[0]?.[each.name]].flat().map((_, index) => `${each.label} ${letters(index)}`))
      : [each.label];
  const lines = rows.map(row => used.flatMap(each => [row[each.name]].flat().map(json => cellOf(json, each))));
  return {
    source: { kind: 'cells', cells: [used.flatMap(headingsOf), ...lines] },
    columns: Object.fromEntries(used.filter(each => each.kind === 'list').map(each => [each.name, headingsOf(each)])),
    settings: {},
  };
}

/** How many rows a preview has at most. */
export const previewRows = 40;

/** A small text file as a grid, if its preview has all of it. @param {Table} table @param {Preview} preview @returns {Table | undefined} */
export function editable(table, preview) {
  if (preview.sheets.length > 0 || preview.rows.length >= previewRows || preview.headerRow !== 1 || preview.rows[0]?.row !== 1)
    return undefined;
  const decimalMark = table.settings.decimalMark ?? preview.files[0]?.decimalMark ?? 'point';
  return {
    ...withCells(
      table,
      preview.rows.map(line => line.cells),
    ),
    settings: { ...table.settings, decimalMark },
  };
}
