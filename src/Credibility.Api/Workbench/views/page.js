// The whole page: its header, and the first screen or a question.
import { change, focusOn } from '../effects/store.js';
import { needsOf, problemsOf, wantsKey } from '../model/needs.js';
import { outcomeOf, questionOf, typingKey } from '../model/state.js';
import { button, textBox } from './controls.js';
import { h } from './dom.js';
import { questionScreen } from './question.js';

/** @param {State} state */
export const titleOf = state => (state.route ? `${questionOf(state).summary} – Credibility workbench` : 'Credibility workbench');

/** @param {State} state */
export function page(state) {
  const problems = [state.editions?.problem, ...problemsOf(state), state.route ? outcomeOf(state).refusal?.problem : undefined];
  const needsKey = problems.some(wantsKey);
  const key = textBox(state.key, text => change(typingKey(text)), {
    id: 'key',
    type: 'password',
    autocomplete: 'off',
    placeholder: 'if the service needs one',
    'aria-invalid': needsKey,
  });
  return [
    h(
      'header',
      {},
      h('a', { class: 'name', href: '#' }, 'Credibility workbench'),
      h(
        'nav',
        {},
        h('a', { href: '#' }, 'Questions'),
        h('a', { href: 'exhibits' }, 'Examples'),
        h('a', { href: 'swagger/index.html' }, 'API'),
      ),
      h('label', {}, 'Key or token ', key),
      h(
        'div',
        { id: 'needs-key', role: 'status' },
        needsKey &&
          h(
            'p',
            { class: 'asked' },
            state.key ? 'The service does not accept this key. ' : 'This service needs a key or a token. Your work waits for it. ',
            button('Go to its box', () => focusOn('key')),
          ),
      ),
    ),
    h(
      'main',
      { key: state.route, 'aria-busy': state.progress !== undefined || needsOf(state).length > 0 },
      state.route ? questionScreen(state) : firstScreen(state),
    ),
  ];
}

/** @param {State} state */
const firstScreen = state => [
  h('h1', { id: 'heading', tabindex: -1 }, 'What do you need to do?'),
  h('p', { class: 'note' }, 'Each question has a sample to start from, and takes your own CSV or Excel files as they are.'),
  h(
    'div',
    { class: 'jobs' },
    state.api.jobs.map(job =>
      h(
        'section',
        {},
        h('h2', {}, job.title),
        h(
          'ul',
          {},
          job.routes.map(route =>
            h(
              'li',
              {},
              h('a', { href: `#${route}` }, questionOf(state, route).text),
              h('small', {}, questionOf(state, route).summary, route in state.works && ' · begun'),
            ),
          ),
        ),
      ),
    ),
  ),
];
