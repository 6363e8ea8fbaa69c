// A fault in the form's own words, and the changes that it offers. Only its marked parts are read, never its English.
import { fieldOn, named, rowOf } from './api.js';
import { choosingColumns, choosingSetting } from './tables.js';
import { inPercent, placeOf, words } from './words.js';

/** A value in angle brackets is one for the user to supply. @param {MessagePart} part */
const valueOf = ({ value }) => (value?.startsWith('<') ? undefined : value);

/** The labels of the controls that stand for a query's options. @type {Record<string, string>} */
const labels = {
  only: 'Risk',
  asOf: 'Edition',
  rateBook: 'Edition',
  currentBook: 'Compare with',
  currentAsOf: 'Compare with',
  bookName: 'Name',
  bookEffective: 'Effective',
};

/** @param {Setting[]} settings @param {MessagePart} part */
function controlOf(settings, part) {
  const name = part.field ?? part.option ?? '';
  const value = valueOf(part);
  const label = labels[name] ?? placeOf(name);
  const choice = settings.find(setting => setting.name === name)?.choices?.find(([each]) => each === value)?.[1];
  const special = name === 'sheet' && value === '*' ? 'All the sheets' : undefined;
  return value === undefined ? label : `${label}: ${choice ?? special ?? (value || 'none')}`;
}

/** @param {Setting[]} settings @param {Field[]} options @param {Fault} fault */
export function sentenceOf(settings, options, { path, message, parts = [{ text: message }], place }) {
  const where = place?.table ? words(place.table) : (labels[path] ?? placeOf(path));
  const opensWithItsField = !place && parts[0]?.field !== undefined && path.replace(/\[\d+\]$/, '').endsWith(parts[0].field);
  const isPercent = fieldOn(options, path)?.unit === 'percent';
  const rest = parts
    .slice(opensWithItsField ? 1 : 0)
    .map(part => ((part.field ?? part.option) ? `“${controlOf(settings, part)}”` : isPercent ? inPercent(part.text) : part.text))
    .join('');
  return { where, rest: opensWithItsField || !where ? rest : `: ${rest}` };
}

/** @param {Problem} problem @returns {Fault[]} */
export const faultsOf = ({ faults, detail }) => (faults?.length ? faults : [{ path: '', message: detail }]);

/** @param {Setting[]} settings @param {Fault} fault */
export const namesASetting = (settings, { parts = [] }) => parts.some(part => settings.some(setting => setting.name === part.option));

/**
 * The settings and columns that a fault spells out, each ready to be taken.
 * @param {Setting[]} settings
 * @param {Field} table
 * @param {Fault} fault
 */
export const offersOf = (settings, table, { parts = [] }) =>
  parts.flatMap(part => {
    const [name, value] = [part.option ?? '', valueOf(part)];
    const label = controlOf(settings, part);
    if (value === undefined) return [];
    if (settings.some(setting => setting.name === name)) return [{ label, change: choosingSetting(name, value) }];
    return named(rowOf(table), name) ? [{ label, change: choosingColumns(name, value.split(',').filter(Boolean)) }] : [];
  });
