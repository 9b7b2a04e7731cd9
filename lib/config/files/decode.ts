import { Buffer, isUtf8 } from 'node:buffer';
import type { Origin } from '../entry.js';
import { refuse } from '../problem.js';

/** The text of a file, without its byte-order mark. Only such a mark makes it UTF-16. */
export function decode(bytes: Buffer, at: (line: number) => Origin): string {
  function refuseAt(text: string, offset: number, cause: string): never {
    const line = text.slice(0, offset).split(/\r\n?|\n/).length;
    refuse('INVALID_ENCODING', at(line), `${cause}. Save the file as UTF-8`, 'UTF-8');
  }

  const mark = bytes.toString('hex', 0, 2);
  let text: string;
  if (mark === 'fffe' || mark === 'feff') {
    if (bytes.length % 2) refuseAt('', 0, 'The file starts as UTF-16, but is not');
    text = (mark === 'feff' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
    const broken = text.search(/\p{Surrogate}/u);
    if (broken >= 0) refuseAt(text, broken, 'The line is not valid UTF-16');
  } else text = bytes.toString('utf8');

  if (text.includes('\0')) {
    const cause = 'The line has zero bytes, as UTF-32 has, or UTF-16 without a byte-order mark';
    refuseAt(text, text.indexOf('\0'), cause);
  }
  if (mark !== 'fffe' && mark !== 'feff' && !isUtf8(bytes)) {
    refuseAt(text, text.indexOf('\uFFFD'), 'The line has bytes that are not UTF-8');
  }
  return text.replace(/^\uFEFF/, '');
}

/** Gives `\n` for every line ending. Files that were joined together have a mark at the start of each part. */
export const normalizeLines = (text: string): string =>
  text.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/gm, '');
