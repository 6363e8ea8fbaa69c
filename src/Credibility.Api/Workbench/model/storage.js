// What outlasts a reload: each question's work, with only the names of its files. The key is no part of it.
import { parsed } from './records.js';

/** @param {State['works']} works */
export const stored = works =>
  JSON.stringify(works, (_, /** @type {unknown} */ value) => (isFile(value) ? { kind: 'lost', name: value.name } : value));

/** @param {string | null} text */
export const restored = text => /** @type {State['works']} */ (parsed(text ?? '{}'));

/** @param {unknown} value @returns {value is PickedFile} */
const isFile = value => value instanceof Object && 'file' in value && value.file instanceof File;
