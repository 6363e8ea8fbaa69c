import { byId, choice, element, save } from './dom.js';
import { options } from './options.js';
import { cancel, credential, operations, post, resolve } from './service.js';
import { TablePanel } from './table.js';

let operation, panels, form, exhibit;

// Counts changes, so that an exhibit is never shown beside a form that no longer gives it.
let changes = 0;

function changed() {
  changes++;
  byId('answer').hidden = byId('command').hidden = true;
}

function choose() {
  operation = operations[byId('question').selectedIndex];
  const content = operation.requestBody.content;
  const input = resolve(content['application/json'].schema);
  const tables = Object.keys(content['multipart/form-data'].schema.properties).filter(part => part in input.properties);
  panels = tables.map(name => new TablePanel(operation.route, name, input.properties[name], changed));
  form = options(input, '', [...tables, ...Object.values(operation['x-named-by'])]);
  byId('use').textContent = `${operation.summary}. ${operation.description.split('\n')[0]}`;
  byId('tables').replaceChildren(...panels.map(panel => panel.view));
  byId('options').replaceChildren(form.view);
  byId('filing').hidden = !operation.parameters.some(parameter => parameter.name === 'bookName');
  byId('refusal').hidden = true;
  changed();
}

function takeSample() {
  const { example } = operation.requestBody.content['application/json'];
  form.write(example);
  panels.forEach(panel => panel.takeRows(example[panel.name], field => example[operation['x-named-by'][field]]));
}

/** The call as the form now has it. A list's columns also name its items. */
function call(more) {
  const given = panels.filter(panel => panel.file);
  const request = form.read() ?? {};
  for (const [field, names] of Object.entries(operation['x-named-by'])) {
    given.filter(panel => panel.columns[field]?.length).forEach(panel => { request[names] = panel.columns[field]; });
  }
  const query = [
    ...given.flatMap(panel => panel.query().map(([key, value]) => [`${panel.name}.${key}`, value])),
    ...[...byId('extras').querySelectorAll('[name]')].filter(extra => extra.value && (more.format === 'html' || extra.name !== 'rows')
      && (more.format !== 'rate-book' || extra.name !== 'title')).map(extra => [extra.name, extra.value]),
    ...Object.entries(more),
  ];
  return { query, request: JSON.stringify(request), files: given.map(panel => [panel.name, panel.file]) };
}

async function send(more) {
  byId('refusal').hidden = true;
  byId('status').textContent = '';
  document.querySelectorAll('[aria-invalid]').forEach(control => { control.ariaInvalid = null; });
  try {
    const { query, request, files } = call(more);
    const body = new FormData();
    [['request', request], ...files].forEach(part => body.append(...part));
    return await post(operation.route, query, body);
  } catch (refusal) {
    refuse(refusal);
  }
}

function refuse({ message, errors = {} }) {
  const faults = Object.entries(errors).flatMap(([path, messages]) => messages.map(text => ({ path, text }))).slice(0, 10);
  const panelOf = path => panels.find(panel => panel.name === path.split(/[.[]/)[0]);
  for (const control of document.querySelectorAll('[data-path]')) {
    if (faults.some(({ path }) => path.split('[')[0] === control.dataset.path)) control.ariaInvalid = 'true';
  }
  byId('refusal').replaceChildren(...faults.length === 0 ? [element('p', {}, message)]
    : faults.map(({ path, text }) => element('p', {}, text, ' ', panelOf(path)?.pointer(text))));
  byId('refusal').hidden = false;
  byId('refusal').focus();
}

async function run(event) {
  event.preventDefault();
  changed();
  const asked = changes;
  const answer = await send({ format: 'html' });
  if (answer && asked === changes) {
    exhibit = answer.blob;
    byId('exhibit').srcdoc = await exhibit.text();
    byId('answer').hidden = false;
    byId('answer').focus();
  }
}

async function download(more) {
  const answer = await send(more);
  if (answer) save(answer.blob, answer.name);
}

async function copyCommand() {
  const quoted = text => `'${text.replaceAll("'", "'\\''")}'`;
  const { query, request, files } = call({});
  const command = [
    `curl -s ${quoted(new URL(`v1/${operation.route}?${new URLSearchParams(query.filter(([key]) => key !== 'title'))}`, location).href)}`,
    ...credential() ? [`-H "${credential()[0]}: ${credential()[0] === 'Authorization' ? 'Bearer ' : ''}$KEY"`] : [],
    `--form-string ${quoted(`request=${request}`)}`,
    ...files.map(([name, file]) => `-F ${quoted(`${name}=@${JSON.stringify(file.name)}`)}`),
  ].join(' \\\n  ');
  Object.assign(byId('command'), { textContent: command, hidden: false });

  // Without HTTPS there is no clipboard, and the text is there to select.
  await navigator.clipboard?.writeText(command).then(() => { byId('status').textContent = 'Copied.'; }, () => {});
}

byId('question').append(...operations.map(({ route, 'x-question': question }) => choice(route, question)));
byId('question').onchange = choose;
byId('key').onchange = () => panels.filter(panel => !panel.sheets).forEach(panel => panel.describe());
byId('sample').onclick = takeSample;
byId('form').oninput = changed;
byId('form').onsubmit = run;
byId('cancel').onclick = cancel;
byId('workbook').onclick = () => download({ format: 'xlsx' });
byId('page').onclick = () => save(exhibit, `${operation.route.replace('/', '-')}.html`);
byId('copy').onclick = copyCommand;
byId('filing').onsubmit = event => {
  event.preventDefault();
  download({ format: 'rate-book', ...Object.fromEntries(new FormData(event.target)) });
};
choose();
