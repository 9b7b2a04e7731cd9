import {
  array,
  boolean,
  integer,
  opt,
  schema,
  string,
  type Infer,
  type InferInput,
} from 'holdtrue';
import { fieldIssues, formValues, fromForm, type FormInput } from 'holdtrue/form';
import { email, hostname, isoTime } from 'holdtrue/formats';
import { formMessages } from 'holdtrue/locales';
import { exact } from './exact.js';

type Person = { name: string; news: boolean; tags: string[]; age?: number | undefined };
const form = fromForm({ name: string, age: opt(integer), news: boolean, tags: array(string) });

exact<Infer<typeof form>, Person>(true);
exact<InferInput<typeof form>, FormInput>(true);
exact<ReturnType<typeof form.parse>, Person>(true);
exact<ReturnType<typeof form.parseAsync>, Promise<Person>>(true);

export const inputs: FormInput[] = [new FormData(), new URLSearchParams(), { tags: ['a'] }];
// @ts-expect-error -- a query has to be made into URLSearchParams
export const text: FormInput = 'a=1';
// @ts-expect-error -- not an option
fromForm({}, { fields: 1 });

export const { data, error } = schema(form, { locale: formMessages }).safeParse(new FormData());
exact<typeof data, Person | undefined>(true);
export const message: string | undefined = fieldIssues(error?.issues ?? [], 'tags[]')[0]?.message;

type StandardInput = NonNullable<(typeof form)['~standard']['types']>['input'];
export const standardInputs: StandardInput[] = [...inputs, new FormData(), { age: NaN, other: 1 }];
exact<keyof StandardInput, keyof Person | 'getAll'>(true);

const values = formValues(form, new FormData());
exact<typeof values.age, string | undefined>(true);
exact<typeof values.tags, string[] | undefined>(true);
exact<(typeof values)['rows[0].id'], string | string[] | undefined>(true);
// @ts-expect-error -- the form has no such field
export const misspelt = values.nmae;

email.with({ dotless: false, message: (address) => address.toUpperCase() }).length.max(9);
hostname.with((name) => name.toUpperCase());
isoTime.with({ local: true, message: 'A time' });
// @ts-expect-error -- a host name has no such option
hostname.with({ local: true });
// @ts-expect-error -- a message is text or a function
email.with({ message: 1 });
