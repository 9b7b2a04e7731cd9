import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { generateText, Output, stepCountIs, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { coerce, integer, refine, schema, string, withDefault } from 'holdtrue';
import { withJSONSchema } from 'holdtrue/json-schema';
import { canGenerateCode } from '../support/expect.js';
import { root, scratch } from '../support/manual.js';
import { assert } from '../support/referee.js';

/** A model that gives these parts, one in each step. */
function modelSaying(...parts) {
  return new MockLanguageModelV3({
    doGenerate() {
      const part = parts.shift();
      const finishReason = { unified: part.type === 'text' ? 'stop' : 'tool-calls' };
      const usage = { inputTokens: {}, outputTokens: {} };
      return { content: [part], finishReason, usage, warnings: [] };
    },
  });
}

const call = (input) => ({
  type: 'tool-call',
  toolCallId: input.city,
  toolName: 'forecast',
  input: JSON.stringify(input),
});

describe('the AI SDK', () => {
  const city = refine(string, (name) => name !== 'Atlantis', { message: 'No such city' });
  const request = withJSONSchema(schema({ city, days: withDefault(coerce(integer), '3') }), {
    inexpressible: 'open',
  });

  it('tells the model the input, and its mistake, and runs a tool on parsed input alone', async () => {
    const inputs = [];
    const forecast = tool({ inputSchema: request, execute: (input) => inputs.push(input) });
    const model = modelSaying(call({ city: 'Atlantis' }), call({ city: 'Nukus', days: '2' }));
    await generateText({ model, tools: { forecast }, prompt: 'Rain?', stopWhen: stepCountIs(2) });

    const [first, second] = model.doGenerateCalls;
    const { properties, required } = first.tools[0].inputSchema;
    assert.equals(
      [properties.city, properties.days.default, required],
      [{ type: 'string' }, 3, ['city']],
    );
    assert.match(JSON.stringify(second.prompt.at(-1)), 'No such city');
    assert.equals(inputs, [{ city: 'Nukus', days: 2 }]);
  });

  it('parses structured output', async () => {
    const model = modelSaying({ type: 'text', text: '{"city":"Nukus"}' });
    const output = Output.object({ schema: request });
    const result = await generateText({ model, output, prompt: 'Where?' });
    assert.equals(result.output, { city: 'Nukus', days: 3 });
  });

  for (const compiler of ['typescript-5', 'typescript', 'typescript-7']) {
    it(`infers the input of a schema that is written in place, with ${compiler}`, function () {
      // Types do not depend on the engine, so one of the two runs of the suite is enough.
      if (!canGenerateCode) this.skip();
      this.timeout(180_000);
      const folder = scratch('ai');
      const files = [`${root}test/ecosystem/ai-types.ts`];
      const config = { extends: `${root}test/types/tsconfig.json`, include: [], files };
      writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
      const tsc = [`${root}node_modules/${compiler}/bin/tsc`, '-p', folder];
      const { stdout, status } = spawnSync(process.execPath, tsc, { encoding: 'utf8' });
      rmSync(folder, { recursive: true });
      assert.equals([stdout, status], ['', 0]);
    });
  }
});
