// The call that a question's work stands for, and what must be settled before it is made.
import { fieldOn, named, rowOf } from './api.js';
import { descriptionOf, formOf } from './form.js';
import { bookIn, freshPreview, lastPreview } from './needs.js';
import { numberOf } from './numbers.js';
import { questionOf, workOf } from './state.js';
import { columnsOf, isGiven, partOf, queryOf, tableOf } from './tables.js';
import { isFilled, requestOf } from './values.js';
import { placeOf } from './words.js';

/** The risks to pick from, if a table for one risk has rows of several. @param {State} state */
export function risksOf(state) {
  const columns = formOf(state).tables.flatMap(field => lastPreview(state, field)?.risks ?? []);
  return columns.some(column => column.areSeveral) ? [...new Set(columns.flatMap(column => column.labels))] : [];
}

/** @param {State} state @param {Field} field @returns {Query} */
function riskIn(state, field) {
  const { risk } = workOf(state);
  const column = freshPreview(state, field)?.value?.risks?.column;
  return column && risk !== undefined && risksOf(state).length > 0 ? [['only', risk && `${column}=${risk}`]] : [];
}

/** @param {State} state @param {Record<string, string>} wanted The result's format, and what goes with it. @returns {Call} */
export function callOf(state, wanted) {
  const { route, namedBy, rerating } = questionOf(state);
  const [work, form] = [workOf(state), formOf(state)];
  const request = requestOf(work.values, form.options);
  const { query, parts } = bookIn(work.book);
  for (const field of form.tables) {
    const table = tableOf(work, field);
    const part = partOf(field.name, table.source);
    const columns = columnsOf(field, table, freshPreview(state, field)?.value);
    if (table.source.kind === 'none') request[field.name] = [];
    if (!part) continue;
    parts.push(part);
    for (const [name, value] of [...queryOf(field, table, columns), ...riskIn(state, field)]) query.push([`${field.name}.${name}`, value]);
    for (const [list, names] of Object.entries(namedBy)) {
      if (columns[list]?.length) request[names] = columns[list];
    }
  }

  if (rerating) request.figure ??= descriptionOf(state)?.prices[0]?.figure;
  if (work.current) query.push(['currentBook', work.current.name], ['currentAsOf', work.current.effective]);
  if (work.title && (wanted.format === 'html' || wanted.format === 'xlsx')) query.push(['title', work.title]);
  if (work.showsAllRows && wanted.format === 'html') query.push(['rows', 'all']);
  return {
    path: route,
    query: [...query, ...Object.entries(wanted)],
    parts: [{ name: 'request', content: JSON.stringify(request) }, ...parts],
  };
}

/**
 * The fields of a table that wait for a column, each with the columns that come near.
 * @param {Field} field
 * @param {Table} table
 * @param {Preview} preview
 */
export function unsettledOf(field, table, preview) {
  const lists = rowOf(field).filter(each => each.kind === 'list' && each.isRequired && !table.columns[each.name]?.length);
  return [
    ...Object.entries(preview.unsettled).filter(([name]) => !(name in table.columns)),
    ...lists.map(each => /** @type {const} */ ([each.name, []])),
  ].flatMap(([name, near]) => (named(rowOf(field), name) ? [{ name, near: [...near] }] : []));
}

/** @param {State} state @param {Field} field @returns {Ask[]} */
function tableAsks(state, field) {
  const table = tableOf(workOf(state), field);
  const preview = freshPreview(state, field)?.value;
  if (table.source.kind === 'lost') return [{ path: field.name, text: `${field.label}: pick ${table.source.name} again.` }];
  if (field.isRequired && !isGiven(table)) return [{ path: field.name, text: `${field.label}: give a file, or type or paste its rows.` }];
  return (preview ? unsettledOf(field, table, preview) : []).map(({ name }) => ({
    path: `${field.name}.${name}`,
    text: `${field.label}: choose the column for “${named(rowOf(field), name)?.label ?? ''}”.`,
  }));
}

/** @param {Values} values @param {Field[]} options @returns {Ask[]} */
const numberAsks = (values, options) =>
  Object.entries(values).flatMap(([path, text]) => {
    const field = fieldOn(options, path);
    const isUnread = field?.kind === 'number' && text.trim() !== '' && numberOf(text, field.unit) === undefined;
    return isUnread ? [{ path, text: `${placeOf(path)}: “${text}” cannot be read. Write a number like 1,234.5.` }] : [];
  });

/** @param {State} state @returns {Ask[]} */
export function asksOf(state) {
  const [{ book, risk, values }, form, risks] = [workOf(state), formOf(state), risksOf(state)];
  if (book?.kind === 'lost') return [{ path: 'book', text: `Rate book: pick ${book.name} again.` }];
  if (!book && questionOf(state).rerating) return [{ path: 'book', text: 'Pick a rate book, or drop its file.' }];
  const isRiskOpen = risks.length > 0 && risk !== '' && (risk === undefined || !risks.includes(risk));
  return [
    ...form.tables.flatMap(field => tableAsks(state, field)),
    ...(isRiskOpen ? [{ path: 'only', text: 'The rows are of several risks. Pick the one to price.' }] : []),
    ...numberAsks(values, form.options),
    ...form.options
      .filter(field => field.isRequired && !isFilled(values, field.name))
      .map(field => ({ path: field.name, text: `Fill in “${field.label}”.` })),
  ];
}

/**
 * A key goes in its own header, and a token as a bearer's.
 * @param {State} state
 * @param {string} [shown]
 * @returns {[string, string] | undefined}
 */
export function credentialOf({ key, api }, shown = key.trim()) {
  if (!key.trim()) return undefined;
  return api.takesTokens && key.split('.').length === 3 ? ['Authorization', `Bearer ${shown}`] : ['X-Api-Key', shown];
}

/** @param {Call} call */
export const addressOf = ({ path, query }) => `v1/${path}?${new URLSearchParams(query).toString()}`;

/** The same call for a shell, with typed rows in it and the key left to a variable. @param {State} state @param {string} base */
export function commandOf(state, base) {
  /** @param {string} text */
  const quoted = text => `'${text.replaceAll("'", "'\\''")}'`;
  const call = callOf(state, {});
  const credential = credentialOf(state, '$KEY');
  const parts = (call.parts ?? []).map(({ name, content }) =>
    typeof content === 'string'
      ? `--form-string ${quoted(`${name}=${content}`)}`
      : `-F ${quoted(`${name}=@${JSON.stringify(content.name)}`)}`,
  );
  return [
    `curl -s ${quoted(new URL(addressOf(call), base).href)}`,
    ...(credential ? [`-H "${credential.join(': ')}"`] : []),
    ...parts,
  ].join(' \\\n  ');
}
