import { schema, type Infer, type Validator } from 'holdtrue';
import { fromLIVR, type LIVROptions, type LIVRRule, type LIVRRules } from 'holdtrue/livr';
import { exact } from './exact.js';

type Blank = '' | null | undefined;

const signup = fromLIVR({
  email: ['trim', 'required', 'email', 'to_lc'],
  age: 'positive_integer',
  score: ['required', { numberBetween: [0, 9] }],
  role: [{ one_of: ['admin', 'guest'] }, { default: 'guest' }],
  level: ['required', { one_of: [[1, 2]] }],
  agreed: ['required', { eq: true }],
  nick: ['not_empty', { max_length: 9 }],
  count: ['required', 'trim', 'integer'],
  anything: 'required',
  again: ['required', { equal_to_field: 'email' }],
  extra: ['required', 'any_object'],
} as const);
exact<
  Infer<typeof signup>,
  {
    email: string;
    age?: number | Blank;
    score: number;
    role: 'admin' | 'guest';
    level: 1 | 2;
    agreed: true;
    nick?: string | null | undefined;
    count: number | '';
    anything: unknown;
    again: string | number | boolean;
    extra: Record<string, unknown>;
  }
>(true);

schema(signup).write().score = 1;
// @ts-expect-error -- the stored score is a number
schema(signup).write().score = '1';

const id = ['required', 'integer'] as const;
const kinds = {
  file: { kind: ['required', { eq: 'file' }], size: id },
  link: { kind: ['required', { eq: 'link' }], to: ['required', 'url'] },
} as const;
type Entry = { kind: 'file'; size: number } | { kind: 'link'; to: string };

export const order = fromLIVR({
  owner: ['required', { nested_object: { id } }],
  ids: ['not_empty_list', { list_of: id }],
  old: [{ list_of: [id] }, 'not_empty_list'],
  notes: [{ default: [[]] }, { list_of: 'string' }],
  rows: { list_of_objects: { id } },
  entry: ['required', { variable_object: ['kind', kinds] }],
  entries: ['required', { listOfDifferentObjects: ['kind', kinds] }],
  contact: { or: [id, ['required', 'email']] },
} as const);
exact<
  Infer<typeof order>,
  {
    owner: { id: number };
    ids: number[];
    old: number[];
    notes: (string | null | undefined)[];
    rows?: { id: number }[] | Blank;
    entry: Entry;
    entries: Entry[];
    contact: number | string;
  }
>(true);

// An alias is followed. A custom rule may replace the value, also under a built-in name.
export const custom = fromLIVR(
  { age: 'grownUp', code: ['required', 'string', 'hashed'], link: ['required', 'url'] } as const,
  {
    aliases: [
      { name: 'grown_up', rules: ['whole', { min_number: 18 }] },
      { name: 'whole', rules: id, error: 'NOT_WHOLE' },
    ],
    rules: {
      hashed: () => (value, _, output) => void output.push(String(value).length),
      url: () => (value, _, output) => void output.push(new URL(String(value))),
    },
  },
);
exact<Infer<typeof custom>, { age: number; code: unknown; link: unknown }>(true);

declare const options: LIVROptions;
declare const rule: LIVRRule;
export const partly = fromLIVR({ id, other: rule } as const, options);
exact<Infer<typeof partly>, { id: number; other?: unknown }>(true);

// Without `as const` nothing is inferred, and a type argument overrules the rules.
declare const loaded: LIVRRules;
export const unknowns = [fromLIVR(loaded), fromLIVR({ a: 'integer' }), fromLIVR(JSON.parse('{}'))];
exact<Infer<(typeof unknowns)[number]>, Record<string, unknown>>(true);
export const named = fromLIVR<{ id: bigint }>({ id } as const);
exact<Infer<typeof named>, { id: bigint }>(true);
export const annotated: Validator<{ id: bigint }> = fromLIVR(loaded);
export const generic = <T>(rules: LIVRRules): Validator<T> => fromLIVR<T>(rules);

// @ts-expect-error -- no such option
fromLIVR(loaded, { trim: true, alias: [] });
