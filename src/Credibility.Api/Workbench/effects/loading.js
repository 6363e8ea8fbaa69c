// Fetches what the screen needs, and gives up what it no longer does.
import { needsOf } from '../model/needs.js';
import { json } from './service.js';
import { change } from './store.js';

/** Long enough that a word being typed is sent once. */
const pauseMilliseconds = 200;

/** @type {Map<string, AbortController>} */
const running = new Map();

/** @param {State} state */
export function load(state) {
  const needs = needsOf(state);
  for (const [key, controller] of running) {
    if (needs.some(need => need.key === key)) continue;
    controller.abort();
    running.delete(key);
  }
  for (const need of needs.filter(({ key }) => !running.has(key))) {
    const controller = new AbortController();
    running.set(need.key, controller);
    setTimeout(() => void meet(need, controller.signal), pauseMilliseconds);
  }
}

/** @param {Need} need @param {AbortSignal} signal */
async function meet({ key, call, keep }, signal) {
  const reply = await json(call, signal);
  if (signal.aborted) return;
  running.delete(key);
  change(keep({ key, ...reply }));
}
