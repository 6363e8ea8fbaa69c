// The service's names, as a person would write them.
import { textOf } from './numbers.js';

/** fullCredibilityVolume is "Full credibility volume". @param {string} name */
export function words(name) {
  const spaced = name
    .replace(/([a-z])([A-Z\d])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** Two names with one key differ only in case, spaces and marks. @param {string} name */
export const keyOf = name => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** A description, with the fields that it names as the form labels them. @param {string} description */
export const plainly = description => description.replaceAll('`', '').replace(/\b[a-z]+(?:[A-Z][a-z]+)+\b/g, name => `“${words(name)}”`);

/** A text about a fraction, for a box that takes a percentage: "from 0 to 1 (0.95 for 95%)" is "from 0% to 100%". @param {string} text */
export const inPercent = text =>
  text
    .replace(/ \(0\.\d+ for [^)]*\)|[;,] (?:such as )?0\.\d+ (?:is|for) [^.;]*|, as a decimal|; for \S+% send \S+/g, '')
    .replace(/(?<![\w.,]|less )\d+(?:\.\d+)?(?![\w%]|[.,]\d)/g, number => `${textOf(Number(number), 'percent')}%`);

/** layers[1].retention is "Layers, row 2, Retention". @param {string} path */
export const placeOf = path =>
  (path.match(/\[\d+\]|[^.[$]+/g) ?? [])
    .map(step => (step.startsWith('[') ? `row ${Number(step.slice(1, -1)) + 1}` : words(step)))
    .join(', ');

/** A spreadsheet's name for a column, from 0. @param {number} column @returns {string} */
export const letters = column => (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
