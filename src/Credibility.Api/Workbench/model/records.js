/**
 * @template T
 * @param {Record<string, T>} record
 * @param {(name: string, value: T) => boolean} keeps
 */
export const filtered = (record, keeps) => Object.fromEntries(Object.entries(record).filter(([name, value]) => keeps(name, value)));

/**
 * @template T, U
 * @param {Record<string, T>} record
 * @param {(value: T, name: string) => U} change
 */
export const mapped = (record, change) => Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));

/**
 * A record with one entry set, or removed if the value is undefined.
 * @template T
 * @param {Record<string, T>} record
 * @param {string} name
 * @param {T | undefined} value
 */
export const withEntry = (record, name, value) =>
  value === undefined ? filtered(record, other => other !== name) : { ...record, [name]: value };

/** @param {number} length */
export const upTo = length => Array.from({ length }, (_, index) => index);

/** The one place where text from the service or from storage is trusted to have a type. @param {string} text @returns {unknown} */
export const parsed = text => JSON.parse(text);
