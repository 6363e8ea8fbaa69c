// The options' boxes: what is typed in them, and the JSON that it stands for.
import { hasHeadings } from './cells.js';
import { numberOf, textOf } from './numbers.js';
import { filtered, upTo, withEntry } from './records.js';
import { keyOf } from './words.js';

/** @param {string} path @param {string} name */
export const inside = (path, name) => (path ? `${path}.${name}` : name);

/** The option that a path is part of. @param {string} path */
export const optionOf = path => path.replace(/[.[].*/, '');

/** @param {Values} values @param {string} path */
export const isFilled = (values, path) =>
  Object.entries(values).some(
    ([other, text]) => text.trim() !== '' && (other === path || other.startsWith(`${path}.`) || other.startsWith(`${path}[`)),
  );

/** @param {string} path @param {string} list */
const indexIn = (path, list) => (path.startsWith(`${list}[`) ? Number.parseInt(path.slice(list.length + 1)) : -1);

/** @param {Values} values @param {string} list */
export const lengthOf = (values, list) => Object.keys(values).reduce((most, path) => Math.max(most, indexIn(path, list) + 1), 0);

/** @param {Values} values @param {string} path @param {string} text */
export const withValue = (values, path, text) => withEntry(values, path, text === '' ? undefined : text);

/** Writes texts into a list's boxes, from one on. @param {Values} values @param {string} list @param {number} first @param {string[]} texts */
export const withItems = (values, list, first, texts) =>
  texts.reduce((own, text, place) => withValue(own, `${list}[${first + place}]`, text), values);

/** @param {Values} values @param {string} list @param {number} removed @returns {Values} */
export const withoutItem = (values, list, removed) =>
  Object.fromEntries(
    Object.entries(filtered(values, path => indexIn(path, list) !== removed)).map(([path, text]) => {
      const index = indexIn(path, list);
      return [index > removed ? `${list}[${index - 1}]${path.slice(`${list}[${index}]`.length)}` : path, text];
    }),
  );

/**
 * Writes a pasted block into a list of records. Under headings, each column goes to the field that it names.
 * @param {Values} values
 * @param {{ list: string, fields: Field[], top: number, left: number }} at
 * @param {Cells} block
 */
export function withRecords(values, { list, fields, top, left }, block) {
  const isHeaded = hasHeadings(
    block,
    fields.map(field => field.name),
  );
  const byName = (block[0] ?? []).map(heading => fields.find(field => keyOf(field.name) === keyOf(heading)));
  const columns = isHeaded && byName.every(Boolean) ? byName : fields.slice(left);
  const entries = block.slice(isHeaded ? 1 : 0).flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const field = columns[column];
      return field ? [/** @type {const} */ ([`${list}[${top + row}].${field.name}`, cell])] : [];
    }),
  );
  return filtered({ ...values, ...Object.fromEntries(entries) }, (_, text) => text !== '');
}

/** The choice that a text names, in whatever case. @param {Field} field @param {string} text */
export const choiceOf = (field, text) => field.choices.find(choice => choice.some(name => keyOf(name) === keyOf(text)))?.[0] ?? text;

/** @param {Values} values @param {Field[]} fields @param {string} [path] @returns {JsonRecord} */
export const requestOf = (values, fields, path = '') =>
  Object.fromEntries(
    fields
      .filter(field => isFilled(values, inside(path, field.name)))
      .map(field => [field.name, jsonOf(values, field, inside(path, field.name))]),
  );

/**
 * A blank amid a list is sent as null, for the service to name: closing the gap would move the rest.
 * @param {Values} values
 * @param {Field} field
 * @param {string} path
 * @returns {Json}
 */
function jsonOf(values, field, path) {
  const text = values[path]?.trim() ?? '';
  const items = upTo(lengthOf(values, path)).map(index => `${path}[${index}]`);
  const { item } = field;
  if (field.kind === 'record') return requestOf(values, field.fields, path);
  if (field.kind === 'map')
    return Object.fromEntries(items.map(pair => [values[`${pair}.name`]?.trim() ?? '', values[`${pair}.label`]?.trim() ?? '']));
  if (item) return items.map(inner => jsonOf(values, item, inner));
  if (text === '') return null;
  if (field.kind === 'number') return numberOf(text, field.unit) ?? text;
  const choice = choiceOf(field, text);
  return field.kind === 'flag' && ['true', 'false'].includes(choice) ? choice === 'true' : choice;
}

/** The boxes that give a request. @param {JsonRecord} request @param {Field[]} fields @param {string} [path] @returns {Values} */
export const valuesOf = (request, fields, path = '') =>
  Object.fromEntries(fields.flatMap(field => entriesOf(request[field.name], field, inside(path, field.name))));

/** @param {Json | undefined} json @param {Field} field @param {string} path @returns {[string, string][]} */
function entriesOf(json, field, path) {
  const { item = field } = field;
  if (json === undefined || json === null) return [];
  if (typeof json !== 'object') return [[path, typeof json === 'number' ? textOf(json, field.unit) : String(json)]];
  if (Array.isArray(json)) return json.flatMap((inner, index) => entriesOf(inner, item, `${path}[${index}]`));
  return field.kind === 'map'
    ? entriesOf(
        Object.entries(json).map(([name, label]) => ({ name, label })),
        field,
        path,
      )
    : Object.entries(valuesOf(json, field.fields, path));
}
