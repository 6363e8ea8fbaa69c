import { byId } from './dom.js';

// Every address is relative, so that the page works under a path prefix.
const api = await (await fetch('openapi/v1.json')).json();
const running = new Set();

/** The operations that take a file. */
export const operations = Object.entries(api.paths)
  .filter(([, path]) => path.post?.['x-question'])
  .map(([path, { post }]) => ({ ...post, route: path.slice('/v1/'.length) }));

export const fileOptions = api.paths['/v1/files/describe'].post.parameters.filter(parameter => parameter['x-file-option']);

/** A schema with its reference followed, and without its null. */
export function resolve(schema) {
  const inner = schema.oneOf?.find(option => option.type !== 'null') ?? schema;
  const target = inner.$ref ? api.components.schemas[inner.$ref.split('/').pop()] : inner;
  return { ...target, description: schema.description ?? target.description, type: [target.type].flat().find(type => type !== 'null') };
}

export class Refusal extends Error {
  constructor(detail, faults) {
    super(detail);
    this.faults = faults;
  }
}

export const credential = () => {
  const key = byId('key').value.trim();
  return key && (key.split('.').length === 3 && api.components.securitySchemes?.Bearer ? ['Authorization', `Bearer ${key}`] : ['X-Api-Key', key]);
};

export const cancel = () => running.forEach(request => request.abort());

export async function get(path) {
  const answer = await fetch(`v1/${path}`, { headers: credential() ? [credential()] : [] });
  return answer.ok ? answer.json() : undefined;
}

export const inputOf = route => resolve(api.paths[`/v1/${route}`].post.requestBody.content['application/json'].schema);

export function formOf(parts) {
  const form = new FormData();
  parts.forEach(part => form.append(...part));
  return parts.length > 0 ? form : undefined;
}

/** Posts with XMLHttpRequest, since fetch does not report an upload's progress. */
export async function post(path, query, body) {
  const request = new XMLHttpRequest();
  request.open('POST', `v1/${path}?${new URLSearchParams(query)}`);
  request.responseType = 'blob';
  if (credential()) request.setRequestHeader(...credential());
  request.upload.onprogress = ({ loaded, total }) =>
    loaded < total ? (byId('progress').value = loaded / total) : byId('progress').removeAttribute('value');
  running.add(request);
  byId('busy').hidden = false;
  const { type } = await new Promise(ended => {
    request.onload = request.onerror = request.onabort = ended;
    request.send(body);
  });
  running.delete(request);
  byId('busy').hidden = running.size === 0;
  if (type !== 'load') {
    throw new Refusal(type === 'abort' ? 'Cancelled.' : 'The service did not answer. If the file has changed on disk, choose it again.');
  }
  if (request.status !== 200) {
    const problem = request.response.type.includes('json') ? JSON.parse(await request.response.text()) : {};
    throw new Refusal(problem.detail ?? `The answer was ${request.status}.`, problem.faults);
  }
  return { blob: request.response, name: /filename="(.+)"/.exec(request.getResponseHeader('Content-Disposition'))?.[1] };
}
