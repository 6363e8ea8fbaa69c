// The page's one state, and what is worked out from it.

interface State {
  api: Api;
  /** The question on the screen. Empty on the first screen. */
  route: string;
  lastRoute: string;
  /** Each question's work, by its route. This alone outlasts a reload. */
  works: Record<string, Work>;
  key: string;
  /** Raised to ask again for all that the screen needs. */
  attempt: number;
  editions?: Load<{ editions: Edition[] }>;
  books: Record<string, Load<BookDescription>>;
  /** By route and table, as are the rows wanted of each. */
  previews: Record<string, Load<Preview>>;
  rowsWanted: Record<string, RowsWanted>;
  outcomes: Record<string, Outcome>;
  /** The share that has been uploaded, while a request of the user's is under way. */
  progress?: number;
  notice: string;
  unfolded: Record<string, boolean>;
}

type Change<T> = (before: T) => T;

interface Api {
  jobs: Job[];
  questions: Record<string, Question>;
  settings: Setting[];
  takesTokens: boolean;
}
interface Setting extends Control {
  name: string;
}

interface Question {
  route: string;
  text: string;
  summary: string;
  use: string;
  tables: Field[];
  options: Field[];
  /** For a list in a row, the option that is given the names of its columns. */
  namedBy: Record<string, string>;
  example: JsonRecord;
  startsWith: JsonRecord;
  nextSteps: NextStep[];
  wholeJob?: string;
  canFile: boolean;
  /** Only for the question that rerates a portfolio by a rate book. */
  rerating?: { sampleBook: Json; fitColumns: Record<string, string> };
}

/** A map is edited as a list of names and labels. */
interface Field {
  name: string;
  label: string;
  help: string;
  kind: 'number' | 'text' | 'date' | 'choice' | 'flag' | 'list' | 'map' | 'record';
  isRequired: boolean;
  unit?: 'percent' | 'perHundred';
  byDefault?: Json;
  addsUp: boolean;
  mayBeEmpty: boolean;
  choices: Choice[];
  item?: Field;
  fields: Field[];
}

interface Form {
  tables: Field[];
  options: Field[];
}

/** What is typed in each box, by its path in the request, such as severity.means[0]. */
type Values = Record<string, string>;
/** The first row has the headings. */
type Cells = string[][];

interface PickedFile {
  kind: 'file';
  name: string;
  file: File;
  id: number;
}
/** A file that a reload took away. */
interface LostFile {
  kind: 'lost';
  name: string;
}
type Source = PickedFile | LostFile | { kind: 'cells'; cells: Cells } | { kind: 'none' };
type Book = PickedFile | LostFile | { kind: 'made'; name: string; text: string } | { kind: 'edition'; edition: Edition };

/** The columns and settings are those that the user chose, and no guess. */
interface Table {
  source: Source;
  columns: Record<string, string[]>;
  settings: Record<string, string>;
  /** It came from another question, and no column or setting has been chosen for it in this one. */
  isBrought?: boolean;
}

interface Inputs {
  values: Values;
  tables: Record<string, Table>;
  book?: Book;
}

interface Work extends Inputs {
  current?: Edition;
  /** The risk picked from files that have several. Empty if all their rows are one risk. */
  risk?: string;
  title: string;
  showsAllRows: boolean;
  filing: { name: string; effective: string };
  /** While the form holds the sample: what it held before, and the options and tables that have been edited since. */
  sample?: { before: Inputs; edited: string[] };
}

interface RowsWanted {
  around?: number;
  column?: string;
  leftOut?: boolean;
}

type Query = [name: string, value: string][];
interface Part {
  name: string;
  fileName?: string;
  content: File | string;
  id?: number;
}
interface Call {
  path: string;
  query: Query;
  parts?: Part[];
}

/** The last answer to a call that the screen needs. The key says which call that was. */
interface Load<T> {
  key: string;
  value?: T;
  problem?: Problem;
}
interface Need {
  key: string;
  call: Call;
  keep: (reply: Load<unknown>) => Change<State>;
}

/** What the user must still settle, and the path of the control for it. */
interface Ask {
  path: string;
  text: string;
}

/** Each is shown only while the work is as it was, which its signature tells. */
interface Outcome {
  exhibit?: { signature: string; html: string; id: number };
  refusal?: { signature: string; problem: Problem };
  command?: { signature: string; text: string };
  isAsking?: boolean;
}
