// The state as a whole: where it starts, its parts for the question on the screen, and moving between questions.
import { named, rowOf } from './api.js';
import { filtered } from './records.js';
import { isGiven, tableOf } from './tables.js';
import { newWork, signatureOf, withoutSample } from './work.js';

/** @param {Api} api @param {State['works']} works @returns {State} */
export const firstState = (api, works) => ({
  api,
  works,
  route: '',
  lastRoute: '',
  key: '',
  attempt: 0,
  books: {},
  previews: {},
  rowsWanted: {},
  outcomes: {},
  notice: '',
  unfolded: {},
});

/** @param {State} state @param {string} [route] */
export function questionOf(state, route = state.route) {
  const question = state.api.questions[route];
  if (!question) throw new Error(`No question has the route '${route}'.`);
  return question;
}

/** @param {State} state @param {string} [route] */
export const workOf = (state, route = state.route) => state.works[route] ?? newWork(questionOf(state, route));

/** @param {Change<Work>} change @param {string} [route] @returns {Change<State>} */
export const editing = (change, route) => state => ({
  ...state,
  notice: '',
  works: { ...state.works, [route ?? state.route]: change(workOf(state, route)) },
});

/** The name under which something of this question is kept. @param {State} state @param {string} name */
export const slotOf = (state, name) => `${state.route} ${name}`;

/** @param {string} notice @returns {Change<State>} */
export const noticing = notice => state => ({ ...state, notice });

/** @type {Change<State>} */
export const tryingAgain = state => ({ ...state, attempt: state.attempt + 1 });

/** @param {string} key @returns {Change<State>} */
export const typingKey = key => state => tryingAgain({ ...state, key });

/** @param {string} name @param {boolean} isOpen @returns {Change<State>} */
export const unfolding = (name, isOpen) => state => ({ ...state, unfolded: { ...state.unfolded, [slotOf(state, name)]: isOpen } });

/** @param {string} table @param {RowsWanted} rows @returns {Change<State>} */
export const wantingRows = (table, rows) => state => ({ ...state, rowsWanted: { ...state.rowsWanted, [slotOf(state, table)]: rows } });

/** @param {string} route @param {Outcome} outcome @returns {Change<State>} */
export const concluding = (route, outcome) => state => ({
  ...state,
  outcomes: { ...state.outcomes, [route]: { ...state.outcomes[route], ...outcome } },
});

/** A refusal also goes when the key is typed or the connection is back. @param {State} state */
export const refusalSignature = state => JSON.stringify([state.attempt, workOf(state).filing, signatureOf(workOf(state))]);

/** What of the last outcome still holds. @param {State} state @returns {Outcome} */
export function outcomeOf(state) {
  const { exhibit, refusal, command, isAsking } = state.outcomes[state.route] ?? {};
  const signature = signatureOf(workOf(state));
  return {
    exhibit: exhibit?.signature === signature ? exhibit : undefined,
    command: command?.signature === signature ? command : undefined,
    refusal: refusal?.signature === refusalSignature(state) ? refusal : undefined,
    isAsking,
  };
}

/**
 * Shows a question, or the first screen. One that has no work yet starts with the last one's tables.
 * @param {string} route
 * @returns {Change<State>}
 */
export const opening = route => state => {
  const question = Object.hasOwn(state.api.questions, route) ? state.api.questions[route] : undefined;
  const opened = { ...state, route: question ? route : '', lastRoute: state.route || state.lastRoute, notice: '' };
  const tables = question && opened.lastRoute && !state.works[route] && !question.rerating ? following(opened, question) : {};
  const labels = question?.tables.filter(field => field.name in tables).map(field => field.label) ?? [];
  return labels.length === 0
    ? opened
    : noticing(`Brought from the last question: ${labels.join(', ')}.`)(editing(work => ({ ...work, tables }))(opened));
};

/**
 * A table follows to one of its name. The first also follows to a first that has only fields of its own.
 * @param {State} state
 * @param {Question} next
 */
function following(state, next) {
  const last = questionOf(state, state.lastRoute);
  const work = withoutSample(workOf(state, state.lastRoute));
  /** @type {Record<string, Table>} */
  const tables = {};
  for (const [place, field] of next.tables.entries()) {
    const first = last.tables.slice(0, 1).find(other => place === 0 && rowOf(field).every(each => named(rowOf(other), each.name)));
    const from = named(last.tables, field.name) ?? first;
    const table = from && tableOf(work, from);
    if (table && isGiven(table) && table.source.kind !== 'none') {
      tables[field.name] = { ...table, isBrought: true, columns: filtered(table.columns, name => named(rowOf(field), name) !== undefined) };
    }
  }
  return tables;
}
