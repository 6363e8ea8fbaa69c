import { choice, element, helpOf, labelled, onDrop, showFile, words } from './dom.js';
import { pasted } from './lists.js';
import { inPlainWords } from './refusals.js';
import { fileOptions, formOf, post, resolve } from './service.js';

/** One table of a request: its file, the file's first rows, and the column that each field comes from. */
export class TablePanel {
  file;
  /** Each field's columns. A field that the user has set to none has an empty list. */
  columns = {};
  /** The fields that wait for the user's choice, each with the columns that come near. */
  unsettled = {};
  #asked = 0;

  /** changed is told of every change, and chosen of a file that is the user's own. A book is given if the table depends on it. */
  constructor(route, name, schema, { changed, chosen, book }) {
    Object.assign(this, { route, name, changed, book, row: resolve(resolve(schema).items) });
    const choose = file => { chosen(name, file); this.take(file); };
    this.picker = element('input', { type: 'file', onchange: () => choose(this.picker.files[0]) });
    const paste = element('input', { className: 'paste', placeholder: 'or paste cells here', ariaLabel: `Paste ${words(name)}` });
    paste.onpaste = event => {
      event.preventDefault();
      if (pasted(event)) choose(new File([event.clipboardData.getData('text/plain')], `${name}.txt`));
    };
    this.none = schema['x-may-be-empty'] ? element('input', { type: 'checkbox', onchange: () => choose() }) : undefined;
    this.remove = element('button', { type: 'button', hidden: true, onclick: () => choose() }, 'Remove');
    this.settings = fileOptions.map(({ name }) => element('input', { name, onchange: () => this.describe() }));
    this.body = element('div');
    this.reading = element('details', { hidden: true }, element('summary', {}, 'How to read the file'), element('div', { className: 'fields' },
      fileOptions.map((setting, i) => labelled(words(setting.name), this.settings[i], setting.description))));
    this.view = element('fieldset', { className: 'drop', id: `table-${name}` }, element('legend', {}, words(name)),
      element('p', { className: 'note' }, helpOf(schema)),
      element('div', { className: 'ways' }, element('label', {}, 'Drop a CSV or Excel file here, or ', this.picker), paste,
        this.none && element('label', {}, this.none, ' There are none'), this.remove), this.body, this.reading);
    onDrop(this.view, choose);
  }

  take(file, columns = {}, settings = {}) {
    Object.assign(this, { file, columns, unsettled: {}, sheets: undefined });
    if (file && this.none) this.none.checked = false;
    showFile(this.picker, file);
    this.settings.forEach(setting => { setting.value = settings[setting.name] ?? ''; });
    this.body.replaceChildren();
    this.reading.hidden = this.remove.hidden = !file;
    return this.describe();
  }

  /** Takes an example's rows as a file. names gives the columns of a field that is a list. */
  takeRows(rows, names) {
    if (!rows) return this.take(undefined);
    const fields = Object.keys(this.row.properties).filter(field => rows.some(row => field in row));
    const numbered = field => Array.isArray(rows[0][field]) ? rows[0][field].map((_, i) => `${field} ${i + 1}`) : [field];
    const columns = Object.fromEntries(fields.map(field => [field, names(field) ?? numbered(field)]));
    const lines = [Object.values(columns).flat(), ...rows.map(row => fields.flatMap(field => row[field] ?? ''))];
    const text = lines.map(cells => cells.map(cell => `"${String(cell).replaceAll('"', '""')}"`).join(',')).join('\n');
    return this.take(new File([text], `${this.name}.csv`, { type: 'text/csv' }), columns);
  }

  /** Gives another panel this file, with its settings and those of its columns that the other has a field for. */
  handTo(next, renamed = {}) {
    const columns = Object.entries(this.columns).map(([field, chosen]) => [renamed[field] ?? field, chosen]);
    const settings = Object.fromEntries(this.settings.map(setting => [setting.name, setting.value]));
    if (this.file) next?.take(this.file, Object.fromEntries(columns.filter(([field]) => field in next.row.properties)), settings);
  }

  /** The file's options and columns, as a query. */
  query() {
    const given = this.settings.filter(setting => setting.value).map(setting => [setting.name, setting.value]);
    return [...given, ...Object.entries(this.columns).map(([field, columns]) => [field, columns.join(',')])];
  }

