// The tables and options on the screen, which depend on the rate book.
import { fieldOn, named, plainField, rowOf } from './api.js';
import { questionOf, workOf } from './state.js';
import { words } from './words.js';

/** What the chosen book leaves to be given, once the service has said. @param {State} state */
export function descriptionOf(state) {
  const { book } = workOf(state);
  const description = book && book.kind !== 'lost' ? state.books[state.route]?.value : undefined;
  return questionOf(state).rerating || description?.route === state.route ? description : undefined;
}

/** @param {State} state @returns {Form} */
export function formOf(state) {
  const question = questionOf(state);
  const book = descriptionOf(state);
  if (!book) return question.rerating ? { tables: [], options: [] } : question;
  if (question.rerating) return portfolioForm(question, questionOf(state, book.route), book);
  return {
    tables: question.tables.filter(field => book.tables.some(table => table.name === field.name)),
    options: question.options.filter(field => book.fields.includes(field.name)),
  };
}

/** @param {Field} table @param {boolean} isRequired @param {Field[]} fields @returns {Field} */
const withRow = (table, isRequired, fields) => ({ ...table, isRequired, item: plainField(table.name, { kind: 'record', fields }) });

/**
 * Rerating takes a row for each risk, and the tables of the book's own route with a risk in each row.
 * @param {Question} rerate
 * @param {Question} rated
 * @param {BookDescription} book
 * @returns {Form}
 */
function portfolioForm(rerate, rated, book) {
  const [first, ...others] = book.tables;
  const risks = named(rerate.tables, first?.name) ?? plainField('');
  const risk = rowOf(risks)
    .slice(0, 1)
    .map(field => ({ ...field, isRequired: true }));

  // A number differs from risk to risk, and so is a column, as is the label under each of the book's factors.
  const columns = (first?.columns ?? []).flatMap(name => {
    const [outer, factor] = name.split('.');
    if (factor && named(rated.options, outer)?.kind === 'map')
      return [plainField(name, { label: factor, help: 'Its label under this factor.' })];
    const own = named(rated.options, name) ?? fieldOn(rated.options, name);
    return named(rowOf(risks), name) ?? ((own?.item ?? own)?.kind === 'number' && own ? { ...own, name, isRequired: false } : []);
  });
  const hasFactors = columns.some(column => column.kind === 'text' && column.name.includes('.'));
  /** @param {Field} field */
  const isOption = field =>
    book.fields.includes(field.name) &&
    !columns.some(column => column.name.split('.')[0] === field.name) &&
    !(hasFactors && field.kind === 'list');

  // Factors by period are the same for all risks, and belong in the book.
  const tables = others
    .filter(table => table.name !== 'periodFactors')
    .flatMap(({ name, isRequired }) => {
      const table = named(rated.tables, name);
      return table ? [withRow(table, isRequired, [...risk, ...rowOf(table)])] : [];
    });
  return {
    tables: [withRow(risks, first?.isRequired === true, columns), ...tables],
    options: [
      ...(book.prices.length > 1 ? [priceField(book)] : []),
      ...rerate.options.filter(field => field.kind === 'number'),
      ...rated.options.filter(isOption),
    ],
  };
}

/** @param {BookDescription} book */
const priceField = book =>
  plainField('figure', {
    kind: 'choice',
    label: 'What is each risk’s volume?',
    help: 'A risk’s price is its volume times one of the book’s figures. The wrong one gives a wrong price.',
    isRequired: true,
    choices: book.prices.map(({ figure, volume }) => [figure, `It is ${volume}: price it by the ${words(figure).toLowerCase()}`]),
  });
