import { byId, choice, onDrop, showFile } from './dom.js';
import { formOf, get, inputOf, post, resolve } from './service.js';

let editions = [];

const keyOf = edition => `${edition.effective} ${edition.name}`;
const picked = list => editions.find(edition => keyOf(edition) === byId(list).value);

function offer(list, none, suits) {
  const { value } = byId(list);
  byId(list).replaceChildren(choice('', none), ...editions.filter(suits).map(each => choice(keyOf(each), `${each.name}, from ${each.effective}`)));
  byId(list).value = editions.some(each => suits(each) && keyOf(each) === value) ? value : '';
}

/** The edition that a call is to use, installed or as a file, and any current one to compare it with. */
export const book = {
  file: undefined,

  async load() { editions = (await get('rate-books'))?.editions ?? []; },

  /** Lists the editions for a route, or all of them. */
  offer: route => offer('edition', 'None', edition => !route || edition.route === route),

  offerCurrent: route => offer('current', 'The risks’ current premiums, if they have any', edition => edition.route === route),

  take(file) {
    this.file = file;
    showFile(byId('book-file'), file);
    byId('edition').value = byId('current').value = '';
  },

  get isChosen() { return Boolean(this.file ?? picked('edition')); },

  query() {
    const [edition, current] = [picked('edition'), picked('current')];
    return [
      ...edition ? [['rateBook', edition.name], ['asOf', edition.effective]] : [],
      ...current ? [['currentBook', current.name], ['currentAsOf', current.effective]] : [],
    ];
  },

  parts() { return this.file ? [['book', this.file]] : []; },

  listen(changed) {
    const take = file => { this.take(file); changed(); };
    onDrop(byId('book'), take);
    byId('book-file').onchange = ({ target }) => take(target.files[0]);
    byId('current').onchange = changed;
    byId('edition').onchange = () => {
      showFile(byId('book-file'), this.file = undefined);
      byId('current').value = '';
      changed();
    };
  },
};

/** The input of a whole book under the chosen edition: the schema of its own, with what the edition's route still needs. */
export async function wholeBookInput(own) {
  const { blob } = await post('rate-books/describe', book.query(), formOf(book.parts()));
  const { route, tables: [risks, ...tables], fields, figures } = JSON.parse(await blob.text());

  // Factors that all risks share belong in the book.
  const others = tables.filter(each => each.name !== 'periodFactors');
  const call = inputOf(route);
  const at = path => path.split('.').reduce((schema, step) => schema?.properties?.[step] && resolve(schema.properties[step]), call);
  const declared = resolve(resolve(own.properties.risks).items).properties;

  // A number differs from risk to risk, and so is a column. What is not in the route's schema is a factor.
  const columns = Object.fromEntries(risks.columns
    .map(name => [name, declared[name] ?? at(name) ?? { type: 'string', title: name.replace(/^\w+\./, ''), description: 'Its label under this factor.' }])
    .filter(([name, schema]) => name in declared || schema.title || (schema.items ? resolve(schema.items) : schema).type === 'number'));
  const hasFactors = Object.values(columns).some(schema => schema.title);
  const isOption = name => !Object.keys(columns).some(column => column.split('.')[0] === name) && !(hasFactors && at(name).items);
  const table = (description, properties, required) => ({ description, items: { properties, required } });
  const withRisk = ({ name }, row = resolve(at(name).items)) =>
    [name, table(at(name).description, { risk: declared.risk, ...row.properties }, ['risk', ...row.required ?? []])];
  const { figure, maxIncrease, maxDecrease, targetChange } = own.properties;
  return {
    route,
    tables: [risks, ...others].map(each => each.name),
    properties: {
      risks: table(resolve(own.properties.risks).description, columns, []),
      ...Object.fromEntries(others.map(each => withRisk(each))),
      figure: { ...figure, enum: figures }, maxIncrease, maxDecrease, targetChange,
      ...Object.fromEntries(fields.filter(isOption).map(name => [name, call.properties[name]])),
    },
  };
}
