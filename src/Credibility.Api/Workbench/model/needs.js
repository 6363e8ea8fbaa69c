// What the screen needs from the service, worked out from the state. An answer is kept with the key of its call.
import { formOf } from './form.js';
import { questionOf, slotOf, workOf } from './state.js';
import { hasContent, partOf, queryOf, statedColumns, tableOf } from './tables.js';

/** How a call is given a book. @param {Book | undefined} book @returns {{ query: Query, parts: Part[] }} */
export function bookIn(book) {
  switch (book?.kind) {
    case 'edition':
      return {
        query: [
          ['rateBook', book.edition.name],
          ['asOf', book.edition.effective],
        ],
        parts: [],
      };
    case 'file':
      return { query: [], parts: [{ name: 'book', fileName: book.name, content: book.file, id: book.id }] };
    case 'made':
      return { query: [], parts: [{ name: 'book', fileName: book.name, content: book.text }] };
    default:
      return { query: [], parts: [] };
  }
}

/**
 * The call that shows how a table would be read.
 * @param {State} state
 * @param {Field} field
 * @param {Table} table
 * @returns {Call | undefined}
 */
export function previewCall(state, field, table) {
  const part = partOf(field.name, table.source);
  const book = bookIn(questionOf(state).rerating && workOf(state).book);
  const { around, leftOut } = state.rowsWanted[slotOf(state, field.name)] ?? {};
  const shown = { route: state.route, table: field.name, ...(around && { around: String(around) }), ...(leftOut && { leftOut: 'true' }) };
  return (
    part && {
      path: 'files/describe',
      query: [...Object.entries(shown), ...book.query, ...queryOf(field, table, statedColumns(field, table))],
      parts: [...book.parts, part],
    }
  );
}

/** @param {State} state @param {Call} call */
const keyOf = (state, call) => JSON.stringify([state.attempt, call]);

/** @param {State} state @returns {Call | undefined} */
function bookCall(state) {
  const { query, parts } = bookIn(workOf(state).book);
  return query.length + parts.length > 0 ? { path: 'rate-books/describe', query, parts } : undefined;
}

/** @template T @param {State} state @param {Call | undefined} call @param {Load<T> | undefined} load */
const ifFresh = (state, call, load) => (call && load?.key === keyOf(state, call) ? load : undefined);

/** @type {Call} */
const editionsCall = { path: 'rate-books', query: [] };

/** @param {State} state */
export const freshBook = state => ifFresh(state, bookCall(state), state.books[state.route]);

/** @param {State} state @param {Field} field */
export const freshPreview = (state, field) =>
  ifFresh(state, previewCall(state, field, tableOf(workOf(state), field)), state.previews[slotOf(state, field.name)]);

/** The latest preview, even if a newer is on its way, so that the controls keep still. @param {State} state @param {Field} field */
export const lastPreview = (state, field) =>
  hasContent(tableOf(workOf(state), field)) ? state.previews[slotOf(state, field.name)]?.value : undefined;

/** The answers that are missing or out of date. @param {State} state @returns {Need[]} */
export function needsOf(state) {
  /** @param {Call | undefined} call @param {Load<unknown> | undefined} load @param {Need['keep']} keep */
  const need = (call, load, keep) => (call && !ifFresh(state, call, load) ? [{ key: keyOf(state, call), call, keep }] : []);
  const editions = need(editionsCall, state.editions, load => now => ({ ...now, editions: /** @type {State['editions']} */ (load) }));
  if (!state.route) return editions;

  const book = need(bookCall(state), state.books[state.route], load => now => ({
    ...now,
    books: { ...now.books, [state.route]: /** @type {Load<BookDescription>} */ (load) },
  }));
  const previews = formOf(state).tables.flatMap(field => {
    const slot = slotOf(state, field.name);
    // A refused setting leaves the last preview, from which it can be chosen again.
    return need(previewCall(state, field, tableOf(workOf(state), field)), state.previews[slot], load => now => ({
      ...now,
      previews: { ...now.previews, [slot]: /** @type {Load<Preview>} */ ({ value: now.previews[slot]?.value, ...load }) },
    }));
  });
  return [...editions, ...(book.length > 0 ? book : previews)];
}

/** Why the question's book or tables could not be looked at. @param {State} state */
export const problemsOf = state =>
  !state.route
    ? []
    : [freshBook(state), ...formOf(state).tables.map(field => freshPreview(state, field))].flatMap(load => load?.problem ?? []);

/** @param {Problem | undefined} problem */
export const wantsKey = problem => problem?.code === 'unauthorized';
