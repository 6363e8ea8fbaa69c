// The exhibit, and all that can be done with it.
import { asRateBook, copyCommand, download, lead, save, tryOnPortfolio } from '../effects/requests.js';
import { edit } from '../effects/store.js';
import { outcomeOf, questionOf, workOf } from '../model/state.js';
import { button, idOf, labelled, requestButton, textBox } from './controls.js';
import { h } from './dom.js';

function print() {
  const frame = document.getElementById('exhibit');
  if (frame instanceof HTMLIFrameElement) frame.contentWindow?.print();
}

/** @param {State} state */
export function result(state) {
  const { exhibit, command } = outcomeOf(state);
  const { route, nextSteps, canFile } = questionOf(state);
  const { book } = workOf(state);
  return (
    exhibit &&
    h(
      'section',
      { id: 'answer', tabindex: -1 },
      h('h2', {}, 'The exhibit'),
      h(
        'div',
        { class: 'actions' },
        button('Print', print, { id: 'print' }),
        requestButton('Download the workbook', () => download({ format: 'xlsx' }), { id: 'workbook' }),
        requestButton('Download the CSV', () => download({ format: 'csv' }), { id: 'csv' }),
        requestButton('Download the exhibit', () =>
          save(new Blob([exhibit.html], { type: 'text/html' }), `${route.replace('/', '-')}.html`),
        ),
        book?.kind === 'made' && requestButton('Download the rate book', () => save(new Blob([book.text]), book.name), { id: 'tried' }),
        button('Copy the curl command', copyCommand, { id: 'copy' }),
      ),
      command && h('pre', { id: 'command', tabindex: 0 }, command.text),
      nextSteps.length > 0 &&
        h(
          'div',
          { id: 'next', class: 'actions' },
          h('b', {}, 'Go on:'),
          nextSteps.map(step => requestButton(step.label, () => lead(step))),
        ),
      canFile && filing(state),

      // It may be printed, but runs no script. Chromium draws only a sandboxed frame's first document, so each exhibit has its own.
      h('iframe', {
        key: exhibit.id,
        id: 'exhibit',
        title: 'The exhibit',
        sandbox: 'allow-same-origin allow-modals',
        srcdoc: exhibit.html,
      }),
    )
  );
}

/** @param {State} state */
function filing(state) {
  const { filing: own } = workOf(state);
  const rerate = Object.values(state.api.questions).find(question => question.rerating);
  const [name, effective] = [idOf('bookName'), idOf('bookEffective')];
  /** @param {Partial<Work['filing']>} part */
  const write = part => edit(work => ({ ...work, filing: { ...work.filing, ...part } }));
  /** @param {() => unknown} act */
  const ifNamed = act => () => document.forms.namedItem('filing')?.reportValidity() && act();
  return h(
    'form',
    { id: 'filing', class: 'actions', onsubmit: event => event.preventDefault() },
    h('b', {}, 'File this plan:'),
    labelled(
      name,
      'Name',
      textBox(own.name, text => write({ name: text }), { id: name, required: true }),
    ),
    labelled(
      effective,
      'Effective',
      textBox(own.effective, text => write({ effective: text }), { id: effective, type: 'date', required: true }),
    ),
    requestButton(
      'Download the rate book',
      ifNamed(() => download(asRateBook(own))),
      { id: 'file' },
    ),
    rerate &&
      requestButton(
        'Try it on a book',
        ifNamed(() => tryOnPortfolio(rerate.route)),
        { id: 'try' },
      ),
  );
}
