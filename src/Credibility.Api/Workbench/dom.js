// Children that are strings become text nodes, so a user's text is never markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(child => child !== undefined && child !== false));
  return made;
}

export const byId = id => document.getElementById(id);

export const words = name => name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/ cv$/, ' CV');

/** A field's description, with the names in it written as the form writes them. */
export const helpOf = schema => schema.description.replace(/\b[a-z]+(?:[A-Z][a-z]*)+\b/g, name => `“${words(name)}”`);

export const labelled = (name, control, help, className = '') =>
  element('label', { className }, name, control, help && element('small', {}, help));

export const choice = (value, text = value) => element('option', { value }, text);

export function onDrop(view, take) {
  view.ondragover = event => { event.preventDefault(); view.classList.add('over'); };
  view.ondragleave = () => view.classList.remove('over');
  view.ondrop = event => {
    event.preventDefault();
    view.ondragleave();
    take(event.dataTransfer.files[0]);
  };
}

export function showFile(picker, file) {
  const files = new DataTransfer();
  if (file) files.items.add(file);
  picker.files = files.files;
}

export function save(blob, name) {
  const link = element('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
