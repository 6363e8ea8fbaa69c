// Brings the page's elements into line with a tree of views. Text is only ever set as text.

/** The props that a user can change, which are compared with the element and not with the last view. */
const live = ['value', 'checked', 'open'];

/** @type {WeakMap<Node, View>} */
const drawn = new WeakMap();

/** @param {Child} child @returns {(View | string)[]} */
const flat = child => (Array.isArray(child) ? child.flatMap(flat) : [child || '']);

/** @param {View['tag']} tag @param {Props} props @param {Child[]} children @returns {View} */
export const h = (tag, props, ...children) => ({ tag, props, children: flat(children) });

/** @param {Element} parent @param {Child} children */
export function draw(parent, children) {
  const views = flat(children);
  const nodes = [...parent.childNodes];
  nodes.slice(views.length).forEach(node => node.remove());
  views.forEach((view, place) => {
    const old = nodes[place];
    const node = typeof view === 'string' ? textFor(view, old) : elementFor(view, old);
    if (!old) parent.append(node);
    else if (node !== old) old.replaceWith(node);
  });
}

/** @param {string} text @param {Node | undefined} old */
const textFor = (text, old) => (old instanceof Text && old.data === text ? old : new Text(text));

/** @param {View} view @param {Node | undefined} old */
function elementFor(view, old) {
  const last = old && drawn.get(old);
  const isSame = old instanceof Element && last?.tag === view.tag && last.props.key === view.props.key && last.props.id === view.props.id;
  const element = isSame ? old : document.createElement(view.tag);
  /** @type {Record<string, unknown>[]} */
  const [before = {}, after = {}] = [{ ...(isSame && last.props) }, { ...view.props }];
  drawn.set(element, view);

  // A list's value can be set only once it has its choices.
  draw(element, view.children);
  for (const name of Object.keys({ ...before, ...after })) {
    const value = after[name];
    if (name.startsWith('on') || live.includes(name)) {
      if (Reflect.get(element, name) !== value || !isSame) Reflect.set(element, name, value ?? null);
    } else if (name !== 'key' && value !== before[name]) {
      setAttribute(element, name, value);
    }
  }
  return element;
}

/** @param {Element} element @param {string} name @param {unknown} value */
function setAttribute(element, name, value) {
  if (typeof value === 'string' || typeof value === 'number' || value === true) element.setAttribute(name, String(value));
  else element.removeAttribute(name);
}
