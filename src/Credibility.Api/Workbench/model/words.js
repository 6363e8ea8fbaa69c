// The service's names, as a person would write them.

/** fullCredibilityVolume is "Full credibility volume". @param {string} name */
export function words(name) {
  const spaced = name.replace(/([a-z])([A-Z\d])/g, '$1 $2').replaceAll('-', ' ').toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** Two names with one key differ only in case, spaces and marks. @param {string} name */
export const keyOf = name => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** A description, with the fields that it names as the form labels them. @param {string} description */
export const plainly = description =>
  description.replaceAll('`', '').replace(/\b[a-z]+(?:[A-Z][a-z]+)+\b/g, name => `“${words(name)}”`);

/** layers[1].retention is "Layers, row 2, Retention". @param {string} path */
export const placeOf = path => (path.match(/\[\d+\]|[^.[$]+/g) ?? [])
  .map(step => step.startsWith('[') ? `row ${Number(step.slice(1, -1)) + 1}` : words(step))
  .join(', ');

/** A spreadsheet's name for a column, from 0. @param {number} column @returns {string} */
export const letters = column => (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + column % 26);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
