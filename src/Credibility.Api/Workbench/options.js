import { choice, element, labelled, words } from './dom.js';
import { Refusal, resolve } from './service.js';

/** A control for a field of a request, from its schema: { view, read(), write(value) }. Numbers go as typed, for the service to judge. */
export function option(path, given, isRequired) {
  const schema = resolve(given);
  const name = words(path.split('.').pop()) + (isRequired ? ' *' : '');
  if (schema.properties) {
    const inner = options(schema, `${path}.`);
    const summary = element('summary', {}, element('b', {}, name), ' ', element('small', {}, schema.description));
    const view = element('details', { className: 'wide', open: isRequired }, summary, inner.view);
    return { ...inner, view, write: value => { inner.write(value); view.open ||= value !== undefined; } };
  }

  const choices = schema.enum ?? (schema.type === 'boolean' ? ['true', 'false'] : undefined);
  const isJson = schema.type === 'array' && ['object', 'array'].includes(resolve(schema.items).type);
  const control = choices ? element('select', {}, choice('', 'Default'), choices.map(value => choice(value, words(value))))
    : isJson ? element('textarea', { rows: 4, placeholder: 'JSON. The sample shows its form.' })
    : element('input', { type: schema.format === 'date' ? 'date' : 'text', placeholder: schema.default ?? (schema.items ? 'With commas between' : '') });
  control.dataset.path = path;
  return {
    view: labelled(name, control, schema.description, isJson ? 'wide' : ''),
    write: value => { control.value = value === undefined ? '' : isJson ? JSON.stringify(value) : String(value); },
    read() {
      const text = control.value.trim();
      if (!text) return undefined;
      if (!isJson) return schema.items ? text.split(',').map(item => item.trim()) : text;
      try {
        return JSON.parse(text);
      } catch (fault) {
        throw new Refusal('', { [path]: [`${path} is not JSON: ${fault.message}`] });
      }
    },
  };
}

/** The controls of a record's fields. It reads as undefined while they are all blank. */
export function options(schema, prefix = '', except = []) {
  const required = schema.required ?? schema['x-required'] ?? [];
  const fields = Object.entries(schema.properties).filter(([name]) => !except.includes(name))
    .map(([name, field]) => [name, option(prefix + name, field, required.includes(name))]);
  return {
    view: element('div', { className: 'fields' }, fields.map(([, field]) => field.view)),
    write: value => fields.forEach(([name, field]) => field.write(value?.[name])),
    read() {
      const given = fields.map(([name, field]) => [name, field.read()]).filter(([, value]) => value !== undefined);
      return given.length > 0 ? Object.fromEntries(given) : undefined;
    },
  };
}
