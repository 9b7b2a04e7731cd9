// Runs the LIVR 2.0 test suite, read in place from `livr-suite` in the data folder.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { schema } from 'holdtrue';
import { fromLIVR, toLIVRErrors } from 'holdtrue/livr';
import { WARM_UP } from '../../lib/engine/compiler/program.ts';

const GROUPS = ['positive', 'negative', 'aliases_positive', 'aliases_negative'];

function readCase(folder) {
  const parts = ['rules', 'aliases', 'input', 'output', 'errors']
    .map((part) => [part, join(folder, `${part}.json`)])
    .filter(([, file]) => existsSync(file));
  return Object.fromEntries(
    parts.map(([part, file]) => [part, JSON.parse(readFileSync(file, 'utf8'))]),
  );
}

/** What is wrong with our answers to a case, if anything. Repeating it brings in generated code. */
function mistakeIn({ rules, aliases, input, output, errors }) {
  const s = schema(fromLIVR(rules, { aliases }));
  for (let round = 0; round < WARM_UP + 2; round++) {
    const { success, data, error } = s.safeParse(input);
    const actual = success ? { output: data } : { errors: toLIVRErrors(error.issues) };
    if (!isDeepStrictEqual(actual, errors ? { errors } : { output })) {
      return `gave ${JSON.stringify(actual)}`;
    }
    if (s.is(success ? data : input) !== success) return 'is() disagrees with parse()';
  }
}

export default function livr(dataFolder) {
  const row = { suite: 'LIVR 2.0', total: 0, passed: 0, refused: 0, wrong: [] };
  for (const group of GROUPS) {
    const folder = join(dataFolder, 'livr-suite', group);
    for (const name of readdirSync(folder).sort()) {
      row.total++;
      try {
        const mistake = mistakeIn(readCase(join(folder, name)));
        if (mistake) row.wrong.push(`${group}/${name}: ${mistake}`);
        else row.passed++;
      } catch (error) {
        // All of LIVR is supported, so even a refusal at load is wrong.
        row.wrong.push(`${group}/${name}: threw ${error.message}`);
      }
    }
  }
  return [row];
}
