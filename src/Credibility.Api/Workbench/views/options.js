// The controls of a request's options, made from their fields.
import { edit } from '../effects/store.js';
import { requiredFirst, rowOf } from '../model/api.js';
import { fractionHint, textOf } from '../model/numbers.js';
import { upTo } from '../model/records.js';
import { outcomeOf, workOf } from '../model/state.js';
import { choiceOf, inside, isFilled, lengthOf, withItems, withoutItem, withRecords, withValue } from '../model/values.js';
import { editingValues } from '../model/work.js';
import { button, fold, idOf, labelled, labelOf, moveInGrid, pastingBlock, scrolling, select, textBox } from './controls.js';
import { h } from './dom.js';

/** @typedef {{ state: State, values: Values, faulty: string[] }} Screen */

/** @param {Field} field */
const isSingle = field => !field.item && field.kind !== 'record';

/** @param {Field} field */
const isSmall = field => isSingle(field.item ?? field);

/** @param {string} path @param {Change<Values>} change */
const editAt = (path, change) => edit(editingValues(path, change));

/** @param {State} state @param {Field[]} fields */
export function optionFields(state, fields) {
  const faulty = outcomeOf(state).refusal?.problem.faults?.map(fault => fault.path) ?? [];
  return record({ state, values: workOf(state).values, faulty }, fields, '');
}

/**
 * What must be given comes first, and what needs the page's width last.
 * @param {Screen} screen
 * @param {Field[]} fields
 * @param {string} path
 * @returns {View}
 */
function record(screen, fields, path) {
  const ordered = requiredFirst(fields);
  return h(
    'div',
    {},
    h(
      'div',
      { class: 'fields' },
      ordered.filter(isSmall).map(field => smallField(screen, field, inside(path, field.name))),
    ),
    h(
      'div',
      {},
      ordered.filter(field => !isSmall(field)).map(field => wideField(screen, field, inside(path, field.name))),
    ),
  );
}

/** @param {Screen} screen @param {Field} field @param {string} path */
function smallField(screen, field, path) {
  const id = idOf(field.item ? `${path}[0]` : path);
  const hint = field.unit === 'percent' && fractionHint(screen.values[path] ?? '');
  const control = field.item
    ? boxes(screen, field, field.item, path)
    : box(screen, field, path, { 'aria-describedby': field.help !== '' && `${id}-help` });
  const isLong = field.choices.some(([, label]) => label.length > 40);
  return labelled(id, labelOf(field), [control, hint && h('em', {}, hint)], field.help, {
    key: path,
    class: isLong ? 'field long' : 'field',
  });
}

/** @param {Screen} screen @param {Field} field @param {string} path */
function wideField(screen, field, path) {
  const { item } = field;
  const mustShow = screen.faulty.some(other => other.startsWith(path)) || isFilled(screen.values, path);
  const body = !item
    ? record(screen, field.fields, path)
    : item.item
      ? matrix(screen, field, item.item, path)
      : item.fields.every(isSingle)
        ? records(screen, field, path)
        : cards(screen, field, path);
  return fold(
    screen.state,
    { name: path, isOpen: field.isRequired, mustShow },
    [h('b', {}, labelOf(field)), h('small', {}, ` ${field.help}`)],
    h('fieldset', { id: idOf(path), 'aria-label': field.label }, body),
  );
}

/** @param {Screen} screen @param {Field} field @param {string} path @param {Props} props */
function box({ values, faulty }, field, path, props) {
  const text = values[path] ?? '';
  const all = { ...props, id: idOf(path), 'aria-invalid': faulty.includes(path) };
  const { byDefault = '' } = field;
  const usual = typeof byDefault === 'number' ? textOf(byDefault, field.unit) : typeof byDefault === 'object' ? '' : String(byDefault);
  /** @param {string} value */
  const write = value => editAt(path, own => withValue(own, path, value));
  if (field.choices.length > 0) {
    const none = field.choices.find(([value]) => value === usual)?.[1];
    return select(
      choiceOf(field, text),
      [['', none ? `As usual: ${none}` : field.isRequired ? 'Choose…' : 'As usual'], ...field.choices],
      write,
      { ...all, onkeydown: undefined },
    );
  }
  const input = textBox(text, write, { ...all, type: field.kind === 'date' ? 'date' : 'text', placeholder: usual });
  return field.unit === 'percent' ? h('span', { class: 'unit' }, input, h('span', {}, text.includes('%') ? '' : '%')) : input;
}

