import { FORMAT_ERROR, type Apply } from '../nodes/step.js';
import { isBlank, isSimple, type Simple } from '../values.js';

/** How a rule on text or numbers begins: blanks pass, and objects and lists are a `FORMAT_ERROR`. */
export const onSimple =
  (apply: (value: Simple) => unknown): Apply =>
  (value) =>
    isBlank(value) ? value : isSimple(value) ? apply(value) : FORMAT_ERROR;
