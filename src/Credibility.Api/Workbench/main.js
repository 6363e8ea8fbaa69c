import { book, wholeBookInput } from './books.js';
import { byId, choice, element, save, words } from './dom.js';
import { options } from './options.js';
import { clearRefusal, showRefusal } from './refusals.js';
import { cancel, credential, formOf, inputOf, operations, post, Refusal } from './service.js';
import { TablePanel } from './table.js';

let operation, panels = [], form, exhibit;

// The sample's options while they are in the form, and the user's own files by their tables' names.
let sample;
const ownFiles = new Map();

// Counts changes, so that an exhibit is never shown beside a form that no longer gives it.
let changes = 0, booksAsked = 0;

const canRefit = request => 'refit' in inputOf(operation.route).properties && Object.keys(request).some(name => name.startsWith('holdout'));
const isWholeBook = each => 'x-sample-book' in each;
const extras = () => [...byId('extras').querySelectorAll('[name]')];

// The form outlasts a reload of this tab. The key and the files never leave the page's memory.
function changed() {
  changes++;
  byId('answer').hidden = byId('command').hidden = true;
  sessionStorage.form = JSON.stringify({ route: operation.route, options: form.read(), extras: extras().map(extra => extra.value), sample });
}

async function choose(bookFile) {
  const lastFile = panels.map(panel => ownFiles.get(panel.name)).filter(Boolean);
  operation = operations[byId('question').selectedIndex];
  sample = undefined;
  extras().forEach(extra => { extra.value = ''; });
  byId('use').textContent = `${operation.summary}. ${operation.description.split('\n')[0]}`;
  byId('filing').hidden = !operation.parameters.some(parameter => parameter.name === 'bookName');
  byId('against').hidden = !isWholeBook(operation);
  book.take(bookFile);
  book.offer(isWholeBook(operation) ? undefined : operation.route);

  // A fit makes a book, and has no use for one.
  byId('book').hidden = !byId('filing').hidden && byId('edition').length === 1;
  const input = inputOf(operation.route);
  const tables = Object.keys(operation.requestBody.content['multipart/form-data'].schema.properties).filter(part => part in input.properties);

  // A lone file follows to the next question, whatever that calls its table.
  if (lastFile.length === 1 && !bookFile && !tables.some(name => ownFiles.get(name) === lastFile[0])) ownFiles.set(tables[0], lastFile[0]);
  layOut(isWholeBook(operation) ? { properties: {}, tables: [] } : { ...input, tables });
  await bookChanged();
}

function layOut(input) {
  const listeners = { changed, chosen, book: isWholeBook(operation) ? book : undefined };
  panels = input.tables.map(name => new TablePanel(operation.route, name, input.properties[name], listeners));
  form = options(input, ['refit', ...input.tables, ...Object.values(operation['x-named-by'])]);
  form.show('');
  byId('tables').replaceChildren(...panels.map(panel => panel.view));
  byId('options').replaceChildren(form.view);
  clearRefusal();
  changed();
  panels.forEach(panel => panel.take(ownFiles.get(panel.name)));
}

// The tables of a whole book depend on its edition. Those that stay keep their files and columns.
async function bookChanged() {
  changed();
  if (!isWholeBook(operation)) return;
  const asked = ++booksAsked;
  const [before, given] = [panels, form.read()];
  try {
    const input = book.isChosen ? await wholeBookInput(inputOf(operation.route)) : { properties: {}, tables: [] };
    if (asked !== booksAsked || !isWholeBook(operation)) return;
    book.offerCurrent(input.route);
    layOut(input);
    form.write(given);
    before.forEach(panel => panel.handTo(panels.find(next => next.name === panel.name)));
  } catch (refusal) {
    showRefusal(refusal, []);
  }
}

/** Rates the fit's own risks by its book, with its files and columns. */
async function tryBook(file) {
  const { 'x-required': needed } = inputOf(operation.route);
  const fitted = panels.filter(panel => needed.includes(panel.name));
  fitted.forEach(panel => ownFiles.delete(panel.name));
  ownFiles.delete('risks');
  byId('question').selectedIndex = operations.findIndex(isWholeBook);
  await choose(file);
  for (const panel of fitted) {
    const next = panels.find(each => each.name === panel.name) ?? panels[1] ?? panels[0];
    ownFiles.set(next?.name, panel.file);
    panel.handTo(next, { group: 'risk', ...next?.name === 'risks' && { weight: 'volume' } });
  }
  byId('question').focus();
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

async function takeSample() {
  if (isWholeBook(operation)) await choose(new File([JSON.stringify(operation['x-sample-book'])], 'sample-book.json'));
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
function call(more) {
  const given = panels.filter(panel => panel.file);
  const asked = given.flatMap(panel => Object.keys(panel.unsettled).map(field => [panel.name, `choose the column for “${words(field)}”`]));
  if (isWholeBook(operation) && !book.isChosen) throw new Refusal('Pick a rate book, or drop its file.');
  if (asked.length > 0) throw new Refusal('', asked.map(([path, message]) => ({ path, message })));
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
    ...book.query(),
    ...Object.entries(more),
  ];
  if (canRefit(request)) request.refit = byId('whole').control.checked;
  return { query, request: JSON.stringify(request), files: [...book.parts(), ...given.map(panel => [panel.name, panel.file])] };
}

async function send(more) {
  clearRefusal();
  byId('status').textContent = '';
  try {
    const { query, request, files } = call(more);
    return await post(operation.route, query, formOf([['request', request], ...files]));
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
    byId('tried').hidden = !isWholeBook(operation) || !book.file;
    byId('whole').hidden = !canRefit(form.read() ?? {});

    // Chromium draws a sandboxed frame's first document only, so each exhibit gets a new frame.
    byId('exhibit').replaceWith(element('iframe', { id: 'exhibit', sandbox: '', title: 'The exhibit', srcdoc }));
    byId('answer').focus();
  }
}

async function download(more) {
  const answer = await send(more);
  if (answer) save(answer.blob, answer.name);
}

const rateBook = (bookName, bookEffective) => send({ format: 'rate-book', bookName, bookEffective });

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
byId('question').onchange = () => choose();
byId('key').onchange = async () => {
  panels.filter(panel => panel.file && !panel.sheets).forEach(panel => panel.describe());
  await book.load();
  book.offer(isWholeBook(operation) ? undefined : operation.route);
};
book.listen(bookChanged);
byId('sample').onclick = takeSample;
byId('form').oninput = changed;
byId('form').onsubmit = run;
byId('whole').onchange = run;
byId('cancel').onclick = cancel;
byId('workbook').onclick = () => download({ format: 'xlsx' });
byId('page').onclick = () => save(exhibit, `${operation.route.replace('/', '-')}.html`);
byId('tried').onclick = () => save(book.file, book.file.name);
byId('copy').onclick = copyCommand;
byId('filing').onsubmit = async event => {
  event.preventDefault();
  const filed = await rateBook(event.target.bookName.value, event.target.bookEffective.value);
  if (filed && event.submitter.id === 'try') await tryBook(new File([filed.blob], filed.name));
  else if (filed) save(filed.blob, filed.name);
};
await book.load();
restore(JSON.parse(sessionStorage.form ?? '{}'));
