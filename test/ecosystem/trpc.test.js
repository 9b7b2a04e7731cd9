import { createTRPCClient, httpLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { boolean, schema } from 'holdtrue';
import { listen } from './loopback.js';
import { claim, forms, invalid, issues, parsed, signup, valid } from './signup.js';
import { assert } from '../support/referee.js';

const { router, procedure } = initTRPC.create({
  errorFormatter: ({ shape, error }) => ({
    ...shape,
    data: { ...shape.data, issues: error.cause?.issues },
  }),
});

const echo = ({ input }) => input;
const refusalOf = (call) =>
  call.then(
    () => assert.fail('Expected a refusal'),
    (error) => error,
  );

for (const [form, make] of Object.entries(forms)) {
  describe(`tRPC with ${form}`, () => {
    let server, client;

    before(async () => {
      const procedures = router({
        signUp: procedure.input(make(signup)).mutation(echo),
        claim: procedure.input(make(claim)).mutation(echo),
        flag: procedure.input(make(boolean)).query(echo),
        reader: procedure.query(() => schema(signup).read(parsed)),
        writer: procedure
          .output(make(signup))
          .query(() => schema(signup).write(parsed, { copy: true })),
        broken: procedure.output(make(signup)).query(() => invalid),
      });
      server = await listen(createHTTPHandler({ router: procedures }));
      client = createTRPCClient({ links: [httpLink({ url: server.url })] });
    });
    after(() => server.close());

    it('hands the procedure the parsed input', async () => {
      assert.equals(await client.signUp.mutate(valid), parsed);
    });

    it('answers 400 with every issue', async () => {
      const { message, data } = await refusalOf(client.signUp.mutate(invalid));
      assert.equals(message, 'Expected property "age" to be integer >= 18 but got 7');
      assert.equals([data.code, data.httpStatus, data.issues], ['BAD_REQUEST', 400, issues]);
    });

    it('does not take a verdict for the input', async () => {
      assert.isFalse(await client.flag.query(false));
      const { message } = await refusalOf(client.flag.query('yes'));
      assert.equals(message, 'Expected boolean but got "yes"');
    });

    it('awaits an asynchronous rule', async () => {
      assert.equals(await client.claim.mutate({ name: 'ada' }), { name: 'ada' });
      const { message } = await refusalOf(client.claim.mutate({ name: 'root' }));
      assert.equals(message, 'That name is taken');
    });

    it('sends a reader or a writer as its data', async () => {
      assert.equals(await client.reader.query(), parsed);
      assert.equals(await client.writer.query(), parsed);
    });

    it('answers 500 for an invalid output', async () => {
      const { data } = await refusalOf(client.broken.query());
      assert.equals([data.httpStatus, data.issues], [500, issues]);
    });
  });
}
