// Takes the files that a user picks or drops.
import { formOf } from '../model/form.js';
import { previewCall, problemsOf, wantsKey } from '../model/needs.js';
import { sorted } from '../model/sorting.js';
import { noticing, questionOf, wantingRows } from '../model/state.js';
import { takingBook, takingRows } from '../model/work.js';
import { alone, settle } from './requests.js';
import { json } from './service.js';
import { change, edit, now, until } from './store.js';

let filesPicked = 0;

/** A file that is picked again under its name is a new one. @param {File} file @returns {PickedFile} */
const picked = file => ({ kind: 'file', name: file.name, file, id: ++filesPicked });

/** @param {Problem | undefined} problem */
const mayPass = problem => wantsKey(problem) || problem?.code === 'no-answer';

/** @param {File} file */
export const takeBook = file => edit(takingBook(picked(file)));

/** One file is for the table that it was given to. Several go to the tables that they suit. @param {Field} field @param {File[]} files */
export function takeFiles(field, files) {
  const [file, ...more] = files;
  if (more.length > 0) void sortFiles(files);
  else if (file) give(field, picked(file));
}

/** A new file is shown from its first rows. @param {Field} field @param {PickedFile} file */
function give(field, file) {
  change(wantingRows(field.name, {}));
  edit(takingRows(field, file));
}

/** Reads each file as each table, and gives it to the one that it suits best. @param {File[]} files */
export const sortFiles = files =>
  alone(async signal => {
    const { route } = now();
    const book = files.find(file => file.name.endsWith('.json') && !questionOf(now()).canFile);
    if (book) takeBook(book);
    const data = files.filter(file => file !== book).map(picked);

    // The files wait for a key that is still to be typed, or a connection that is lost.
    const isOver = () => signal.aborted || now().route !== route;
    let trials = await tried(data, signal);
    while (!isOver() && [...problemsOf(now()), ...trials.map(trial => trial.problem)].some(mayPass)) {
      const { attempt } = now();
      change(noticing('The files wait until the service lets them in.'));
      await until(state => isOver() || state.attempt !== attempt);
      trials = await tried(data, signal);
    }
    if (isOver()) return;

    const pairs = sorted(
      trials.flatMap(({ field, file, value }) => (value ? [{ field, file, preview: /** @type {Preview} */ (value) }] : [])),
    );
    for (const { field, file } of pairs) give(field, file);
    const placed = pairs.map(
      ({ field, file, preview }) => `${field.label} is from ${preview.sheet ? `the sheet ${preview.sheet}` : file.name}.`,
    );
    const left = data
      .filter(file => !pairs.some(pair => pair.file === file))
      .map(file => `${file.name} was not placed: pick it under its table.`);
    change(noticing([...placed, ...left].join(' ')));
  });

/** @param {PickedFile[]} files @param {AbortSignal} signal */
async function tried(files, signal) {
  await settle(signal);
  const state = now();
  const trials = [];
  for (const field of state.route ? formOf(state).tables : []) {
    for (const file of files) {
      const call = previewCall(state, field, { source: file, columns: {}, settings: {} });
      if (call) trials.push({ field, file, ...(await json(call, signal)) });
    }
  }
  return trials;
}
