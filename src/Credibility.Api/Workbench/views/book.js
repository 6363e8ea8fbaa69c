// The rate book that a call is to use, and any current one to compare it with.
import { sortFiles, takeBook } from '../effects/files.js';
import { edit } from '../effects/store.js';
import { descriptionOf } from '../model/form.js';
import { freshBook } from '../model/needs.js';
import { questionOf, workOf } from '../model/state.js';
import { takingBook } from '../model/work.js';
import { asChoices, button, dropping, filePicker, fold, idOf, labelled, select } from './controls.js';
import { h } from './dom.js';
import { problemLines } from './refusal.js';

/** @param {Edition | undefined} edition */
const nameOf = edition => (edition ? `${edition.name}, from ${edition.effective}` : '');

/**
 * @param {{ id: string, label: string, none: string }} control
 * @param {Edition[]} editions
 * @param {Edition | undefined} chosen
 * @param {(edition: Edition | undefined) => void} onPick
 */
function editionPicker({ id, label, none }, editions, chosen, onPick) {
  const choices = asChoices(editions.map(nameOf));
  const list = select(nameOf(chosen), [['', none], ...choices], name => onPick(editions.find(edition => nameOf(edition) === name)), { id });
  return (editions.length > 0 || chosen !== undefined) && labelled(id, label, list);
}

/** @param {State} state */
export function bookPanel(state) {
  const { rerating, canFile, route } = questionOf(state);
  const { book, current } = workOf(state);
  const installed = state.editions?.value?.editions ?? [];
  const editions = installed.filter(edition => rerating ?? edition.route === route);
  const load = freshBook(state);
  /** @param {File[]} files */
  const take = files => {
    if (files.length === 1) files.forEach(takeBook);
    else void sortFiles(files);
  };

  // A fit makes a book, and has no use for one.
  if (canFile && editions.length === 0 && !book) return undefined;
  return fold(
    state,
    { name: 'book', isOpen: rerating !== undefined || editions.length > 0, mustShow: book !== undefined },
    [h('b', {}, rerating ? 'Rate book *' : 'Rate book'), h('small', {}, ' A filed plan. What it gives need not be typed.')],
    h(
      'fieldset',
      { id: idOf('book'), class: 'drop', 'aria-label': 'Rate book', ...dropping(take) },
      h(
        'div',
        { class: 'actions' },
        editionPicker(
          { id: 'edition', label: 'Edition', none: 'None' },
          editions,
          book?.kind === 'edition' ? book.edition : undefined,
          edition => edit(takingBook(edition && { kind: 'edition', edition })),
        ),
        filePicker('Pick a rate book’s file', take, { id: 'book-file', accept: '.json' }),
        book &&
          book.kind !== 'edition' &&
          h('span', { class: book.kind === 'lost' ? 'asked' : 'file' }, book.kind === 'lost' ? `Pick ${book.name} again.` : book.name),
        book && button('Remove', () => edit(takingBook(undefined)), { 'aria-label': 'Remove the rate book' }),
        rerating &&
          editionPicker(
            { id: 'current', label: 'Compare with', none: 'The risks’ current premiums, if given' },
            installed.filter(edition => edition.route === descriptionOf(state)?.route),
            current,
            edition => edit(work => ({ ...work, current: edition })),
          ),
      ),
      load?.value &&
        !descriptionOf(state) &&
        h(
          'p',
          { class: 'asked' },
          'This book is for another question: ',
          h('a', { href: `#${load.value.route}` }, questionOf(state, load.value.route).text),
        ),
      problemLines(state, load?.problem),
    ),
  );
}
