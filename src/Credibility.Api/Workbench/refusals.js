import { byId, element, words } from './dom.js';

// layers[1].retention is "Layers, row 2, Retention".
const placeOf = path => path.split('.').filter(step => step !== '$').map(step => {
  const [name, ...indexes] = step.split('[');
  return [name && words(name), ...indexes.map(index => `row ${Number.parseInt(index) + 1}`)].join(', ');
}).join(', ');

function wordsOf({ text, field, option, value }) {
  const name = field ?? option;
  return name === undefined ? text : `“${placeOf(name)}${value === undefined ? '' : `: ${value || 'none'}`}”`;
}

/** A fault's message, with the form's own name for each field and option that it marks. */
export const inPlainWords = ({ message, parts }) => parts?.map(wordsOf).join('') ?? message;

// A file's messages name their own rows. Any other that opens with its field goes on from its place.
function located(fault) {
  if (fault.place) return [words(fault.place.table), `: ${inPlainWords(fault)}`];
  const place = placeOf(fault.path);
  return fault.parts?.[0].field === fault.path.split('.').at(-1) ? [place, inPlainWords({ parts: fault.parts.slice(1) })]
    : [place, `${place && ': '}${inPlainWords(fault)}`];
}

export function clearRefusal() {
  byId('refusal').hidden = true;
  document.querySelectorAll('[aria-invalid]').forEach(control => { control.ariaInvalid = null; });
}

/** Lists a refusal's first faults, and marks and unfolds their controls. */
export function showRefusal({ message, faults = [{ path: '$', message }] }, panels) {
  const shown = faults.slice(0, 10);
  for (const control of document.querySelectorAll('[data-path]')) {
    if (!shown.some(({ path }) => [path, `${path}[0]`].includes(control.dataset.path))) continue;
    control.ariaInvalid = 'true';
    for (let fold = control; (fold = fold.parentElement.closest('details'));) fold.open = true;
  }

  byId('refusal').replaceChildren(...shown.map(fault => {
    const [place, rest] = located(fault);
    return element('p', {}, element('b', {}, place), rest, ' ', panels.find(panel => panel.name === fault.place?.table)?.pointer(fault));
  }));
  byId('refusal').hidden = false;
  byId('refusal').focus();
}
