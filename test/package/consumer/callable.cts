// eslint-disable-next-line @typescript-eslint/no-require-imports -- this is what is tested
import schema = require('holdtrue');

export const person = schema({ name: schema.string, born: schema.opt(schema.date) });
export const ada: schema.Infer<typeof person> = person({ name: 'Ada' });

// @ts-expect-error -- the wrong type
export const wrong: schema.Infer<typeof person> = { name: 1 };
