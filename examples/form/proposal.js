// What the form asks for. The same validator could check a JSON request, or guard the stored record.
import {
  array,
  boolean,
  instance,
  integer,
  literal,
  meta,
  opt,
  refine,
  schema,
  string,
  trimmed,
} from 'holdtrue';
import { fromForm } from 'holdtrue/form';
import { email, isoDateTime } from 'holdtrue/formats';
import { formMessages } from 'holdtrue/locales';

export const TOPICS = ['Testing', 'Types', 'Performance', 'Security'];

const pdf = refine(instance(File), (file) => file.type === 'application/pdf', {
  message: 'The slides must be a PDF file',
});

const proposal = schema(
  {
    speaker: {
      fullName: trimmed(string.length.max(80)),
      email: trimmed(email.with({ dotless: false })),
    },
    minutes: meta(integer.range(5, 45), { label: 'Length' }),
    arrival: opt(isoDateTime.with({ local: true })),
    topics: array(literal(...TOPICS))
      .length.min(1, 'Choose a topic')
      .length.max(2, 'Choose no more than two topics'),
    slides: meta(pdf, { missing: 'Attach your slides' }),
    recorded: boolean,
  },
  { locale: formMessages },
);

export const proposalForm = fromForm(proposal);
