// A grid's cells: read from the clipboard, edited, and written as a file.
import { isFigure } from './numbers.js';
import { upTo } from './records.js';
import { keyOf, letters } from './words.js';

/** Splits text at one delimiter, as a spreadsheet quotes it. @param {string} text @param {'\t' | ',' | ';'} delimiter @returns {Cells} */
export function split(text, delimiter) {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${delimiter}\\n]*))(${delimiter}|\\n)`, 'gy');
  const lines = text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\n*$/, '\n');
  /** @type {Cells} */
  const rows = [[]];
  for (const [, quoted, bare = '', end] of lines.matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

/**
 * A spreadsheet copies with tabs, so a block without any is one column, and its 17,500 one number.
 * Only text that has the same number of separators in each of several lines, and starts with words, is taken for a CSV.
 * @param {string} text
 */
export function blockOf(text) {
  const column = split(text, '\t');
  const asCsv = [split(text, ';'), split(text, ',')].find(
    ([first = [], ...rest]) =>
      first.length > 1 &&
      rest.length > 0 &&
      rest.every(row => row.length === first.length) &&
      !first.some(isFigure) &&
      rest.flat().some(isFigure),
  );
  return text.includes('\t') ? column : (asCsv ?? column);
}

/** Whether a block's first row names its columns. @param {Cells} block @param {string[]} known Headings that are expected. */
export function hasHeadings([first = [], ...rest], known) {
  const keys = known.map(keyOf);
  const headsFigures = first.some((cell, column) => {
    const below = rest.map(row => row[column] ?? '').filter(Boolean);
    return /^\D+$/.test(cell.trim()) && below.length > 0 && below.every(isFigure);
  });
  return first.some(cell => keys.includes(keyOf(cell))) || headsFigures || (rest.length > 0 && areYearsOrAges(first.slice(1)));
}

/** 2021, 2022, 2023 or 12, 24, 36. @param {string[]} cells */
function areYearsOrAges(cells) {
  const [first = 0, ...rest] = cells.map(Number);
  const step = first >= 1900 && first <= 2100 ? 1 : first;
  return (
    rest.length > 0 && (step !== first || [3, 6, 12].includes(step)) && rest.every((value, index) => value === first + (index + 1) * step)
  );
}

/** @param {Cells} cells */
export const widthOf = cells => cells.reduce((most, row) => Math.max(most, row.length), 0);

/** @param {Cells} cells */
export const hasRows = cells => cells.some((row, index) => index > 0 && row.some(cell => cell.trim()));

/**
 * Writes a block over the cells, which grow to hold it.
 * @param {Cells} cells
 * @param {number} top
 * @param {number} left
 * @param {Cells} block
 */
export function overwritten(cells, top, left, block) {
  const width = Math.max(widthOf(cells), left + widthOf(block));
  return upTo(Math.max(cells.length, top + block.length)).map(row =>
    upTo(width).map(column => block[row - top]?.[column - left] ?? cells[row]?.[column] ?? ''),
  );
}

/** The columns that have data, each with a heading. Blank rows stay, so that a fault's row is the grid's. @param {Cells} cells */
export function filled([headings = [], ...rows]) {
  const used = upTo(widthOf(rows)).filter(column => rows.some(row => row[column]?.trim()));
  return [used.map(column => headingAt(headings, column)), ...rows.map(row => used.map(column => row[column] ?? ''))];
}

/** @param {string[]} headings @param {number} column */
export const headingAt = (headings, column) => headings[column]?.trim() || `Column ${letters(column)}`;

/** @param {Cells} cells */
export const asText = cells =>
  filled(cells)
    .map(row => row.map(cell => (/["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join('\t'))
    .join('\n');

/** The first cell, such as 1.200, whose number depends on the decimal mark by a factor of a thousand. @param {Cells} cells */
export const twoWayCell = cells =>
  cells
    .slice(1)
    .flat()
    .find(cell => /^[1-9]\d{0,2}[.,]\d{3}$/.test(cell.trim()))
    ?.trim();