/** A list of values, with a spare box. @param {Screen} screen @param {Field} list @param {Field} item @param {string} path */
function boxes(screen, list, item, path) {
  const length = lengthOf(screen.values, path);
  return h(
    'div',
    { class: 'boxes' },
    upTo(length + 1).map(index =>
      h(
        'span',
        {},
        box(screen, item, `${path}[${index}]`, {
          'aria-label': `${labelOf(list)} ${index + 1}`,
          onpaste: pastingBlock(block => editAt(path, own => withItems(own, path, index, block.flat()))),
        }),
        index < length && remover(path, index, `${list.label} ${index + 1}`),
      ),
    ),
  );
}

/** @param {string} path @param {number} index @param {string} name */
const remover = (path, index, name) =>
  button('×', () => editAt(path, own => withoutItem(own, path, index)), { class: 'remove', 'aria-label': `Remove ${name}` });

/** A list of plain records, as a grid with a spare row. @param {Screen} screen @param {Field} list @param {string} path */
function records(screen, list, path) {
  const [fields, length] = [rowOf(list), lengthOf(screen.values, path)];
  return h(
    'div',
    { class: 'grid' },
    scrolling(
      list.label,
      h(
        'tr',
        { class: 'header' },
        h('td', {}),
        fields.map(field => h('th', { scope: 'col', title: field.help }, labelOf(field))),
      ),
      upTo(length + 1).map(top =>
        h(
          'tr',
          {},
          h('th', { scope: 'row' }, String(top + 1)),
          fields.map((field, left) =>
            h(
              'td',
              {},
              box(screen, field, `${path}[${top}].${field.name}`, {
                'aria-label': `${field.label}, row ${top + 1}`,
                onkeydown: moveInGrid,
                onpaste: pastingBlock(block => editAt(path, own => withRecords(own, { list: path, fields, top, left }, block))),
              }),
            ),
          ),
          h('td', { class: 'bare' }, top < length && remover(path, top, `row ${top + 1} of ${list.label}`)),
        ),
      ),
    ),
  );
}

/** A square matrix, with a spare row and column. @param {Screen} screen @param {Field} list @param {Field} item @param {string} path */
function matrix(screen, list, item, path) {
  const places = upTo(Math.max(lengthOf(screen.values, path), lengthOf(screen.values, `${path}[0]`)) + 1);
  /** @param {Cells} block @param {number} top @param {number} left @returns {Change<Values>} */
  const writing = (block, top, left) => own =>
    block.reduce((rows, cells, row) => withItems(rows, `${path}[${top + row}]`, left, cells), own);
  return h(
    'div',
    { class: 'grid' },
    scrolling(
      list.label,
      places.map(top =>
        h(
          'tr',
          {},
          h('th', { scope: 'row' }, String(top + 1)),
          places.map(left =>
            h(
              'td',
              {},
              box(screen, item, `${path}[${top}][${left}]`, {
                'aria-label': `Row ${top + 1}, column ${left + 1}`,
                onkeydown: moveInGrid,
                onpaste: pastingBlock(block => editAt(path, writing(block, top, left))),
              }),
            ),
          ),
        ),
      ),
    ),
  );
}

/** A list of records that hold more, with a spare one folded away. @param {Screen} screen @param {Field} list @param {string} path */
function cards(screen, list, path) {
  const length = lengthOf(screen.values, path);
  return upTo(length + 1).map(index =>
    fold(
      screen.state,
      { name: `${path}[${index}]`, isOpen: index === 0, mustShow: index < length },
      index === length && index > 0 ? 'Add another' : `${list.label} ${index + 1}`,
      h(
        'div',
        { class: 'card' },
        record(screen, rowOf(list), `${path}[${index}]`),
        index < length &&
          button(`Remove ${list.label.toLowerCase()} ${index + 1}`, () => editAt(path, own => withoutItem(own, path, index))),
      ),
    ),
  );
}
