// How long `tsc` takes to check 200 schemas and a use of each, against the published declarations.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const LIBRARIES = {
  holdtrue: (n, previous) => `
    export const s${n} = v.object({
      id${n}: v.integer, name: v.string.length.min(1), note: v.opt(v.string), tags: v.array(v.string),
      kind: v.literal('a', 'b${n}'), size: v.withDefault(v.number, 1), parent: ${previous ? `v.opt(${previous})` : 'v.unknown'},
      address: v.object({ city${n}: v.string, zip: v.nullable(v.string) }),
    });
    export const use${n} = (value: v.Infer<typeof s${n}>): string => value.address.city${n} + value.size;`,
  zod: (n, previous) => `
    export const s${n} = v.object({
      id${n}: v.int(), name: v.string().min(1), note: v.string().optional(), tags: v.array(v.string()),
      kind: v.enum(['a', 'b${n}']), size: v.number().default(1), parent: ${previous ? `${previous}.optional()` : 'v.unknown()'},
      address: v.object({ city${n}: v.string(), zip: v.string().nullable() }),
    });
    export const use${n} = (value: v.infer<typeof s${n}>): string => value.address.city${n} + value.size;`,
};

/** Seconds for one run of `tsc`. */
export function checkTime(library, count) {
  mkdirSync(`${root}tmp`, { recursive: true });
  const folder = mkdtempSync(`${root}tmp/types-`);
  const schemas = Array.from({ length: count }, (_, n) =>
    LIBRARIES[library](n, n % 5 && `s${n - 1}`),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    lib: ['es2023'],
    types: [],
  };
  try {
    writeFileSync(`${folder}/schemas.ts`, `import * as v from '${library}';${schemas.join('')}`);
    writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
    const started = performance.now();
    execFileSync(process.execPath, [`${root}node_modules/typescript/bin/tsc`, '-p', folder], {
      stdio: 'inherit',
    });
    return (performance.now() - started) / 1000;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
