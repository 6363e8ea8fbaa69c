// A made-up service with a fit, a price of one risk and a rerating, as its OpenAPI document would give them.
import { apiOf } from '../../src/Credibility.Api/Workbench/model/api.js';
import { needsOf } from '../../src/Credibility.Api/Workbench/model/needs.js';
import { editing, firstState, opening } from '../../src/Credibility.Api/Workbench/model/state.js';

const number = { type: ['null', 'number'] };
const text = { type: 'string' };
const amount = { ...number, 'x-adds-up': true };
const listOf = items => ({ type: 'array', items });
const record = (properties, required) => ({ type: 'object', properties, required });

function operation(schema, tables, more = {}) {
  const { example, ...extensions } = more;
  return {
    post: {
      'x-question': 'Why?',
      summary: '',
      description: '',
      parameters: [],
      ...extensions,
      requestBody: {
        content: {
          'application/json': { schema, example },
          'multipart/form-data': { schema: record(Object.fromEntries(tables.map(name => [name, text]))) },
        },
      },
    },
  };
}

export const api = apiOf({
  'x-jobs': [],
  components: { schemas: { Layer: record({ retention: number, limit: number }) }, securitySchemes: { Bearer: {} } },
  paths: {
    '/v1/fit': operation(
      record(
        {
          rows: listOf(record({ period: text, group: text, loss: amount, weight: amount }, ['group'])),
          cap: { ...number, 'x-percent': true, description: 'From 0 to 1; 0.25 is 25%.' },
          k: number,
          refit: { type: 'boolean' },
          layers: listOf({ oneOf: [{ type: 'null' }, { $ref: '#/components/schemas/Layer' }] }),
          matrix: listOf(listOf(number)),
          labels: { type: 'object' },
        },
        ['rows'],
      ),
      ['rows'],
      { 'x-starts-with': { refit: true }, example: { rows: [{ group: 'A', loss: 5 }], cap: 0.07, k: 9 } },
    ),
    '/v1/one': operation(record({ history: listOf(record({ period: text, loss: amount })), k: number, prior: number }, ['k']), ['history']),
    '/v1/rerate': operation(record({ risks: listOf(record({ risk: text, volume: amount })), figure: text, roundTo: number }), ['risks'], {
      'x-sample-book': {},
      'x-fit-columns': { group: 'risk', weight: 'volume' },
    }),
    '/v1/files/describe': {
      post: { parameters: [{ name: 'totals', 'x-control': { help: '', choices: [['keep', 'Read them as data']] } }] },
    },
  },
});

export const fit = api.questions.fit;
export const [rows] = fit.tables;
export const file = (name, id = 1) => ({ kind: 'file', name, id, file: new File([''], name, { lastModified: 0 }) });
export const after = (first, ...changes) => changes.reduce((value, change) => change(value), first);
export const at = (route, ...edits) => after(firstState(api, {}), opening(route), ...edits.map(edit => editing(edit)));

export const preview = more => ({
  sheets: [],
  headerRow: 1,
  columns: [],
  series: [],
  likely: {},
  unsettled: {},
  rows: [],
  files: [],
  faultDetails: [],
  ...more,
});

/** Answers all that the screen needs, by the path of each call. */
export const answering = values => state =>
  after(state, ...needsOf(state).map(({ key, call, keep }) => keep({ key, value: values[call.path] })));
