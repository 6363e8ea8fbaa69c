// The settings for reading a table, each with the control that the service describes.
import { edit } from '../effects/store.js';
import { rowOf } from '../model/api.js';
import { upTo } from '../model/records.js';
import { choosingSetting, settingsOf } from '../model/tables.js';
import { words } from '../model/words.js';
import { editingTable } from '../model/work.js';
import { asChoices, button, fold, idOf, labelled, select } from './controls.js';
import { h } from './dom.js';

/** The rows among which a header can be picked. */
const headerRows = 30;

/** What only a file has. */
const ofFiles = ['sheet', 'encoding', 'delimiter', 'hidden'];

/** @param {Setting} setting @param {Field} field @param {Preview | undefined} preview @returns {Choice[]} */
function choicesOf({ picks, choices = [] }, field, preview) {
  switch (picks) {
    case 'sheet':
      return [...asChoices(preview?.sheets ?? []), ['*', 'All the sheets']];
    case 'row':
      return [['none', 'None'], ...upTo(headerRows).map(row => /** @type {Choice} */ ([String(row + 1), `Row ${row + 1}`]))];
    case 'field':
      return rowOf(field)
        .filter(each => each.kind === 'number')
        .map(each => [each.name, each.label]);
    case 'columns':
      return asChoices([...(preview?.series ?? []), ...(preview?.columns ?? [])]);
    default:
      return choices;
  }
}

/** @param {State} state @param {Field} field @param {Table} table @param {Preview | undefined} preview @param {boolean} isNeeded */
export function readingControls(state, field, table, preview, isNeeded) {
  const settings = state.api.settings.filter(({ name }) => table.source.kind !== 'cells' || !ofFiles.includes(name));
  const values = settingsOf(table);
  const set = settings.filter(({ name }) => name in table.settings).map(({ name }) => `${words(name)}: ${values[name] ?? ''}`);

  /** @param {Setting} setting */
  function control(setting) {
    const id = idOf(`${field.name}.${setting.name}`);
    const choices = choicesOf(setting, field, preview);
    const isList = setting.picks === 'columns';
    const chosen = (isList ? values[setting.name]?.split(',') : undefined) ?? [];
    /** @param {string} value */
    const choose = value => edit(editingTable(field, choosingSetting(setting.name, value)));
    const lists = isList
      ? [...chosen, ''].map((column, place) =>
          select(
            column,
            [['', place ? 'No other' : 'None'], ...choices],
            name => choose(chosen.toSpliced(place, 1, name).filter(Boolean).join(',')),
            place ? { id: `${id}-${place}`, 'aria-label': `Another column for ${words(setting.name)}` } : { id },
          ),
        )
      : select(values[setting.name] ?? '', [['', 'As found'], ...choices], choose, { id });
    return labelled(id, words(setting.name), h('div', { class: 'stack' }, lists), setting.help);
  }

  return fold(
    state,
    { name: `${field.name}-reading`, isOpen: false, mustShow: isNeeded },
    ['How to read it', h('small', {}, set.length > 0 && ` ${set.join('; ')}`)],
    h('div', { class: 'fields' }, settings.map(control)),
    h(
      'div',
      { class: 'actions small' },
      button('Forget my columns and settings', () => edit(editingTable(field, own => ({ ...own, columns: {}, settings: {} })))),
    ),
  );
}
