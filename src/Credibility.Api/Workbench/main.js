import { byId, choice, element, save, words } from './dom.js';
import { options } from './options.js';
import { clearRefusal, showRefusal } from './refusals.js';
import { cancel, credential, operations, post, Refusal, resolve } from './service.js';
import { TablePanel } from './table.js';

let operation, panels, form, exhibit;

// The sample's options while they are in the form, and the user's own files by their tables' names.
let sample;
const ownFiles = new Map();

// Counts changes, so that an exhibit is never shown beside a form that no longer gives it.
let changes = 0;

const isHoldout = name => name.startsWith('holdout');
const extras = () => [...byId('extras').querySelectorAll('[name]')];

// The form outlasts a reload of this tab. The key and the files never leave the page's memory.
function changed() {
  changes++;
  byId('answer').hidden = byId('command').hidden = true;
  sessionStorage.form = JSON.stringify({ route: operation.route, options: form.read(), extras: extras().map(extra => extra.value), sample });
}

function choose() {
  const lastFile = panels?.map(panel => ownFiles.get(panel.name)).filter(Boolean);
  operation = operations[byId('question').selectedIndex];
  const content = operation.requestBody.content;
  const input = resolve(content['application/json'].schema);
  const tables = Object.keys(content['multipart/form-data'].schema.properties).filter(part => part in input.properties);
  panels = tables.map(name => new TablePanel(operation.route, name, input.properties[name], { changed, chosen }));
  form = options(input, [...tables, ...Object.values(operation['x-named-by'])]);
  form.show('');
  sample = undefined;
  extras().forEach(extra => { extra.value = ''; });
  byId('use').textContent = `${operation.summary}. ${operation.description.split('\n')[0]}`;
  byId('tables').replaceChildren(...panels.map(panel => panel.view));
  byId('options').replaceChildren(form.view);
  byId('filing').hidden = !operation.parameters.some(parameter => parameter.name === 'bookName');
  clearRefusal();

  // A lone file follows to the next question, whatever that calls its table.
  if (lastFile?.length === 1 && !tables.some(name => ownFiles.get(name) === lastFile[0])) ownFiles.set(tables[0], lastFile[0]);
  panels.forEach(panel => panel.take(ownFiles.get(panel.name)));
}

// The sample must not pass for part of the user's own work. An option that the user has changed since is theirs.
function chosen(table, file) {
  ownFiles.set(table, file);
  if (!sample) return;
  const changedSince = ([name, value]) => JSON.stringify(value) !== JSON.stringify(sample[name]);
  form.write(Object.fromEntries(Object.entries(form.read() ?? {}).filter(changedSince)));
  sample = undefined;
  panels.forEach(panel => panel.take(ownFiles.get(panel.name)));
}

function takeSample() {
  const { example } = operation.requestBody.content['application/json'];
  form.write(example);
  sample = form.read() ?? {};
  ownFiles.clear();
  clearRefusal();
  panels.forEach(panel => panel.takeRows(example[panel.name], field => example[operation['x-named-by'][field]]));
}

function restore(saved) {
  byId('question').selectedIndex = Math.max(operations.findIndex(each => each.route === saved.route), 0);
  choose();
  form.write(saved.options);
  extras().forEach((extra, i) => { extra.value = saved.extras?.[i] ?? ''; });
  sample = saved.sample;
  changed();
}

/** The call as the form now has it. A list's columns also name its items. */
function call({ isWhole, ...more }) {
  const given = panels.filter(panel => panel.file);
  const asked = given.flatMap(panel => Object.keys(panel.unsettled).map(field => [panel.name, `choose the column for “${words(field)}”`]));
  if (asked.length > 0) throw new Refusal('', Object.fromEntries(asked.map(([table, text], i) => [`${table}[${i}]`, [text]])));
  form.show('');
  const request = form.read() ?? {};
  panels.filter(panel => panel.none?.checked).forEach(panel => { request[panel.name] = []; });
  for (const [field, names] of Object.entries(operation['x-named-by'])) {
    given.filter(panel => panel.columns[field]?.length).forEach(panel => { request[names] = panel.columns[field]; });
  }
  const query = [
    ...given.flatMap(panel => panel.query().map(([key, value]) => [`${panel.name}.${key}`, value])),
    ...extras().filter(extra => extra.value && (more.format === 'html' || extra.name !== 'rows')
      && (more.format !== 'rate-book' || extra.name !== 'title')).map(extra => [extra.name, extra.value]),
    ...Object.entries(more),
  ];
  Object.keys(request).filter(name => isWhole && isHoldout(name)).forEach(name => delete request[name]);
  return { query, request: JSON.stringify(request), files: given.map(panel => [panel.name, panel.file]) };
}

async function send(more) {
  clearRefusal();
  byId('status').textContent = '';
  try {
    const { query, request, files } = call(more);
    const body = new FormData();
    [['request', request], ...files].forEach(part => body.append(...part));
    return await post(operation.route, query, body);
  } catch (refusal) {
    showRefusal(refusal, panels);
  }
}

async function run(event) {
  event.preventDefault();
  changed();
  const asked = changes;
  const answer = await send({ format: 'html' });
  if (answer && asked === changes) {
    exhibit = answer.blob;
    const srcdoc = await exhibit.text();
    byId('answer').hidden = false;
    byId('whole').hidden = !Object.keys(form.read() ?? {}).some(isHoldout);

    // Chromium draws a sandboxed frame's first document only, so each exhibit gets a new frame.
    byId('exhibit').replaceWith(element('iframe', { id: 'exhibit', sandbox: '', title: 'The exhibit', srcdoc }));
    byId('answer').focus();
  }
}

async function download(more) {
  const answer = await send(more);
  if (answer) save(answer.blob, answer.name);
}

/** The fit's rate book. One of all the years keeps the caution of a holdout that was lost. */
async function rateBook(bookName, bookEffective) {
  const asked = { format: 'rate-book', bookName, bookEffective };
  const tested = await send(asked);
  if (!tested || byId('whole').hidden || !byId('whole').control.checked) return tested;
  const whole = await send({ ...asked, isWhole: true });
  const lost = JSON.parse(await tested.blob.text()).cautions.filter(caution => caution.code === 'worse-on-holdout');
  if (!whole || lost.length === 0) return whole;
  const book = JSON.parse(await whole.blob.text());
  return { ...whole, blob: new Blob([JSON.stringify({ ...book, formatVersion: 2, cautions: [...book.cautions ?? [], ...lost] }, null, 2)]) };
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
byId('key').onchange = () => panels.filter(panel => panel.file && !panel.sheets).forEach(panel => panel.describe());
byId('sample').onclick = takeSample;
byId('form').oninput = changed;
byId('form').onsubmit = run;
byId('cancel').onclick = cancel;
byId('workbook').onclick = () => download({ format: 'xlsx' });
byId('page').onclick = () => save(exhibit, `${operation.route.replace('/', '-')}.html`);
byId('copy').onclick = copyCommand;
byId('filing').onsubmit = async event => {
  event.preventDefault();
  const book = await rateBook(event.target.bookName.value, event.target.bookEffective.value);
  if (book) save(book.blob, book.name);
};
restore(JSON.parse(sessionStorage.form ?? '{}'));
