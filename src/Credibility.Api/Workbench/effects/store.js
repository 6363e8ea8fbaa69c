// Holds the state. It is changed only by pure functions, and listeners hear of it once the event is over.
import { editing } from '../model/state.js';

/** @type {State} */
let state;
let isAnnouncing = false;
/** @type {Set<(state: State) => void>} */
const listeners = new Set();

export const now = () => state;

/** @param {State} first @param {((state: State) => void)[]} listening */
export function start(first, listening) {
  listening.forEach(listener => listeners.add(listener));
  change(() => first);
}

/** @param {Change<State>} changing */
export function change(changing) {
  state = changing(state);
  if (isAnnouncing) return;
  isAnnouncing = true;
  queueMicrotask(() => {
    isAnnouncing = false;
    listeners.forEach(listener => listener(state));
  });
}

/** Changes the work of the question on the screen. @param {Change<Work>} changing */
export const edit = changing => change(editing(changing));

/** Ends once the page has been drawn from a state that passes. @param {(state: State) => boolean} passes @returns {Promise<void>} */
export const until = passes =>
  new Promise(resolve => {
    listeners.add(function check(latest) {
      if (!passes(latest)) return;
      listeners.delete(check);
      resolve();
    });
    change(same => same);
  });

/** Moves the focus once the page has been drawn. @param {string} id */
export async function focusOn(id) {
  await until(() => true);
  const element = document.getElementById(id);
  for (let fold = element?.closest('details'); fold; fold = fold.parentElement?.closest('details')) fold.open = true;
  const control = element?.matches('fieldset') ? element.querySelector('input, select') : element;
  if (control instanceof HTMLElement) control.focus();
}
