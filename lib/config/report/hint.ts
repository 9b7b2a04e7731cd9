import type { Fault } from '../../issues/fault.js';
import type { ConfigOptions } from '../options.js';
import type { Problem } from '../problem.js';

/** Advice for the programmer, where an option may be what a load lacks. */
export function hintOnOptions(
  problems: readonly Problem[],
  faults: readonly Fault[],
  { expand }: ConfigOptions<object>,
): string | undefined {
  const has = (code: Problem['code']): boolean => problems.some((problem) => problem.code === code);
  if (has('UNKNOWN_FORMAT')) return 'Name the format of such a file with { path, format }.';
  if (!expand && faults.some(isAboutReference)) {
    return 'To replace ${NAME} in files, set the option { expand: true }.';
  }
  if (has('UNKNOWN_VARIABLE')) {
    return "If the variable is another program's, set the option { allowUnknownVariables: true }.";
  }
}

const isAboutReference = ({ value }: Fault): boolean =>
  typeof value === 'string' && /\$\{\w+(\}|:-)/.test(value);
