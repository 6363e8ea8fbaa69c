// Reads the questions and their fields from the OpenAPI document, so that the page need know no method.
import { inPercent, plainly, words } from './words.js';

/** @param {OpenApiDocument} document @returns {Api} */
export function apiOf(document) {
  const questions = Object.entries(document.paths).flatMap(([path, { post }]) =>
    post?.['x-question'] ? [questionOf(document, path.slice('/v1/'.length), post)] : [],
  );
  const parameters = document.paths['/v1/files/describe']?.post?.parameters ?? [];
  return {
    jobs: document['x-jobs'],
    questions: Object.fromEntries(questions.map(question => [question.route, question])),
    settings: parameters.flatMap(({ name, 'x-control': control }) => (control ? [{ name, ...control }] : [])),
    takesTokens: 'Bearer' in (document.components.securitySchemes ?? {}),
  };
}

/** @param {string} name @param {Partial<Field>} [more] @returns {Field} */
export const plainField = (name, more) => ({
  name,
  label: words(name),
  help: '',
  kind: 'text',
  isRequired: false,
  addsUp: false,
  mayBeEmpty: false,
  choices: [],
  fields: [],
  ...more,
});

/** A table's or a list's columns. @param {Field} table */
export const rowOf = table => table.item?.fields ?? [];

/** @param {Field[]} fields */
export const requiredFirst = fields => [...fields.filter(field => field.isRequired), ...fields.filter(field => !field.isRequired)];

/** @param {Field[]} fields @param {string | undefined} name */
export const named = (fields, name) => fields.find(field => field.name === name);

/** The field of the box at a path, such as layers[1].retention. @param {Field[]} fields @param {string} path @returns {Field | undefined} */
export function fieldOn(fields, path) {
  const [name, ...rest] = path.replace(/\[\d+\]/g, '').split('.');
  const field = named(fields, name);
  const single = field?.item?.item ?? field?.item ?? field;
  return single && rest.length > 0 ? fieldOn(single.fields, rest.join('.')) : single;
}

/** @param {OpenApiDocument} document @param {string} route @param {Operation} operation @returns {Question} */
function questionOf(document, route, operation) {
  const { 'application/json': json, 'multipart/form-data': form } = operation.requestBody.content;
  const { fields } = fieldOf(document, '', json.schema, true);
  const parts = form.schema.properties ?? {};
  const namedBy = operation['x-named-by'] ?? {};
  const sampleBook = operation['x-sample-book'];
  return {
    route,
    text: operation['x-question'] ?? '',
    summary: operation.summary,
    use: plainly(operation.description.split('\n')[0] ?? ''),
    tables: fields.filter(field => field.name in parts),
    options: fields.filter(field => !(field.name in parts) && !Object.values(namedBy).includes(field.name)),
    namedBy,
    example: json.example ?? {},
    startsWith: operation['x-starts-with'] ?? {},
    nextSteps: operation['x-next-steps'] ?? [],
    wholeJob: operation['x-whole-job'],
    canFile: operation.parameters.some(parameter => parameter.name === 'bookName'),
    rerating: sampleBook ? { sampleBook, fitColumns: operation['x-fit-columns'] ?? {} } : undefined,
  };
}

/**
 * A schema with its reference followed, and without its null.
 * @param {OpenApiDocument} document
 * @param {Schema} schema
 * @returns {Schema}
 */
function resolved(document, schema) {
  const inner = schema.oneOf?.find(option => option.type !== 'null') ?? schema;
  return { ...document.components.schemas[inner.$ref?.split('/').at(-1) ?? ''], ...inner, ...schema };
}

/** @param {Schema} schema @returns {Field['kind']} */
function kindOf(schema) {
  const types = [schema.type].flat();
  if (schema.enum) return 'choice';
  if (schema.items) return 'list';
  if (schema.properties) return 'record';
  if (types.includes('object')) return 'map';
  if (types.includes('boolean')) return 'flag';
  if (types.includes('number') || types.includes('integer')) return 'number';
  return schema.format === 'date' ? 'date' : 'text';
}

/** @param {OpenApiDocument} document @param {string} name @param {Schema} given @param {boolean} isRequired @returns {Field} */
function fieldOf(document, name, given, isRequired) {
  const schema = resolved(document, given);
  const kind = kindOf(schema);
  const help = plainly(schema.description ?? '');
  const required = schema.required ?? schema['x-required'] ?? [];
  const item =
    kind === 'map'
      ? plainField(name, { kind: 'record', fields: [plainField('name'), plainField('label')] })
      : schema.items && fieldOf(document, name, { 'x-percent': schema['x-percent'], ...schema.items }, false);
  return plainField(name, {
    kind,
    isRequired,
    item,
    help: schema['x-percent'] ? inPercent(help) : help,
    unit: schema['x-percent'] ? 'percent' : schema['x-per-hundred'] ? 'perHundred' : undefined,
    byDefault: schema['x-default'],
    addsUp: schema['x-adds-up'] === true,
    mayBeEmpty: schema['x-may-be-empty'] === true,
    choices:
      kind === 'flag'
        ? [
            ['true', 'Yes'],
            ['false', 'No'],
          ]
        : (schema.enum ?? []).flatMap(value => (value ? [[value, words(value)]] : [])),
    fields: Object.entries(schema.properties ?? {}).map(([inner, property]) =>
      fieldOf(document, inner, property, required.includes(inner)),
    ),
  });
}
