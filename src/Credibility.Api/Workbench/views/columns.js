// The column that each of a table's fields comes from.
import { edit } from '../effects/store.js';
import { rowOf } from '../model/api.js';
import { unsettledOf } from '../model/call.js';
import { choosingColumns, columnsOf } from '../model/tables.js';
import { keyOf } from '../model/words.js';
import { editingTable } from '../model/work.js';
import { asChoices, button, fold, idOf, labelled, labelOf, select } from './controls.js';
import { h } from './dom.js';

/** No column's heading, since headings are trimmed. */
const unchosen = ' ';

/** @typedef {{ id: string, field: Field, chosen: string[], near?: string[], choose: (columns: string[]) => void }} Picker */

/** @param {State} state @param {Field} field @param {Table} table @param {Preview} preview */
export function columnPickers(state, field, table, preview) {
  const columns = columnsOf(field, table, preview);
  const unsettled = unsettledOf(field, table, preview);
  const pickers = rowOf(field).map(each => {
    /** @type {Picker} */
    const picker = {
      id: idOf(`${field.name}.${each.name}`),
      field: each,
      chosen: columns[each.name] ?? [],
      near: unsettled.find(({ name }) => name === each.name)?.near,
      choose: chosen => edit(editingTable(field, choosingColumns(each.name, chosen))),
    };
    return each.kind === 'list' ? listPicker(picker, preview) : singlePicker(picker, preview, each.name in columns);
  });
  const isOpen = table.source.kind === 'file' || Object.keys(table.columns).length > 0;
  return fold(
    state,
    { name: `${field.name}-columns`, isOpen, mustShow: unsettled.length > 0 },
    'Columns',
    h('div', { class: 'fields' }, pickers),
  );
}

/**
 * With periods across the top, a name stands for all its columns, and one of those for every period.
 * @param {Field} field
 * @param {Preview} preview
 * @returns {Choice[]}
 */
function choicesOf(field, { columns, series, files }) {
  const isWide = files[0]?.layout === 'wide';
  const across = field.kind === 'number' ? series : [];
  /** @param {string} name */
  const isOnePeriod = name => across.some(stem => keyOf(name).includes(keyOf(stem))) && /\d/.test(name);
  return [
    ...across.map(name => /** @type {Choice} */ ([name, `${name} (all its columns)`])),
    ...asChoices(columns.filter(name => !(isWide && isOnePeriod(name)))),
  ];
}

/**
 * A figure that adds up can take more columns, each added or subtracted.
 * @param {Picker} picker
 * @param {Preview} preview
 * @param {boolean} isStated
 */
function singlePicker({ id, field, chosen, near, choose }, preview, isStated) {
  const choices = choicesOf(field, preview);
  const read = isStated ? undefined : preview.files[0]?.columns[field.name];
  /** @param {number} place */
  const chooseAt = place => (/** @type {string} */ column) => choose(chosen.toSpliced(place, 1, column).filter(Boolean));
  /** @type {Choice[]} */
  const waiting = near ? [[unchosen, 'Choose…']] : read ? [[unchosen, read]] : [];
  /** @type {Choice[]} */
  const terms = [
    ['', 'plus nothing'],
    ...choices.map(([name, label]) => /** @type {Choice} */ ([name, `plus ${label}`])),
    ...choices.map(([name, label]) => /** @type {Choice} */ ([`-${name}`, `minus ${label}`])),
  ];
  const more = field.addsUp ? chosen : chosen.slice(1);
  return labelled(
    id,
    labelOf(field),
    h(
      'div',
      { class: 'stack' },
      select(waiting.length > 0 ? unchosen : (chosen[0] ?? ''), [...waiting, ['', 'No column'], ...choices], chooseAt(0), {
        id,
        'aria-describedby': `${id}-help`,
      }),
      h(
        'div',
        { class: 'stack' },
        more.map((_, place) =>
          select(chosen[place + 1] ?? '', terms, chooseAt(place + 1), {
            id: `${id}-${place + 1}`,
            'aria-label': `Another column for ${field.label}`,
          }),
        ),
      ),
      near && h('em', {}, near.length > 0 ? `Is it ${near.join(', or ')}?` : 'Which column is it?'),
    ),
    field.help,
    { class: near ? 'field asked' : 'field' },
  );
}

/** A list's columns, in an order that can be changed. @param {Picker} picker @param {Preview} preview */
function listPicker({ id, field, chosen, near, choose }, preview) {
  const free = asChoices(preview.columns.filter(name => !chosen.includes(name)));
  /** @param {number} place */
  const swap = place => choose(chosen.toSpliced(place, 2, ...chosen.slice(place, place + 2).reverse()));
  return labelled(
    id,
    labelOf(field),
    [
      h(
        'ol',
        { id: `${id}-order`, class: 'order' },
        chosen.map((name, place) =>
          h(
            'li',
            {},
            h('span', {}, name),
            button('↑', () => swap(place - 1), { 'aria-label': `Move ${name} up`, disabled: place === 0 }),
            button('↓', () => swap(place), { 'aria-label': `Move ${name} down`, disabled: place === chosen.length - 1 }),
            button('×', () => choose(chosen.toSpliced(place, 1)), { 'aria-label': `Remove ${name}` }),
          ),
        ),
      ),
      select('', [['', 'Add a column…'], ...free], name => choose([...chosen, name]), { id, 'aria-describedby': `${id}-help` }),
    ],
    field.help,
    { class: near ? 'field asked' : 'field' },
  );
}
