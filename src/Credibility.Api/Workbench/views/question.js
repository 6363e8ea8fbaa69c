// A question's screen, from its data to its result.
import { sortFiles, takeFiles } from '../effects/files.js';
import { cancel, run } from '../effects/requests.js';
import { edit } from '../effects/store.js';
import { risksOf } from '../model/call.js';
import { formOf } from '../model/form.js';
import { questionOf, workOf } from '../model/state.js';
import { takingSample, undoingSample } from '../model/work.js';
import { bookPanel } from './book.js';
import { button, checkbox, dropping, filePicker, fold, idOf, labelled, requestButton, select, textBox } from './controls.js';
import { h } from './dom.js';
import { optionFields } from './options.js';
import { refusal } from './refusal.js';
import { result } from './result.js';
import { tablePanel } from './table.js';

/** @param {State} state */
export function questionScreen(state) {
  const [question, work, form] = [questionOf(state), workOf(state), formOf(state)];
  const [first, ...others] = form.tables;
  /** @param {File[]} files */
  const take = files => {
    if (first && others.length === 0 && files.length === 1) takeFiles(first, files);
    else void sortFiles(files);
  };
  return [
    h('h1', { id: 'heading', tabindex: -1 }, question.text),
    h('p', { class: 'note' }, `${question.summary}. ${question.use}`),
    question.wholeJob &&
      h('p', {}, 'For a filing, ask instead: ', h('a', { href: `#${question.wholeJob}` }, questionOf(state, question.wholeJob).text)),
    h(
      'form',
      { autocomplete: 'off', onsubmit: event => event.preventDefault(), ...dropping(take) },
      h(
        'div',
        { class: 'actions' },
        button('Take the sample', () => edit(takingSample(question)), { id: 'sample' }),
        work.sample && button('Undo the sample', () => edit(undoingSample), { id: 'undo' }),
        others.length > 0 && filePicker('Pick several files, or a workbook', sortFiles, { id: 'files', multiple: true }),
        work.sample && h('span', { class: 'note' }, 'The form holds the sample. It gives way to a file of your own.'),
      ),
      h('p', { id: 'notice', class: 'notice', role: 'status' }, state.notice),
      bookPanel(state),
      first &&
        h(
          'section',
          {},
          h('h2', {}, 'Your data'),
          h(
            'div',
            {},
            form.tables.map(field => tablePanel(state, field, field === first)),
          ),
          riskPicker(state),
        ),
      h('section', {}, h('h2', {}, first ? 'Options' : 'Your figures'), optionFields(state, form.options), exhibitOptions(state)),
      h(
        'div',
        { class: 'actions' },
        requestButton('Get the exhibit', run, { id: 'run', class: 'main', type: 'submit' }),
        h('span', { class: 'note' }, '* must be given'),
        state.progress !== undefined && busy(state.progress),
      ),
    ),
    refusal(state),
    result(state),
  ];
}

/** @param {number} progress */
function busy(progress) {
  const isUploading = progress > 0 && progress < 1;
  return h(
    'span',
    { id: 'busy', class: 'actions' },
    h('progress', { key: String(isUploading), id: 'progress', 'aria-label': 'Working', ...(isUploading && { value: String(progress) }) }),
    button('Cancel', cancel, { id: 'cancel' }),
  );
}

/** @param {State} state */
function riskPicker(state) {
  const risks = risksOf(state);
  const { risk } = workOf(state);
  /** @type {Choice[]} */
  const choices = [
    ['-1', 'Choose…'],
    ...risks.map((label, place) => /** @type {Choice} */ ([String(place), label])),
    ['all', 'All the rows are one risk'],
  ];
  /** @param {string} place */
  const pick = place => edit(work => ({ ...work, risk: place === 'all' ? '' : risks[Number(place)] }));
  const chosen = risk === '' ? 'all' : String(risks.indexOf(risk ?? ''));
  return (
    risks.length > 0 &&
    labelled(
      idOf('only'),
      'Risk *',
      select(chosen, choices, pick, { id: idOf('only') }),
      'This question prices one risk, and your rows are of several.',
      { class: chosen === '-1' ? 'field asked' : 'field' },
    )
  );
}

/** @param {State} state */
function exhibitOptions(state) {
  const { title, showsAllRows } = workOf(state);
  const id = idOf('title');
  return fold(
    state,
    { name: 'exhibit', isOpen: title !== '' || showsAllRows },
    h('b', {}, 'The exhibit’s title and rows'),
    h(
      'div',
      { class: 'fields' },
      labelled(
        id,
        'Title',
        textBox(title, text => edit(work => ({ ...work, title: text })), { id }),
      ),
      checkbox('Show every row, and not only the first 150', showsAllRows, isOn => edit(work => ({ ...work, showsAllRows: isOn }))),
    ),
  );
}