  async describe(fault) {
    const asked = ++this.#asked;
    if (!fault) this.changed();
    if (!this.file) return;
    const around = fault ? [['around', fault.place.row]] : [];
    try {
      const query = [['route', this.route], ['table', this.name], ...around, ...this.book?.query() ?? [], ...this.query()];
      const body = this.book?.file ? formOf([...this.book.parts(), [this.name, this.file]]) : this.file;
      const { blob } = await post('files/describe', query, body);
      const preview = JSON.parse(await blob.text());
      if (asked === this.#asked) this.#show(preview, fault);
    } catch (refusal) {
      if (asked === this.#asked) this.body.replaceChildren(element('p', { className: 'refusal', role: 'alert' }, inPlainWords(refusal.faults?.[0] ?? refusal)));
    }
  }

  /** A button that shows the cell of a fault, if it has one. */
  pointer(fault) {
    return this.file && fault.place?.row ? element('button', { type: 'button', onclick: () => this.describe(fault) }, 'Show the cell') : undefined;
  }

  #show(preview, fault) {
    Object.entries(preview.likely).forEach(([field, column]) => { this.columns[field] = [column]; });
    this.unsettled = preview.unsettled;
    this.sheets ??= preview.sheets;
    const focused = this.body.contains(document.activeElement) && document.activeElement.id;
    const pickers = Object.entries(this.row.properties).map(([field, schema]) => this.#picker(field, resolve(schema), preview.columns.filter(Boolean)));
    this.body.replaceChildren(
      this.#rows(preview, fault),
      ...preview.files.map(file => element('p', { className: 'note' }, summary(file))),
      ...preview.faultDetails.slice(0, Object.keys(this.unsettled).length > 0 ? 0 : 3)
        .map(each => element('p', { className: 'refusal', role: 'alert' }, inPlainWords(each), ' ', this.pointer(each))),
      element('div', { className: 'fields' }, this.sheets.length > 1 && this.#sheetPicker(preview.sheet), pickers));
    (focused ? document.getElementById(focused) : this.body.querySelector('.fault'))?.focus();
  }

  #sheetPicker(sheet) {
    const onchange = ({ target }) => {
      this.settings.find(setting => setting.name === 'sheet').value = target.value;
      this.columns = {};
      this.describe();
    };
    return labelled('Sheet', Object.assign(element('select', { id: `${this.name}-sheet`, onchange }, this.sheets.map(name => choice(name))), { value: sheet }));
  }

  #rows(preview, fault) {
    const { row, column } = fault?.place ?? {};
    const leftOut = preview.files.filter(file => file.sheet === preview.sheet).flatMap(file => file.leftOut);
    const line = ({ row: number, cells }) => {
      const reason = leftOut.find(rows => rows.rows.includes(number))?.reason;
      const isFault = i => number === row && (column === undefined || preview.columns[i] === column);
      return element('tr', { className: reason ? 'out' : number === preview.headerRow ? 'header' : '' },
        element('th', { scope: 'row' }, reason ? `${number}: ${reason}, left out` : `${number}`),
        Array.from({ length: Math.max(cells.length, preview.columns.length) }, (_, i) =>
          element('td', isFault(i) ? { className: 'fault', tabIndex: -1 } : {}, cells[i] ?? '')));
    };
    const heading = preview.rows[0]?.row > preview.headerRow ? [{ row: preview.headerRow, cells: preview.columns }] : [];
    return element('div', { className: 'rows', tabIndex: 0, role: 'region', ariaLabel: `Rows of ${this.name}` },
      element('table', {}, [...heading, ...preview.rows].map(line)));
  }

  // A list's field takes several columns. A number's can take a second, which is added to the first.
  #picker(field, schema, names) {
    const chosen = this.columns[field] ?? [];
    const id = `${this.name}-${field}`;
    const set = columns => { this.columns[field] = columns; this.describe(); };
    const label = (schema.title ?? words(field)) + (this.row.required?.includes(field) ? ' *' : '');
    if (schema.type === 'array') {
      const box = (name, i) => element('label', {}, element('input', {
        type: 'checkbox', id: `${id}-${i}`, checked: chosen.includes(name),
        onchange: ({ target }) => set(target.checked ? [...chosen, name] : chosen.filter(other => other !== name)),
      }), ` ${name}`);
      return element('fieldset', { className: 'wide choices' }, element('legend', {}, label), names.map(box),
        element('p', { className: 'note' }, `${schema.description} Ticked, in order: ${chosen.join(', ') || 'none'}.`));
    }

    const near = this.unsettled[field];
    const list = (place, none) => Object.assign(
      element('select', { id: `${id}${place || ''}`, ariaLabel: place ? `A column to add to ${label}` : null,
        onchange: ({ target }) => set(Object.assign([...chosen], { [place]: target.value }).filter(Boolean)) },
      near && Object.assign(choice('?', 'Choose…'), { disabled: true }),
      choice('', none), names.map(name => choice(name, place ? `plus ${name}` : name))),
      { value: near ? '?' : chosen[place] ?? '' });
    const more = schema['x-adds-up'] ? chosen.map((_, i) => list(i + 1, 'plus nothing')) : [];
    const question = near && element('em', {}, near.length > 0 ? `Which column: ${near.join(', ')}, or another?` : 'Which column?');
    return labelled(label, [list(0, 'No column'), ...more, question], helpOf(schema), near ? 'asked' : '');
  }
}

function summary(file) {
  const leftOut = file.leftOut.map(({ reason, rows }) => `${rows.length} ${reason}`).join(', ') || 'none';
  const totals = file.amounts.map(column => `${column} ${file.totals[column]?.toLocaleString('en-US')}`).join('; ');
  return `${file.rows.toLocaleString('en-US')} rows of data. Rows left out: ${leftOut}. Totals: ${totals || 'none'}.`;
}
