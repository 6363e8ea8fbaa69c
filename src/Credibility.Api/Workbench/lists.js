import { element, words } from './dom.js';

/** The cells on the clipboard, as a spreadsheet copies them; undefined for a single value. */
export function pasted(event) {
  const text = event.clipboardData.getData('text/plain').replace(/[\r\n]+$/, '');
  return /[\t\n]/.test(text) ? text.split(/\r?\n/).map(line => line.split('\t').map(cell => cell.trim())) : undefined;
}

/** Items that always end in a blank one. Blanks between them close up when the list is read, so that a row's number is its place. */
function growing(holder, make, least = 1) {
  let items = [];
  let path = '';
  const at = place => {
    while (items.length <= place) {
      const item = make(() => items.indexOf(item));
      item.show(`${path}[${items.push(item) - 1}]`);
      holder.append(item.view);
    }
    return items[place];
  };
  const values = () => items.map(item => item.read()).filter(value => value !== undefined);
  const write = (given = []) => {
    items = [];
    holder.replaceChildren();
    given.forEach((value, place) => at(place).write(value));
    at(Math.max(given.length, least - 1));
  };
  holder.addEventListener('input', () => items.at(-1).read() === undefined || at(items.length));
  write();
  return {
    at,
    write,
    read: () => values().length > 0 ? values() : undefined,
    show(own) {
      path = own;
      if (items.slice(0, values().length).some(item => item.read() === undefined)) write(values());
      items.forEach((item, place) => item.show(`${path}[${place}]`));
    },
  };
}

function onPaste(control, fill) {
  control.view.onpaste = event => {
    const cells = pasted(event);
    if (!cells) return;
    event.preventDefault();
    fill(cells);
    control.view.dispatchEvent(new Event('input', { bubbles: true }));
  };
}

/** A list of plain values, with a box for each. */
export function boxes(label, make) {
  const view = element('span', { className: 'boxes' });
  const list = growing(view, place => {
    const box = make();
    box.view.ariaLabel = label;
    onPaste(box, cells => cells.flat().forEach((cell, i) => list.at(place() + i).write(cell)));
    return box;
  }, 2);
  return { ...list, view };
}

/** A list of records, with a row for each. A pasted block starts at its cell, or goes by its headings if it has them. */
export function grid(columns) {
  const key = text => text.replace(/[^a-z]/gi, '').toLowerCase();
  const names = columns.map(({ path }) => words(path.at(-1)));
  const body = element('tbody');
  const fill = (cells, row, column) => {
    const named = cells[0].map(heading => names.map(key).indexOf(key(heading)));
    const hasHeadings = named.some(place => place >= 0);
    const places = hasHeadings ? named : cells[0].map((_, i) => column + i);
    const lines = cells.slice(hasHeadings ? 1 : 0);
    lines.forEach((line, r) => line.forEach((cell, c) => list.at(row + r).cells[places[c]]?.write(cell)));
    const lost = cells[0].filter((_, c) => !columns[places[c]]);
    note.textContent = lost.length > 0 ? `Not pasted, since there is no such column: ${lost.join(', ')}` : hint;
  };
  const list = growing(body, place => {
    const cells = columns.map((column, c) => {
      const cell = column.make();
      cell.view.ariaLabel = names[c];
      onPaste(cell, block => fill(block, place(), c));
      return cell;
    });
    return {
      cells,
      view: element('tr', {}, element('th'), cells.map(cell => element('td', {}, cell.view))),
      write: value => columns.forEach(({ path }, c) => cells[c].write(path.reduce((inner, step) => inner?.[step], value))),
      show: own => columns.forEach(({ path }, c) => cells[c].show([own, ...path].join('.'))),
      read() {
        const record = {};
        columns.map(({ path }, c) => [path, cells[c].read()]).filter(([, value]) => value !== undefined).forEach(([path, value]) => {
          path.slice(0, -1).reduce((inner, step) => inner[step] ??= {}, record)[path.at(-1)] = value;
        });
        return Object.keys(record).length > 0 ? record : undefined;
      },
    };
  }, 2);
  const hint = 'Type, or paste cells from a spreadsheet.';
  const note = element('p', { className: 'note', role: 'status' }, hint);
  const head = element('thead', {}, element('tr', {}, element('th'), names.map((name, c) => element('th', { title: columns[c].help }, name))));
  return { ...list, view: element('div', {}, element('div', { className: 'grid' }, element('table', {}, head, body)), note) };
}

/** A list of records that have tables of their own. The blank one at its end stays folded. */
export function cards(make) {
  const view = element('div', { className: 'cards' });
  const list = growing(view, () => {
    const form = make();
    const card = element('details', { open: view.children.length === 0 }, element('summary', {}, `No. ${view.children.length + 1}`), form.view);
    return { ...form, view: card, write: value => { form.write(value); card.open = true; } };
  });
  return { ...list, view };
}
