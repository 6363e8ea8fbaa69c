// What the service sends, as far as the page reads it.

type Json = string | number | boolean | null | Json[] | JsonRecord;
interface JsonRecord {
  [name: string]: Json | undefined;
}

interface Schema {
  $ref?: string;
  oneOf?: Schema[];
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: (string | null)[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  'x-required'?: string[];
  'x-default'?: Json;
  'x-percent'?: boolean;
  'x-per-hundred'?: boolean;
  'x-adds-up'?: boolean;
  'x-may-be-empty'?: boolean;
}

/** The control for a way of reading a file: its choices with their labels, or what it picks from. */
interface Control {
  help: string;
  choices?: Choice[];
  picks?: 'sheet' | 'row' | 'field' | 'columns';
}
type Choice = [value: string, label: string];

/** Where a result leads: one of its figures into an option, or else its CSV into a table. */
interface NextStep {
  label: string;
  route: string;
  target: string;
  figure?: string;
}

interface Operation {
  summary: string;
  description: string;
  parameters: { name: string; 'x-control'?: Control }[];
  requestBody: { content: Record<'application/json' | 'multipart/form-data', { schema: Schema; example?: JsonRecord }> };
  'x-question'?: string;
  'x-named-by'?: Record<string, string>;
  'x-starts-with'?: JsonRecord;
  'x-next-steps'?: NextStep[];
  'x-whole-job'?: string;
  'x-sample-book'?: Json;
  'x-fit-columns'?: Record<string, string>;
}

interface Job {
  title: string;
  routes: string[];
}

interface OpenApiDocument {
  paths: Record<string, { post?: Operation }>;
  components: { schemas: Record<string, Schema>; securitySchemes?: Record<string, unknown> };
  'x-jobs': Job[];
}

/** A piece of a message. It may stand for a field, or for an option with a value. */
interface MessagePart {
  text: string;
  field?: string;
  option?: string;
  value?: string;
}
interface Fault {
  path: string;
  message: string;
  parts?: MessagePart[];
  place?: { table?: string; row?: number; column?: string };
}
interface Problem {
  code: string;
  detail: string;
  faults?: Fault[];
}

interface Edition {
  name: string;
  effective: string;
  route: string;
}

interface BookDescription {
  route: string;
  tables: { name: string; isRequired: boolean; columns: string[] }[];
  /** The route's fields that the book leaves to the caller. */
  fields: string[];
  prices: { figure: string; volume: string }[];
}

interface FileReport {
  sheet?: string;
  layout: string;
  rows: number;
  decimalMark?: string;
  columns: Record<string, string>;
  amounts: string[];
  totals: Record<string, number>;
  leftOut: { reason: string; rows: number[] }[];
}

interface Preview {
  sheets: string[];
  sheet?: string;
  headerRow: number;
  columns: string[];
  series: string[];
  likely: Record<string, string>;
  unsettled: Record<string, string[]>;
  rows: { row: number; cells: string[] }[];
  files: FileReport[];
  faultDetails: Fault[];
  risks?: { column: string; labels: string[]; areSeveral: boolean };
}
