// Calls the service. Every address is relative, so that the page works under a path prefix.
import { addressOf, credentialOf } from '../model/call.js';
import { parsed } from '../model/records.js';
import { now } from './store.js';

/** @typedef {{ blob: Blob, fileName: string, problem?: undefined } | { problem: Problem }} Reply */

/** @type {Record<string, Problem>} */
const failures = {
  abort: { code: 'cancelled', detail: 'Cancelled.' },
  error: { code: 'no-answer', detail: 'The service did not answer. Your work is kept. If a file has changed on disk, pick it again.' },
};

/** @param {Part[]} parts */
function bodyOf(parts) {
  const form = new FormData();
  for (const { name, fileName, content } of parts) {
    // As a file, since a form's text has its line ends changed.
    form.append(name, typeof content === 'string' ? new Blob([content]) : content, fileName ?? name);
  }
  return parts.length > 0 ? form : undefined;
}

/**
 * Uses XMLHttpRequest, since fetch does not report an upload's progress.
 * @param {Call} call
 * @param {AbortSignal} signal
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Reply>}
 */
export async function send(call, signal, onProgress) {
  const credential = credentialOf(now());
  if (credential && /[^ -~]/.test(credential[1])) return { problem: { code: 'unauthorized', detail: '' } };
  const request = new XMLHttpRequest();
  request.open(call.parts ? 'POST' : 'GET', addressOf(call));
  request.responseType = 'blob';
  if (credential) request.setRequestHeader(...credential);
  request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
  signal.addEventListener('abort', () => request.abort());

  /** @type {string} */
  const ending = signal.aborted
    ? 'abort'
    : await new Promise(resolve => {
        request.onload = request.onerror = request.onabort = ({ type }) => resolve(type);
        request.send(bodyOf(call.parts ?? []));
      });
  const failure = failures[ending];
  if (failure) return { problem: failure };

  const blob = request.response instanceof Blob ? request.response : new Blob();
  if (request.status === 200)
    return { blob, fileName: /filename="(.+?)"/.exec(request.getResponseHeader('Content-Disposition') ?? '')?.[1] ?? '' };
  return {
    problem: blob.type.includes('problem+json')
      ? /** @type {Problem} */ (parsed(await blob.text()))
      : { code: 'no-answer', detail: `The service could not be reached (status ${request.status}). Your work is kept.` },
  };
}

/** @param {Call} call @param {AbortSignal} signal @returns {Promise<{ value?: unknown, problem?: Problem }>} */
export async function json(call, signal) {
  const reply = await send(call, signal);
  return reply.problem ? reply : { value: parsed(await reply.blob.text()) };
}
