import { Output, tool, type Tool } from 'ai';
import { integer, object, opt, schema, string } from 'holdtrue';
import { fromJSONSchema, withJSONSchema } from 'holdtrue/json-schema';
import { exact } from '../types/exact.js';

type Input = { city: string; days?: number | undefined };

export const inline = tool({
  inputSchema: withJSONSchema(schema({ city: string, days: opt(integer) })),
  execute: (input) => {
    exact<typeof input, Input>(true);
    return input.city;
  },
});

export const bare = tool({
  inputSchema: withJSONSchema({ city: string, days: opt(integer) }),
  outputSchema: withJSONSchema(string),
  needsApproval: ({ days = 1 }) => days > 7,
  execute: ({ city }) => city,
});

export const loaded = tool({
  inputSchema: withJSONSchema(fromJSONSchema<Input>({ type: 'object' })),
  execute: (input) => {
    exact<typeof input, Input>(true);
    return input.city;
  },
});

export const withoutExecute = tool({ inputSchema: withJSONSchema(object({ city: string })) });
exact<typeof withoutExecute, Tool<{ city: string }, never>>(true);

export const mistaken = tool({
  inputSchema: withJSONSchema(schema({ city: string })),
  // @ts-expect-error -- the input has no such key
  execute: ({ town }) => String(town),
});

export const output = Output.object({ schema: withJSONSchema(schema({ city: string })) });
