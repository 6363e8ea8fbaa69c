import { choice, element, helpOf, labelled, words } from './dom.js';
import { boxes, cards, grid } from './lists.js';
import { resolve } from './service.js';

// Each control is { view, read(), write(value), show(path) }. A blank one reads as undefined, and show tells it its place in the request.

/** 5,410 and $5,410 are 5410, and 65% is 0.65. Anything else goes as it was typed, for the service to judge. */
function plain(text, schema) {
  const [, sign, digits, percent] = /^([-+]?)[$€£]? ?([1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d*\.?\d+) ?(%?)$/.exec(text) ?? [];
  return !digits || (percent && schema['x-per-hundred']) ? text : String(Number(`${sign}${digits.replaceAll(',', '')}${percent && 'e-2'}`));
}

function single(schema) {
  const choices = schema.enum ?? (schema.type === 'boolean' ? ['true', 'false'] : undefined);
  const text = value => ({ true: 'Yes', false: 'No' })[value] ?? words(value);
  const view = choices ? element('select', {}, choice('', '–'), choices.map(value => choice(value, text(value))))
    : element('input', { type: schema.format === 'date' ? 'date' : 'text', placeholder: schema['x-default'] ?? '' });
  const isNumber = ['number', 'integer'].includes(schema.type);
  return {
    view,
    read: () => (isNumber ? plain(view.value.trim(), schema) : view.value.trim()) || undefined,
    write(value) {
      const squeezed = each => String(each).replaceAll(' ', '').toLowerCase();
      view.value = (choices ? choices.find(each => squeezed(each) === squeezed(value)) : value) ?? '';
    },
    show(path) { view.dataset.path = path; },
  };
}

// A list inside a grid's cell.
function inCell(schema) {
  const cell = single({});
  return {
    ...cell,
    view: Object.assign(cell.view, { placeholder: 'a; b' }),
    read: () => cell.read()?.split(';').map(item => plain(item.trim(), schema)),
    write: value => cell.write([value ?? []].flat().join('; ')),
  };
}

/** A record's plain fields at any depth, as a grid's columns. */
const columns = (record, path = []) => Object.entries(record.properties).flatMap(([name, given]) => {
  const field = resolve(given);
  return field.properties ? columns(field, [...path, name])
    : [{ path: [...path, name], help: field.description, make: () => field.items ? inCell(resolve(field.items)) : single(field) }];
});

const holdsTable = record => Object.values(record.properties).map(resolve)
  .some(field => field.items ? resolve(field.items).properties : field.properties && holdsTable(field));

function option(name, given, isRequired) {
  const schema = resolve(given);
  const label = words(name) + (isRequired ? ' *' : '');
  const item = schema.items && resolve(schema.items);
  if (!schema.properties && !item?.properties) {
    const control = item ? boxes(label, () => single(item)) : single(schema);
    return { ...control, view: labelled(label, control.view, helpOf(schema)) };
  }

  const control = !item ? options(schema) : holdsTable(item) ? cards(() => options(item)) : grid(columns(item));
  const summary = element('summary', {}, element('b', {}, label), ' ', element('small', {}, helpOf(schema)));
  const view = element('details', { className: 'wide', open: isRequired }, summary, control.view);
  return { ...control, view, write: value => { control.write(value); view.open ||= value !== undefined; } };
}

const isWide = view => view.classList.contains('wide');

/** The controls of a record's fields, from its schema. */
export function options(schema, except = []) {
  const required = schema.required ?? schema['x-required'] ?? [];
  const fields = Object.entries(schema.properties).filter(([name]) => !except.includes(name))
    .map(([name, field]) => [name, option(name, field, required.includes(name))]);
  return {
    view: element('div', { className: 'fields' }, fields.map(([, field]) => field.view).sort((a, b) => isWide(a) - isWide(b))),
    write: value => fields.forEach(([name, field]) => field.write(value?.[name])),
    show: path => fields.forEach(([name, field]) => field.show(path ? `${path}.${name}` : name)),
    read() {
      const given = fields.map(([name, field]) => [name, field.read()]).filter(([, value]) => value !== undefined);
      return given.length > 0 ? Object.fromEntries(given) : undefined;
    },
  };
}
