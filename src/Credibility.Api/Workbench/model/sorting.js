// Which table each of several dropped files, or each sheet of a workbook, is for.
import { rowOf } from './api.js';
import { keyOf } from './words.js';

/** @typedef {{ field: Field, file: PickedFile, preview: Preview }} Trial A file, as it reads for one table. */

/** How many of the table's fields it has, and a little more if it reads whole or has the table's name. @param {Trial} trial */
function score({ field, file, preview }) {
  const found = new Set([...Object.keys(preview.likely), ...Object.keys(preview.files[0]?.columns ?? {})]);
  const near = Object.values(preview.unsettled).filter(columns => columns.length > 0).length;
  const lacksOne = rowOf(field).some(each => each.isRequired && preview.unsettled[each.name]?.length === 0);
  const isNamed = keyOf(preview.sheet ?? file.name).includes(keyOf(field.name));
  const mayBe = isNamed || (found.size + near >= 2 && (field.isRequired || !lacksOne));
  return mayBe ? found.size + near / 2 + (preview.files.length > 0 ? 1 : 0) + (isNamed ? 2 : 0) : 0;
}

/** The best pairs first, with each table, and each file or sheet, used once. @param {Trial[]} trials */
export function sorted(trials) {
  /** @type {Trial[]} */
  const taken = [];
  for (const trial of trials.filter(each => score(each) > 0).sort((one, other) => score(other) - score(one))) {
    const clashes = taken.some(
      other => other.field === trial.field || (other.file === trial.file && other.preview.sheet === trial.preview.sheet),
    );
    if (!clashes) taken.push(trial);
  }
  return taken;
}
