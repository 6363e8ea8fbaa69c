// Starts the workbench: one state, from which the page is drawn, what it needs is fetched, and the work is saved.
import { load } from './effects/loading.js';
import { change, focusOn, start } from './effects/store.js';
import { apiOf } from './model/api.js';
import { parsed } from './model/records.js';
import { firstState, noticing, opening, tryingAgain } from './model/state.js';
import { restored, stored } from './model/storage.js';
import { draw } from './views/dom.js';
import { page, titleOf } from './views/page.js';

const storageName = `works ${location.pathname}`;
const answer = await fetch('openapi/v1.json');
const api = apiOf(/** @type {OpenApiDocument} */ (parsed(await answer.text())));
let saved = restored(sessionStorage.getItem(storageName));

/** @param {State} state */
function keep({ works }) {
  if (works === saved) return;
  saved = works;
  try {
    sessionStorage.setItem(storageName, stored(works));
  } catch {
    // An older copy must not come back as if it were the latest.
    sessionStorage.removeItem(storageName);
    change(noticing('There are too many cells to keep through a reload.'));
  }
}

/** @param {State} state */
function show(state) {
  document.title = titleOf(state);
  draw(document.body, page(state));
}

document.body.replaceChildren();
start(opening(location.hash.slice(1))(firstState(api, saved)), [show, load, keep]);
addEventListener('online', () => change(tryingAgain));
addEventListener('hashchange', () => {
  change(opening(location.hash.slice(1)));
  void focusOn('heading');
});
