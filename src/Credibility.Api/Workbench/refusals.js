import { byId, element, words } from './dom.js';

const rowsFromOne = text => text.replace(/\[(\d+)\]/g, (_, index) => `, row ${Number(index) + 1}`);

/** A message in the form's own words. What it quotes is the user's, and stays as it is. */
export const inPlainWords = message => message.split(/('.*?'(?=\W|$))/).map((part, i) => i % 2 ? part : rowsFromOne(part)
  .replace(/(?:map|name) one with \?.*?COLUMN(?:,COLUMN| or \?.*COLUMN)?/i, 'choose one in its list')
  .replace(/\?(\w+)=([^\s)]*)/g, (_, name, value) => `“${words(name)}${value && `: ${value}`}”`)
  .replace(/\b[a-z]+(?:[A-Z][a-z]*)+\b/g, name => `“${words(name)}”`)
  .replace(/\bsend\b/g, 'give').replace(/\bsent\b/g, 'given')).join('');

// layers[1].retention is "Layers, row 2, Retention". A file's messages name their own rows.
function located(path, message, panel) {
  const steps = path.split('.');
  const own = steps.at(-1);
  const place = panel?.file ? words(panel.name) : steps.filter(step => step !== '$').map(step => rowsFromOne(words(step.replace(/\[.*/, ''))
    + (/\[.*/.exec(step)?.[0] ?? ''))).join(', ');
  return !panel?.file && message.startsWith(`${own} `) ? [place, inPlainWords(message.slice(own.length))]
    : [place, `${place && ': '}${inPlainWords(message.replace(/(?<=^|: )[a-z]\w*(?= (?:is|must|cannot) )/, words))}`];
}

export function clearRefusal() {
  byId('refusal').hidden = true;
  document.querySelectorAll('[aria-invalid]').forEach(control => { control.ariaInvalid = null; });
}

/** Lists a refusal's first faults, and marks and unfolds their controls. */
export function showRefusal({ message, errors = {} }, panels) {
  const faults = Object.entries(errors).flatMap(([path, messages]) => messages.map(text => ({ path, text }))).slice(0, 10);
  for (const control of document.querySelectorAll('[data-path]')) {
    if (!faults.some(({ path }) => [path, `${path}[0]`].includes(control.dataset.path))) continue;
    control.ariaInvalid = 'true';
    for (let fold = control; (fold = fold.parentElement.closest('details'));) fold.open = true;
  }

  byId('refusal').replaceChildren(...faults.length === 0 ? [element('p', {}, inPlainWords(message))] : faults.map(({ path, text }) => {
    const panel = panels.find(each => each.name === path.split(/[.[]/)[0]);
    const [place, rest] = located(path, text, panel);
    return element('p', {}, element('b', {}, place), rest, ' ', panel?.pointer(text));
  }));
  byId('refusal').hidden = false;
  byId('refusal').focus();
}
