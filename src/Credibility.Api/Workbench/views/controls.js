// The plain controls that the other views are made of.
import { change } from '../effects/store.js';
import { blockOf } from '../model/cells.js';
import { slotOf, unfolding } from '../model/state.js';
import { h } from './dom.js';

/** The id of the control for a path in the request. @param {string} path */
export const idOf = path => `at-${path}`;

/** Each name that is not blank, as its own label. @param {string[]} names @returns {Choice[]} */
export const asChoices = names => names.filter(Boolean).map(name => [name, name]);

/** @param {Event} event */
const inputOf = event => /** @type {HTMLInputElement} */ (event.currentTarget);

/** @param {string} label @param {() => unknown} act @param {Props} [props] */
export const button = (label, act, props) => h('button', { type: 'button', onclick: () => void act(), ...props }, label);

/**
 * A button that makes a request, and so ignores a double click's second.
 * @param {string} label
 * @param {() => unknown} act
 * @param {Props} [props]
 */
export const requestButton = (label, act, props) =>
  h(
    'button',
    {
      type: 'button',
      ...props,
      onclick: event => {
        event.preventDefault();
        if (event.detail < 2) act();
      },
    },
    label,
  );

/** @param {string} value @param {(text: string) => void} onText @param {Props} [props] */
export const textBox = (value, onText, props) => h('input', { ...props, value, oninput: event => onText(inputOf(event).value) });

/** A handler for when the user leaves a box that they have changed. @param {(text: string) => void} onText */
export const leaving = onText => (/** @type {Event} */ event) => onText(inputOf(event).value);

/** A handler for a paste of several cells. One cell is pasted as any text is. @param {(block: Cells) => void} onBlock */
export const pastingBlock = onBlock => (/** @type {ClipboardEvent} */ event) => {
  const block = blockOf(event.clipboardData?.getData('text/plain') ?? '');
  if (block.flat().length < 2) return;
  event.preventDefault();
  onBlock(block);
};

/**
 * A value that is not among the choices is still shown.
 * @param {string} value
 * @param {Choice[]} choices
 * @param {(value: string) => void} onChoice
 * @param {Props} [props]
 */
export function select(value, choices, onChoice, props) {
  /** @type {Choice[]} */
  const all = choices.some(([each]) => each === value) ? choices : [...choices, [value, `${value} (not found)`]];
  return h(
    'select',
    { ...props, value, onchange: leaving(onChoice) },
    all.map(([each, label]) => h('option', { key: each, value: each }, label)),
  );
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} onTick @param {Props} [props] */
export const checkbox = (label, checked, onTick, props) =>
  h(
    'label',
    { class: 'tick' },
    h('input', { ...props, type: 'checkbox', checked, onchange: event => onTick(inputOf(event).checked) }),
    label,
  );

/**
 * It is emptied after each pick, or else the same name could not be picked again.
 * @param {string} label
 * @param {(files: File[]) => unknown} onFiles
 * @param {Props} props
 */
export const filePicker = (label, onFiles, props) =>
  h(
    'label',
    { class: 'picker' },
    label,
    h('input', {
      ...props,
      type: 'file',
      onchange: event => {
        const files = [...(inputOf(event).files ?? [])];
        inputOf(event).value = '';
        if (files.length > 0) onFiles(files);
      },
    }),
  );

/** The props of a place where files can be dropped. @param {(files: File[]) => unknown} onFiles @returns {Props} */
export const dropping = onFiles => ({
  ondragover: event => event.preventDefault(),
  ondrop: event => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    onFiles(files);
  },
});

/** @param {Pick<Field, 'label' | 'isRequired'>} field */
export const labelOf = ({ label, isRequired }) => (isRequired ? `${label} *` : label);

/**
 * A control under its label, with its help.
 * @param {string} id
 * @param {string} label
 * @param {Child} control
 * @param {string} [help]
 * @param {Props} [props]
 */
export const labelled = (id, label, control, help, props) =>
  h('div', { class: 'field', ...props }, h('label', { for: id }, label), control, help && h('small', { id: `${id}-help` }, help));

/**
 * @param {State} state
 * @param {{ name: string, isOpen: boolean, mustShow?: boolean }} fold It is open at first or not, and then as the user leaves it.
 * @param {Child} summary
 * @param {Child[]} children
 */
export function fold(state, { name, isOpen, mustShow = false }, summary, ...children) {
  const open = mustShow || (state.unfolded[slotOf(state, name)] ?? isOpen);
  /** @param {Event} event */
  const ontoggle = ({ currentTarget: details }) => {
    if (details instanceof HTMLDetailsElement && details.isConnected && (details.open !== open || open))
      change(unfolding(name, details.open));
  };
  return h('details', { id: `fold-${name}`, open, ontoggle }, h('summary', {}, summary), children);
}

/** A table that can be scrolled, by the keyboard too. @param {string} label @param {Child[]} rows */
export const scrolling = (label, ...rows) =>
  h('div', { class: 'rows', tabindex: 0, role: 'group', 'aria-label': label }, h('table', {}, h('tbody', {}, rows)));

/** Moves up and down a grid by the arrows and Enter, as a spreadsheet does. @param {KeyboardEvent} event */
export function moveInGrid(event) {
  const cell = inputOf(event).closest('td');
  const row = cell?.closest('tr');
  if (!cell || !['ArrowUp', 'ArrowDown', 'Enter'].includes(event.key)) return;
  event.preventDefault();
  const next = event.key === 'ArrowUp' ? row?.previousElementSibling : row?.nextElementSibling;
  next?.children[cell.cellIndex]?.querySelector('input')?.select();
  next?.children[cell.cellIndex]?.querySelector('input')?.focus();
}
