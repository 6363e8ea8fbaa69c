// The changes that a user makes to one question's work.
import { filtered } from './records.js';
import { blankTable, tableOf, tableOfRows, withSource } from './tables.js';
import { optionOf, valuesOf, withValue } from './values.js';

/** @param {Question} question @returns {Work} */
export const newWork = question => ({
  values: valuesOf(question.startsWith, question.options),
  tables: {},
  title: '',
  showsAllRows: false,
  filing: { name: '', effective: '' },
});

/** @param {Work} work @param {string} name @returns {Work} */
const marked = (work, name) =>
  work.sample && !work.sample.edited.includes(name) ? { ...work, sample: { ...work.sample, edited: [...work.sample.edited, name] } } : work;

/** @param {string} path @param {Change<Values>} change @returns {Change<Work>} */
export const editingValues = (path, change) => work => marked({ ...work, values: change(work.values) }, optionOf(path));

/** @param {Field} field @param {Change<Table>} change @returns {Change<Work>} */
export const editingTable = (field, change) => work =>
  marked({ ...work, tables: { ...work.tables, [field.name]: change(tableOf(work, field)) } }, field.name);

/**
 * The user's own rows for a table.
 * @param {Field} field
 * @param {Source} source
 * @returns {Change<Work>}
 */
export const takingRows = (field, source) => work => editingTable(field, withSource(source))(withoutSample(work, field.name));

/** @param {Field} field @returns {Change<Work>} */
export const removingRows = field => editingTable(field, withSource(blankTable(field).source));

/** Which figure is the price depends on the book, so that is asked again. @param {Book | undefined} book @returns {Change<Work>} */
export const takingBook = book => work => {
  const own = withoutSample(work);
  return { ...own, book, current: undefined, values: withValue(own.values, 'figure', '') };
};

/** @param {Question} question @returns {Change<Work>} */
export const takingSample =
  ({ example, startsWith, options, tables, namedBy, rerating }) =>
  work => {
    /** @param {string} list */
    const namesOf = list => /** @type {string[] | undefined} */ (example[namedBy[list] ?? '']);
    /** @param {Field} field */
    const sampleOf = field => tableOfRows(field, /** @type {JsonRecord[]} */ (example[field.name]), namesOf);
    return {
      ...work,
      values: valuesOf({ ...startsWith, ...example }, options),
      tables: Object.fromEntries(tables.filter(field => field.name in example).map(field => [field.name, sampleOf(field)])),
      book: rerating && { kind: 'made', name: 'sample-book.json', text: JSON.stringify(rerating.sampleBook) },
      sample: { before: work.sample?.before ?? { values: work.values, tables: work.tables, book: work.book }, edited: [] },
    };
  };

/** @type {Change<Work>} */
export const undoingSample = work => (work.sample ? { ...work, book: undefined, ...work.sample.before, sample: undefined } : work);

/**
 * The sample must not pass for part of the user's own work. What they have edited since they took it is theirs,
 * and the rest goes back to what it was.
 * @param {Work} work
 * @param {string} [replaced] A table that goes back even if it was edited.
 * @returns {Work}
 */
export function withoutSample(work, replaced) {
  if (!work.sample) return work;
  const { before, edited } = work.sample;
  /** @param {string} path */
  const isEdited = path => path !== replaced && edited.includes(optionOf(path));
  return {
    ...work,
    values: { ...filtered(before.values, path => !isEdited(path)), ...filtered(work.values, isEdited) },
    tables: { ...before.tables, ...filtered(work.tables, isEdited) },
    book: before.book,
    sample: undefined,
  };
}

/** The same for two works only if they give the same result. A file is known by its id. @param {Work} work */
export const signatureOf = work => JSON.stringify({ ...work, filing: undefined, sample: undefined });
