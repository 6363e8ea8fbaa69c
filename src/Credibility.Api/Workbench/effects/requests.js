// The requests that a user makes, one at a time.
import { asksOf, callOf, commandOf } from '../model/call.js';
import { fittedTables, leading, rerating } from '../model/leads.js';
import { needsOf, problemsOf, wantsKey } from '../model/needs.js';
import { concluding, editing, noticing, opening, refusalSignature, tryingAgain, workOf } from '../model/state.js';
import { signatureOf, takingBook } from '../model/work.js';
import { send } from './service.js';
import { change, focusOn, now, until } from './store.js';

let controller = new AbortController();
let exhibits = 0;

/** @param {number | undefined} progress */
const report = progress => change(state => ({ ...state, progress }));

export function cancel() {
  controller.abort();
  report(now().progress);
}

/** Does some work unless other work is under way. @template T @param {(signal: AbortSignal) => Promise<T>} work */
export async function alone(work) {
  if (now().progress !== undefined) return undefined;
  controller = new AbortController();
  report(0);
  try {
    return await work(controller.signal);
  } finally {
    report(undefined);
  }
}

/** Waits until the service has looked at the book and the tables, asking again if it could not. @param {AbortSignal} signal */
export async function settle(signal) {
  if (problemsOf(now()).length > 0) change(tryingAgain);
  await until(state => signal.aborted || needsOf(state).length === 0);
}

/** Makes the question's call, or shows why not. @param {Record<string, string>} wanted */
const ask = wanted =>
  alone(async signal => {
    const { route } = now();
    await settle(signal);
    const state = now();
    if (state.route !== route) return undefined;
    const [problem] = problemsOf(state);
    const isAsking = !problem && !signal.aborted && asksOf(state).length > 0;
    change(concluding(route, { isAsking, refusal: undefined }));
    const reply = isAsking ? undefined : problem ? { problem } : await send(callOf(state, wanted), signal, report);
    if (reply && !reply.problem) return { state, ...reply };
    if (reply) change(concluding(route, { refusal: { signature: refusalSignature(state), problem: reply.problem } }));
    await focusOn(wantsKey(reply?.problem) ? 'key' : 'refusal');
    return undefined;
  });

export async function run() {
  const reply = await ask({ format: 'html' });
  if (!reply) return;
  const exhibit = { signature: signatureOf(workOf(reply.state)), html: await reply.blob.text(), id: ++exhibits };
  change(concluding(reply.state.route, { exhibit }));
  await focusOn('answer');
}

/** @param {Blob} blob @param {string} name */
export function save(blob, name) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  URL.revokeObjectURL(link.href);
}

/** @param {Record<string, string>} wanted */
export async function download(wanted) {
  const reply = await ask(wanted);
  if (reply) save(reply.blob, reply.fileName);
}

export async function copyCommand() {
  const state = now();
  const text = commandOf(state, location.href);
  change(concluding(state.route, { command: { signature: signatureOf(workOf(state)), text } }));
  try {
    await navigator.clipboard.writeText(text);
    change(noticing('Copied.'));
  } catch {
    // Without HTTPS there is no clipboard.
    change(noticing('Select the command below to copy it.'));
  }
}

/** @param {string} route */
function goTo(route) {
  history.pushState(null, '', `#${route}`);
  change(opening(route));
  void focusOn('heading');
}

/** @param {NextStep} step */
export async function lead(step) {
  const reply = await ask(step.figure ? {} : { format: 'csv' });
  if (!reply) return;
  const result = await reply.blob.text();
  goTo(step.route);
  change(leading(step, result));
}

/** @param {Work['filing']} filing */
export const asRateBook = ({ name, effective }) => ({ format: 'rate-book', bookName: name, bookEffective: effective });

/** Rates the fit's own risks by the book that it would file. @param {string} route */
export async function tryOnPortfolio(route) {
  const reply = await ask(asRateBook(workOf(now()).filing));
  if (!reply) return;
  change(editing(takingBook({ kind: 'made', name: reply.fileName, text: await reply.blob.text() }), route));
  goTo(route);
  await alone(async signal => {
    await settle(signal);
    if (now().route === route) change(rerating(fittedTables(reply.state)));
  });
}
