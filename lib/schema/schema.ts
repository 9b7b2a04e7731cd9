import type { Infer, InferInput, Spec } from '../../types/infer.js';
import type { Options } from '../../types/options.js';
import type { Schema } from '../../types/schema.js';
import { outputOf } from '../engine/interpreter/interpret.js';
import { createOwnWriter, createWriter } from '../guard/create-writer.js';
import { createReader, isGuardable } from '../guard/create.js';
import { exportData } from '../guard/export-data.js';
import { cellBehind, demandGuard } from '../guard/identify.js';
import { resolveSettings } from '../issues/settings.js';
import { entryPoint } from '../issues/stack.js';
import { assembleParser } from './parser.js';

/** A parser, with the methods that make and verify guards. */
export function createSchema<S extends Spec>(
  spec: S,
  options?: Options,
): Schema<Infer<S>, InferInput<S>> {
  const { parser, node, checks, settingsFor } = assembleParser(spec, options);
  const { passes, parse, assert, accept } = checks;

  function verify(guard: unknown, options?: Options): unknown {
    // What `read` and `write` give back as it is, such as a primitive, is verified as it is.
    if (!cellBehind(guard) && !isGuardable(node, guard) && parser.is(guard)) return guard;
    const cell = demandGuard(guard);
    cell.tree.catchUp('all');
    const { node: guarded, settings } = cell.tree;
    assert(cell.raw, guarded === node ? resolveSettings(options, settings) : settingsFor(options));
    return exportData(cell);
  }

  return Object.assign(parser, {
    read: entryPoint((data: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createReader(node, data, settings, (raw) => accept(raw, settings));
    }),
    create: entryPoint((initial: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createOwnWriter(node, outputOf(parse(initial, settings), settings), settings);
    }),
    write: entryPoint((data?: unknown, options?: Options) => {
      const settings = settingsFor(options);
      return createWriter(node, data, settings, (raw) => passes(raw, settings));
    }),
    verify: entryPoint(verify),
  }) as Schema<Infer<S>, InferInput<S>>;
}
